package org.spinframe.formats.design;

import java.util.Locale;
import java.util.Map;

/** Atom names in the dialects of NMR-STAR, NEF, TALOS and Sparky, and what a name says of its atom. */
final class AtomNames {
    private static final String GREEK = "ΑΒΓΔΕΖΗ";
    private static final String LATIN = "ABGDEZH";
    private static final Map<String, String> SYNONYMS = Map.of("CO", "C", "C'", "C", "HN", "H", "NH", "N");

    /** By an atom's first letter. Q and M begin the pseudo-atoms of protons. */
    private static final Map<Character, String> NUCLEI =
            Map.of('H', "1H", 'Q', "1H", 'M', "1H", 'C', "13C", 'N', "15N", 'P', "31P", 'F', "19F");

    /** Where an atom's line can lie in a protein, generously, in ppm. */
    private static final Map<String, double[]> REGIONS = Map.of(
            "C", new double[] {165, 185},
            "CA", new double[] {40, 70},
            "CB", new double[] {13, 76},
            "N", new double[] {95, 145});

    private AtomNames() {}

    /** In upper case and Latin letters. The backbone carbonyl is C in the tables, and CO or C' in speech. */
    static String canonical(String atom) {
        String name = atom.strip().toUpperCase(Locale.ROOT).replace('’', '\'').replace('′', '\'');
        for (int letter = 0; letter < GREEK.length(); letter++) {
            name = name.replace(GREEK.charAt(letter), LATIN.charAt(letter));
        }
        return SYNONYMS.getOrDefault(name, name);
    }

    /** A name without the mark that leaves its branch open: CG of CGx, CGy, CGa, CG%, CG* and CG#. */
    static String stem(String atom) {
        return atom.replaceFirst("(?<=[A-Z]{2})[XYAB]?[%*#]?$", "");
    }

    /** Whether a name, which may leave its branch open, can stand for an atom. */
    static boolean covers(String name, String atom) {
        String stem = stem(name);
        return name.equals(atom)
                || (!stem.equals(name) && (stem.equals(stem(atom)) || stem.equals(atom.replaceFirst("\\d$", ""))));
    }

    /** The isotope that an atom is observed as unless the file says otherwise; empty if its name does not tell. */
    static String nucleus(String atom) {
        return atom.isEmpty() ? "" : NUCLEI.getOrDefault(atom.charAt(0), "");
    }

    /** Whether a shift can be an atom's. Any can, if the atom has no usual region. */
    static boolean fits(String atom, double ppm) {
        double[] region = REGIONS.get(atom);
        return region == null || (ppm >= region[0] && ppm <= region[1]);
    }
}
