package org.spinframe.formats.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The carbon skeletons of the twenty amino acids, in IUPAC's atom names. */
final class AminoAcids {
    /**
     * A carbon of a residue.
     *
     * @param protons how many are bound to it
     * @param neighbours the carbons before it in the skeleton that it is bonded to
     * @param aromatic whether it is part of an aromatic ring
     */
    record Carbon(int protons, List<String> neighbours, boolean aromatic) {}

    /** A side-chain carbon is name:protons:neighbours, with a star if it is aromatic. */
    private static final String SIDE_CHAINS = """
            A ALA CB:3:CA
            R ARG CB:2:CA CG:2:CB CD:2:CG CZ:0:
            N ASN CB:2:CA CG:0:CB
            D ASP CB:2:CA CG:0:CB
            C CYS CB:2:CA
            Q GLN CB:2:CA CG:2:CB CD:0:CG
            E GLU CB:2:CA CG:2:CB CD:0:CG
            G GLY CA:2:C
            H HIS CB:2:CA *CG:0:CB *CD2:1:CG *CE1:1:
            I ILE CB:1:CA CG1:2:CB CG2:3:CB CD1:3:CG1 CD:3:CG1
            L LEU CB:2:CA CG:1:CB CD1:3:CG CD2:3:CG
            K LYS CB:2:CA CG:2:CB CD:2:CG CE:2:CD
            M MET CB:2:CA CG:2:CB CE:3:
            F PHE CB:2:CA *CG:0:CB *CD1:1:CG *CD2:1:CG *CE1:1:CD1 *CE2:1:CD2 *CZ:1:CE1,CE2
            P PRO CB:2:CA CG:2:CB CD:2:CG
            S SER CB:2:CA
            T THR CB:1:CA CG2:3:CB CG:3:CB
            W TRP CB:2:CA *CG:0:CB *CD1:1:CG *CD2:0:CG *CE2:0:CD2 *CE3:1:CD2 *CZ2:1:CE2 *CZ3:1:CE3 *CH2:1:CZ2,CZ3
            Y TYR CB:2:CA *CG:0:CB *CD1:1:CG *CD2:1:CG *CE1:1:CD1 *CE2:1:CD2 *CZ:0:CE1,CE2
            V VAL CB:1:CA CG1:3:CB CG2:3:CB
            """;

    private static final Map<String, String> BY_LETTER = new HashMap<>();
    private static final Map<String, Map<String, Carbon>> CARBONS = new HashMap<>();

    static {
        SIDE_CHAINS.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            Map<String, Carbon> carbons = new HashMap<>(
                    Map.of("C", new Carbon(0, List.of(), false), "CA", new Carbon(1, List.of("C"), false)));
            Arrays.stream(words)
                    .skip(2)
                    .map(word -> word.split(":", -1))
                    .forEach(parts -> carbons.put(
                            parts[0].replace("*", ""),
                            new Carbon(
                                    Integer.parseInt(parts[1]),
                                    List.of(parts[2].split(",", -1)),
                                    parts[0].startsWith("*"))));
            BY_LETTER.put(words[0], words[1]);
            CARBONS.put(words[1], carbons);
        });
    }

    private AminoAcids() {}

    /** The three letters of an amino acid given by one or three in any case; any other name in upper case. */
    static String canonical(String type) {
        String upper = type.toUpperCase(Locale.ROOT);
        return BY_LETTER.getOrDefault(upper, upper);
    }

    static boolean knows(String type) {
        return CARBONS.containsKey(type);
    }

    /** A carbon of an amino acid. A name that stands for two alike, such as CG% of valine, gives the first. */
    static Optional<Carbon> carbon(String type, String atom) {
        Map<String, Carbon> carbons = CARBONS.getOrDefault(type, Map.of());
        return Optional.ofNullable(carbons.getOrDefault(atom, carbons.get(AtomNames.stem(atom) + "1")));
    }

    static boolean bonded(String type, String one, String other) {
        return follows(type, one, other) || follows(type, other, one);
    }

    private static boolean follows(String type, String atom, String before) {
        return carbon(type, atom).stream()
                .flatMap(carbon -> carbon.neighbours.stream())
                .anyMatch(neighbour -> AtomNames.covers(before, neighbour));
    }

    /** An amino acid that has two carbons, with the numbers of protons on them that are commonest. */
    static Optional<String> typical(String one, String other) {
        return CARBONS.keySet().stream()
                .sorted()
                .filter(type ->
                        carbon(type, one).isPresent() && carbon(type, other).isPresent())
                .collect(Collectors.groupingBy(type -> List.of(
                        carbon(type, one).orElseThrow().protons,
                        carbon(type, other).orElseThrow().protons)))
                .values()
                .stream()
                .max(Comparator.<List<String>>comparingInt(List::size).thenComparing(types -> types.get(0)))
                .map(types -> types.get(0));
    }
}
