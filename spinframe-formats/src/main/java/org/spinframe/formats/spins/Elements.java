package org.spinframe.formats.spins;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The periodic table's symbols, and the elements that atoms' labels stand for. */
final class Elements {
    private static final List<String> SYMBOLS = List.of("""
            H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
            Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu
            Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr
            """.strip().split("\\s+"));

    /** Symbols that, in capitals, are also usual names of carbons, hydrogens, nitrogens, oxygens and phosphoruses. */
    private static final Set<String> ALSO_NAMES =
            Set.of("CA", "CD", "CE", "CM", "CO", "HE", "HF", "HG", "HO", "NA", "NB", "ND", "NE", "OS", "PA", "PB");

    private Elements() {}

    static Optional<String> numbered(int atomicNumber) {
        return atomicNumber >= 1 && atomicNumber <= SYMBOLS.size()
                ? Optional.of(SYMBOLS.get(atomicNumber - 1))
                : Optional.empty();
    }

    /** The symbol, D and T among them, that a text is in any letter case. */
    static Optional<String> symbol(String text) {
        String symbol = text.isEmpty()
                ? ""
                : text.substring(0, 1).toUpperCase(Locale.ROOT)
                        + text.substring(1).toLowerCase(Locale.ROOT);
        return Optional.of(symbol).filter(known -> known.equals("D") || known.equals("T") || SYMBOLS.contains(known));
    }

    /** Whether two letters could be an element or a lighter atom's name, as CA can. */
    static boolean isAlsoName(String letters) {
        return ALSO_NAMES.contains(letters);
    }

    /** The letters that a label begins with, past any digits. */
    static String letters(String label) {
        return label.replaceFirst("(?s)^\\d*+([A-Za-z]*+).*", "$1");
    }

    /**
     * The element of each label, in a file that gives none. Labels such as HA or CB show that a file holds names, and CA
     * is then a carbon. Every guess is warned of. A label that is no element stands for itself.
     */
    static Map<String, String> ofLabels(Collection<String> labels, Structure structure) {
        boolean names = labels.stream()
                .map(Elements::letters)
                .anyMatch(letters ->
                        letters.matches("[HCN][A-Z]") && symbol(letters).isEmpty());
        Map<String, String> elements = new HashMap<>();
        Set<String> guesses = new TreeSet<>();
        for (String label : labels) {
            String letters = letters(label);
            Optional<String> element = symbol(letters).filter(unused -> !(names && isAlsoName(letters)));
            boolean sure = element.isPresent() && !isAlsoName(letters);
            if (element.isEmpty() && letters.matches("([A-Z][a-z]|CL|BR|SI).+")) {
                element = symbol(letters.substring(0, 2));
            }
            if (element.isEmpty() && letters.matches("(?i)(?!DA$|DU)[HDCNOFPS].+")) {
                element = symbol(letters.substring(0, 1));
            }
            if (!sure) {
                element.ifPresent(guess -> guesses.add(letters + " as " + guess));
            }
            elements.put(label, element.orElse(label));
        }
        structure.warn("these labels do not settle the element, and were taken so", guesses);
        return elements;
    }
}
