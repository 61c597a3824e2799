package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.internal.Checks;

/** The cell and the symmetry that a CIF's data block gives. */
final class CifCrystal {
    private static final String[] OPERATIONS = {"space_group_symop_operation_xyz", "symmetry_equiv_pos_as_xyz"};

    private CifCrystal() {}

    /** a, b, c, α, β and γ. The dictionary makes an angle 90° unless it is given. */
    static double[] cell(CifBlock block) {
        return Stream.of("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma")
                .map(name -> "cell_" + name)
                .mapToDouble(tag -> block.number(
                        tag, block.value(tag).orElse(tag.contains("angle") && !block.has(tag) ? "90" : "")))
                .toArray();
    }

    static Lattice lattice(CifBlock block) {
        double[] cell = cell(block);
        return block.lineOf("cell_length_a").locate(() -> Lattice.ofCell(cell));
    }

    /** The cell in the axes of Cartesian coordinates. */
    static Lattice placedLattice(CifBlock block) {
        List<String> tags = Stream.of(1, 2, 3)
                .flatMap(i -> Stream.of(
                        "matrix[" + i + "][1]", "matrix[" + i + "][2]", "matrix[" + i + "][3]", "vector[" + i + "]"))
                .map(name -> "atom_sites_fract_transf_" + name)
                .toList();
        return tags.stream().allMatch(tag -> block.value(tag).isPresent())
                ? lattice(block)
                        .placedBy(tags.stream()
                                .mapToDouble(tag ->
                                        block.number(tag, block.value(tag).orElseThrow()))
                                .toArray())
                : lattice(block);
    }

    /** The listed operations; else those of the Hall symbol, the Hermann–Mauguin symbol or the number, in this order. */
    static List<SymmetryOperation> symmetry(CifBlock block, Lattice lattice, Structure structure) {
        Optional<String> name = block.value(
                "space_group_name_h-m_alt",
                "symmetry_space_group_name_h-m",
                "space_group_name_h-m_full",
                "space_group_name_h-m_ref",
                "symmetry_pdbx_full_space_group_name_h-m");
        Optional<String> hall = block.value("space_group_name_hall", "symmetry_space_group_name_hall");
        Optional<String> number = block.value("space_group_it_number", "symmetry_int_tables_number");
        List<SymmetryOperation> operations = listed(block, structure);
        if (operations.size() == 1
                && name.filter(symbol -> !symbol.matches("(?i)P\\s*1")).isPresent()) {
            structure.warn("the space group is " + Numbers.shortened(name.get())
                    + ", but only x,y,z is listed, and only that is used.");
        }
        if (operations.isEmpty()) {
            operations = hall.flatMap(HallSymbol::operations).orElse(List.of());
        }
        if (!operations.isEmpty()) {
            if (!operations.stream().allMatch(lattice::admits)) {
                throw block.lineOf("cell_length_a")
                        .error(
                                "the cell does not have the symmetry of the file's operations",
                                "Check the cell's lengths and angles, and the operations");
            }
            return operations;
        }
        if (hall.isPresent()) {
            throw block.lineOf(hall.get())
                    .error(
                            "the Hall symbol '" + Numbers.shortened(hall.get()) + "' is not understood",
                            "List the symmetry operations, or remove it to use the group's name");
        }
        if (name.isEmpty() && number.isEmpty()) {
            structure.warn("the file gives no symmetry, and P 1 is assumed.");
            return List.of(SymmetryOperation.IDENTITY);
        }
        String group = name.orElseGet(number::orElseThrow);
        if (name.isEmpty() && Numbers.lenient(group) > 2 && Numbers.lenient(group) < 75) {
            structure.warn("the space group has only its number, " + group + ", so its standard setting is assumed.");
        }
        String origin = block.value("space_group_it_coordinate_system_code")
                .filter(code -> code.matches("[12].*") && !group.contains(":"))
                .map(code -> ":" + code.charAt(0))
                .orElse("");
        try {
            return SpaceGroups.operations(group + origin, lattice);
        } catch (InvalidInputException invalid) {
            throw invalid.at(
                    structure.source, name.isPresent() ? block.lineOf(group).number() : 0);
        }
    }

    /** The operations in the file's order, and after them any that their products add. */
    private static List<SymmetryOperation> listed(CifBlock block, Structure structure) {
        List<SymmetryOperation> operations = new ArrayList<>();
        for (String written : block.values(OPERATIONS)) {
            try {
                operations.add(SymmetryOperation.parse(written));
            } catch (InvalidInputException invalid) {
                throw invalid.at(structure.source, block.lineOf(written).number());
            }
        }
        if (operations.isEmpty()) {
            return operations;
        }
        Checks.count("the number of symmetry operations", operations.size(), 1, 1536);
        Set<List<Long>> known = operations.stream().map(SymmetryOperation::key).collect(Collectors.toSet());
        List<SymmetryOperation> missing = SymmetryOperation.group(operations).stream()
                .filter(product -> !known.contains(product.key()))
                .toList();
        if (!missing.isEmpty()) {
            structure.warn(
                    "the symmetry operations are not a whole group; their products add " + missing.size() + " more.");
        }
        operations.addAll(missing);
        return operations;
    }
}
