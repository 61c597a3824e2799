package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Vector3;

/** Crystallographic Information Files: the core dictionary of small molecules and solids, and mmCIF of macromolecules. */
final class Cif {
    private static final Pattern TAG = Pattern.compile(
            "(?im)^[ \\t]*+(?:loop_[ \\t]++)?_(?:atom_site[._](?:fract|cartn)_|cell[._]length_|chem_comp_atom\\.)");

    /** The tags of coordinates, with * for the axis, in the order in which they are preferred. */
    private static final List<String> COORDINATES = List.of(
            "atom_site_fract_*",
            "atom_site_cartn_*",
            "chem_comp_atom_pdbx_model_cartn_*_ideal",
            "chem_comp_atom_model_cartn_*",
            "chem_comp_atom_*");

    /** The tags that belong in the loop of the atoms; others that begin alike, as _atom_site_aniso_label, do not. */
    private static final String ATOM_LOOP = "atom_site_(?!aniso|moment|fourier|displace|occ_|rot_|u_fourier|phason).*";

    private final CifBlock block;
    private final Structure structure;
    private final String coordinates;
    private final int rows;
    private final Line line;
    private final List<List<String>> axes;
    private final List<String> occupancies;

    private Cif(String source, CifBlock block, String coordinates) {
        this.block = block;
        this.coordinates = coordinates;
        boolean residues = block.has("atom_site_label_atom_id") || block.has("atom_site_auth_atom_id");
        structure = new Structure(residues || coordinates.startsWith("chem") ? "mmcif" : "cif", source);
        rows = block.rows(tag("x"), coordinates.startsWith("chem") ? "chem_comp_atom_.*" : ATOM_LOOP);
        line = block.lineOf(tag("x"));
        axes = Stream.of("x", "y", "z")
                .map(axis -> block.column(rows, tag(axis)))
                .toList();
        occupancies = coordinates.startsWith("chem") ? Collections.nCopies(rows, "") : column("occupancy");
    }

    static boolean recognises(String text) {
        return TAG.matcher(text).find();
    }

    static Structure read(String source, String text) {
        List<CifBlock> blocks = CifBlock.parse(source, text).stream()
                .filter(block -> coordinates(block).isPresent())
                .toList();
        if (blocks.isEmpty()) {
            throw new InvalidInputException(
                    "the CIF has no atoms with coordinates",
                    "Give the structure's file, which has a loop of _atom_site");
        }
        // The parser keeps only the last of a repeated tag.
        if (Pattern.compile("(?im)^[ \\t]*+_atom_site[._]fract_x\\s")
                                .matcher(text)
                                .results()
                                .count()
                        > blocks.size()
                || Pattern.compile("(?im)^[ \\t]*+_atom_site[._]cartn_x\\s")
                                .matcher(text)
                                .results()
                                .count()
                        > blocks.size()) {
            throw new InvalidInputException(
                    "a data block has a second list of atoms, or one with no coordinates",
                    "Begin each structure with its own data_ line");
        }
        CifBlock block = blocks.get(0);
        Cif reader = new Cif(source, block, coordinates(block).orElseThrow());
        reader.structure.warn(
                "only the first structure, data_" + Numbers.shortened(block.name) + ", is used, and these were skipped",
                blocks.stream().skip(1).map(other -> "data_" + other.name).toList());
        if (reader.coordinates.startsWith("chem")) {
            reader.component();
        } else if (reader.structure.format.equals("mmcif") && reader.coordinates.contains("cartn")) {
            reader.macromolecule();
        } else {
            reader.crystal();
        }
        return reader.structure;
    }

    private static Optional<String> coordinates(CifBlock block) {
        return COORDINATES.stream()
                .filter(tag -> !block.values(tag.replace("*", "x")).isEmpty())
                .findFirst();
    }

    private String tag(String axis) {
        return coordinates.replace("*", axis);
    }

    private List<String> column(String... names) {
        return block.column(
                rows, Arrays.stream(names).map(name -> "atom_site_" + name).toArray(String[]::new));
    }

    private Vector3 position(int row) {
        return Structure.vector(
                IntStream.range(0, 3)
                        .mapToDouble(i -> block.number(
                                tag("xyz".substring(i, i + 1)), axes.get(i).get(row)))
                        .toArray(),
                0);
    }

    private double occupancy(int row) {
        return occupancies.get(row).isEmpty() ? 1 : block.number("atom_site_occupancy", occupancies.get(row));
    }

    /** The element of a type such as C, O2- or Fe3+. */
    private static String element(String type) {
        return Elements.symbol(Elements.letters(type)).orElse(type);
    }

    /** A ligand from the Chemical Component Dictionary. */
    private void component() {
        List<String> names = block.column(rows, "chem_comp_atom_atom_id");
        List<String> types = block.column(rows, "chem_comp_atom_type_symbol");
        for (int row = 0; row < rows; row++) {
            structure.add(new Structure.Atom(line, names.get(row), element(types.get(row)), position(row), 1));
        }
        if (coordinates.endsWith("ideal")) {
            structure.warn("the component's ideal coordinates are used, not those of its model.");
        }
    }

    /** The author's names and numbers come first, as they are those of the PDB file and of the literature. */
    private void macromolecule() {
        List<String> names = column("auth_atom_id", "label_atom_id");
        List<String> kinds = column("auth_comp_id", "label_comp_id");
        List<String> chains = column("auth_asym_id", "label_asym_id");
        List<String> numbers = column("auth_seq_id", "label_seq_id");
        List<String> insertions = column("pdbx_pdb_ins_code");
        List<String> alternates = column("label_alt_id");
        List<String> types = column("type_symbol");
        List<String> models = column("pdbx_pdb_model_num");
        List<Macromolecule.Entry> entries = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            if (models.get(row).equals(models.get(0))) {
                entries.add(new Macromolecule.Entry(
                        new Structure.Atom(
                                line, names.get(row), element(types.get(row)), position(row), occupancy(row)),
                        new Macromolecule.Residue(chains.get(row), "", numbers.get(row) + insertions.get(row)),
                        kinds.get(row),
                        alternates.get(row),
                        false));
            }
        }
        if (entries.size() < rows) {
            structure.warn("the file has " + Set.copyOf(models).size() + " models; only the first is used.");
        }
        Macromolecule.add(structure, entries);
        if (block.values("struct_ncs_oper_code").contains("generate")) {
            structure.warn("copies by non-crystallographic symmetry (_struct_ncs_oper) are not made.");
        }
        if (block.value("cell_length_a").isPresent()) {
            Macromolecule.crystal(
                    structure,
                    CifCrystal.cell(block),
                    () -> CifCrystal.placedLattice(block),
                    lattice -> CifCrystal.symmetry(block, lattice, structure));
        }
    }

    private void crystal() {
        UnaryOperator<Vector3> cartesian = UnaryOperator.identity();
        if (coordinates.contains("fract")) {
            Lattice lattice = CifCrystal.lattice(block);
            structure.lattice = lattice;
            structure.symmetry = () -> CifCrystal.symmetry(block, lattice, structure);
            cartesian = fractional -> Structure.rounded(lattice.cartesian(fractional));
        } else if (block.has("cell_length_a")) {
            structure.warn(
                    "the coordinates are Cartesian, with no known place in the cell, so they are taken as not periodic.");
        }
        List<String> labels = column("label", "label_atom_id", "id", "type_symbol");
        List<String> types = column("type_symbol");
        List<String> flags = column("calc_flag");
        List<String> hydrogens = column("attached_hydrogens");
        List<String> written = IntStream.range(0, rows)
                .mapToObj(row -> types.get(row).isEmpty() ? labels.get(row) : element(types.get(row)))
                .toList();
        Map<String, String> elements = Elements.ofLabels(written, structure);
        Set<Integer> minor = minorComponents();
        Map<String, List<String>> notes = new LinkedHashMap<>();
        for (int row = 0; row < rows; row++) {
            String skipped = flags.get(row).equalsIgnoreCase("dum") || occupancy(row) == 0
                    ? "dummy atoms and empty sites were skipped"
                    : minor.contains(row)
                            ? "of disordered groups the most occupied are used, and these atoms were skipped"
                            : "";
            if (skipped.isEmpty()) {
                structure.add(new Structure.Atom(
                        line,
                        labels.get(row),
                        elements.getOrDefault(written.get(row), ""),
                        cartesian.apply(position(row)),
                        occupancy(row)));
            }
            String note = skipped.isEmpty() && Numbers.lenient(hydrogens.get(row)) > 0
                    ? "these atoms carry hydrogens that have no positions"
                    : skipped;
            if (!note.isEmpty()) {
                notes.computeIfAbsent(note, unused -> new ArrayList<>()).add(labels.get(row));
            }
        }
        notes.forEach(structure::warn);
        if (block.has("cell_modulation_dimension") || block.has("space_group_ssg_name")) {
            structure.warn("the structure is modulated, and only its average is used.");
        }
    }

    /**
     * The rows of the disordered groups that give way to a more occupied one of their assembly. Where no assemblies are
     * named, two groups whose occupancies add up to more than 1 cannot be alternatives, and both stay.
     */
    private Set<Integer> minorComponents() {
        List<String> assemblies = column("disorder_assembly");
        List<String> groups = column("disorder_group");
        Map<String, Map<String, List<Integer>>> byAssembly = new LinkedHashMap<>();
        for (int row = 0; row < rows; row++) {
            String group = groups.get(row);
            if (!group.matches("0?")) {
                // A negative group is disordered about a special position, and is no alternative to a positive one.
                String assembly =
                        assemblies.get(row).isEmpty() ? group.startsWith("-") ? "-" : "" : "=" + assemblies.get(row);
                byAssembly
                        .computeIfAbsent(assembly, unused -> new LinkedHashMap<>())
                        .computeIfAbsent(group, unused -> new ArrayList<>())
                        .add(row);
            }
        }
        Set<Integer> minor = new HashSet<>();
        byAssembly.forEach((assembly, members) -> {
            List<List<Integer>> falling = members.values().stream()
                    .sorted(Comparator.comparingDouble(group -> -occupancy(group)))
                    .toList();
            double least = occupancy(falling.get(0));
            for (List<Integer> group : falling.subList(1, falling.size())) {
                if (assembly.startsWith("=") || occupancy(group) >= 1 || least + occupancy(group) < 1.02) {
                    minor.addAll(group);
                } else {
                    least = occupancy(group);
                }
            }
        });
        return minor;
    }

    private double occupancy(List<Integer> group) {
        return Math.rint(1e6
                        * group.stream().mapToDouble(this::occupancy).average().orElseThrow())
                / 1e6;
    }
}
