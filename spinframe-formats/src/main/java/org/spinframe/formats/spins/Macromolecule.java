package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;

/** What PDB and mmCIF files share: atoms in residues and chains, alternate sites, and names that stand for elements. */
final class Macromolecule {
    private static final Pattern STANDARD = Pattern.compile(
            "[NC]?(ALA|ARG|ASN|ASP|ASH|CYS|CYX|CYM|GLN|GLU|GLH|GLY|HI[SDEP]|HS[DEP]|ILE|LEU|LYS|LYN|MET|PHE|PRO|SER|THR|TRP|TYR|VAL)"
                    + "|ACE|NME|NH2|[DR]?[ACGTU][35]?|HOH|DOD|WAT|SOL|TIP\\d?");

    /** CHARMM's names of ions. */
    private static final Map<String, String> IONS = Map.of(
            "SOD", "Na", "POT", "K", "CLA", "Cl", "CAL", "Ca", "CES", "Cs", "LIT", "Li", "RUB", "Rb", "BAR", "Ba");

    /**
     * Where an atom belongs.
     *
     * @param chain the chain
     * @param segment what sets apart residues of one chain and number, if anything does
     * @param number the residue's number, with any insertion code
     */
    record Residue(String chain, String segment, String number) {}

    /**
     * An atom's record.
     *
     * @param atom with its bare name, and with an empty symbol if the file gives no element
     * @param residue where it belongs
     * @param kind the residue's name
     * @param alternate the label of its alternate site, or empty
     * @param indented whether its name begins in the second of the four columns, as that of a one-letter element should
     */
    record Entry(Structure.Atom atom, Residue residue, String kind, String alternate, boolean indented) {}

    private final Set<String> guesses = new TreeSet<>();
    private final Set<String> misfits = new TreeSet<>();
    private final boolean aligned;

    private Macromolecule(boolean aligned) {
        this.aligned = aligned;
    }

    /** Adds one conformer of each residue. Spins are named by atom and residue, as CA_12, with the chain if there are several. */
    static void add(Structure structure, List<Entry> entries) {
        structure.wrapped = false;
        Map<Residue, List<Entry>> residues = entries.stream()
                .collect(Collectors.groupingBy(Entry::residue, LinkedHashMap::new, Collectors.toList()));
        boolean chains =
                residues.keySet().stream().map(Residue::chain).distinct().count() > 1;
        Function<Residue, String> place = residue -> (chains ? residue.chain : "") + residue.number;
        Macromolecule molecule = new Macromolecule(entries.stream().anyMatch(Entry::indented));
        Map<Residue, Set<String>> conformers = new HashMap<>();
        List<String> choices = new ArrayList<>();
        residues.forEach((residue, atoms) -> {
            Set<String> kept = conformer(atoms);
            conformers.put(residue, kept);
            if (atoms.stream().anyMatch(entry -> !entry.alternate.isEmpty() && !kept.contains(entry.alternate))) {
                choices.add(String.join(" and ", kept) + " in residue " + place.apply(residue));
            }
        });
        for (Entry entry : entries) {
            if (entry.alternate.isEmpty()
                    || conformers.getOrDefault(entry.residue, Set.of()).contains(entry.alternate)) {
                Structure.Atom atom = entry.atom;
                String symbol = molecule.element(entry, residues.getOrDefault(entry.residue, List.of()));
                String name = atom.name + "_" + place.apply(entry.residue);
                structure.add(new Structure.Atom(atom.line, name, symbol, atom.position, atom.occupancy));
            }
        }
        structure.warn("of alternate sites, those with the highest occupancy are used", choices);
        structure.warn("the file gives no elements, and these names were taken so", molecule.guesses);
        structure.warn("these elements do not fit their atoms' names, and are taken as written", molecule.misfits);
    }

    /** The alternates to keep: the most occupied, and any other that places none of the same atoms. */
    private static Set<String> conformer(List<Entry> residue) {
        List<List<Entry>> alternates = new ArrayList<>(residue.stream()
                .filter(entry -> !entry.alternate.isEmpty())
                .collect(Collectors.groupingBy(Entry::alternate, LinkedHashMap::new, Collectors.toList()))
                .values());
        alternates.sort(Comparator.comparingLong(atoms -> -Math.round(1e6
                * atoms.stream()
                        .mapToDouble(entry -> entry.atom.occupancy)
                        .average()
                        .orElse(0))));
        Set<String> kept = new LinkedHashSet<>();
        Set<String> placed = new HashSet<>();
        for (List<Entry> atoms : alternates) {
            if (atoms.get(0).kind.equals(alternates.get(0).get(0).kind)
                    && atoms.stream().noneMatch(entry -> placed.contains(entry.atom.name))) {
                kept.add(atoms.get(0).alternate);
                atoms.forEach(entry -> placed.add(entry.atom.name));
            }
        }
        return kept;
    }

    private String element(Entry entry, List<Entry> residue) {
        String name = entry.atom.name;
        String letters = Elements.letters(name);
        String first = letters.isEmpty() ? "" : letters.substring(0, 1);
        boolean standard = STANDARD.matcher(entry.kind).matches();
        if (!entry.atom.symbol.isEmpty()) {
            // Deuterium is often named as the hydrogen that it replaces.
            if (standard && !entry.atom.symbol.replace('D', 'H').equals(first.replace('D', 'H'))) {
                misfits.add(name + " of " + entry.kind + " as " + entry.atom.symbol);
            }
            return entry.atom.symbol;
        }
        // Q and M begin the names of pseudo-atoms, and LP those of lone pairs.
        if (standard || letters.startsWith("Q") || letters.startsWith("LP")) {
            return Elements.symbol(first).orElse(name);
        }
        Optional<String> two = Optional.of(letters)
                .filter(text -> text.length() >= 2)
                .flatMap(text -> Elements.symbol(text.substring(0, 2)));
        boolean alone = residue.size() <= 3 && residue.stream().allMatch(other -> other.atom.name.equals(name));
        if (IONS.containsKey(name) && entry.kind.equals(name)) {
            return IONS.get(name);
        }
        if (two.isPresent()
                && letters.length() == 2
                && (Elements.letters(entry.kind).equals(letters) || (alone && !Elements.isAlsoName(letters)))) {
            return two.get();
        }
        if (two.isEmpty()) {
            return Elements.symbol(first).orElse(name);
        }
        // A name of four characters fills the columns, and some programs begin every name in the first.
        boolean placed = aligned && name.length() < 4;
        boolean light = placed
                ? entry.indented || Character.isDigit(name.charAt(0))
                : Elements.isAlsoName(letters.substring(0, 2))
                        || (letters.length() > 2 && "HCNO".contains(first) && !letters.startsWith("CL"));
        String element = light ? Elements.symbol(first).orElse(two.get()) : two.get();
        if (!placed || (light && letters.matches("CL|BR|FE|SE|SI|ZN|MG")) || (!light && Elements.isAlsoName(letters))) {
            guesses.add(letters + " of " + entry.kind + " as " + element);
        }
        return element;
    }

    /**
     * Gives a macromolecule its crystal. A cell of 1 Å or none marks a structure that is no crystal's. A cell that cannot
     * be used stops only a search for neighbours.
     */
    static void crystal(
            Structure structure,
            double[] cell,
            Supplier<Lattice> placed,
            Function<Lattice, List<SymmetryOperation>> symmetry) {
        if (cell[0] <= 1 && cell[1] <= 1 && cell[2] <= 1) {
            return;
        }
        try {
            Lattice lattice = placed.get();
            structure.lattice = lattice;
            structure.symmetry = () -> symmetry.apply(lattice);
        } catch (InvalidInputException invalid) {
            structure.warn("the crystal's cell cannot be used: " + invalid.getMessage());
            structure.symmetry = () -> {
                throw invalid;
            };
        }
    }
}
