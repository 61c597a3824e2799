package org.spinframe.formats.spins;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinframe.numeric.Vector3;

/** Finds the atoms near some points, among those listed and their copies by a crystal's symmetry and translations. */
final class Neighbours {
    /** Copies of an atom this close are one atom on a special position, whose coordinates were rounded. */
    private static final double SAME_ANGSTROM = 0.1;

    /**
     * An atom at one of its places.
     *
     * @param atom as listed
     * @param code empty for the listed place; else the operation's number and the cell, as in {@code 2_565} of a CIF
     * @param position in Å
     */
    record Image(Structure.Atom atom, String code, Vector3 position) {
        static Image listed(Structure.Atom atom) {
            return new Image(atom, "", atom.position);
        }

        String name() {
            return code.isEmpty() ? atom.name : atom.name + "_" + code;
        }
    }

    private final @Nullable Lattice lattice;
    private final List<SymmetryOperation> operations;

    Neighbours(Structure structure) {
        operations = structure.symmetry.get();
        lattice = structure.lattice;
    }

    boolean hasSymmetry() {
        return operations.size() > 1;
    }

    /** Hands over each image of an atom within a radius of a centre, once for every such centre. */
    void search(Structure.Atom atom, List<Vector3> centres, double radius, BiConsumer<Image, Vector3> found) {
        double reach = radius + 1e-9;
        Lattice cell = lattice;
        if (cell == null) {
            centres.stream()
                    .filter(centre -> atom.position.minus(centre).norm() <= reach)
                    .forEach(centre -> found.accept(Image.listed(atom), centre));
            return;
        }
        orbit(atom, cell).forEach((number, place) -> {
            for (Vector3 centre : centres) {
                cell.within(place.minus(centre), reach, offset -> {
                    Vector3 position = centre.plus(offset);
                    Vector3 cells = cell.fractional(position).minus(cell.fractional(place));
                    found.accept(
                            position.minus(atom.position).norm() < SAME_ANGSTROM
                                    ? Image.listed(atom)
                                    : new Image(atom, code(number, cells), position),
                            centre);
                });
            }
        });
    }

    /** An atom's distinct places in the crystal, by the number of the first operation that gives each. */
    private Map<Integer, Vector3> orbit(Structure.Atom atom, Lattice cell) {
        Map<Integer, Vector3> places = new LinkedHashMap<>();
        Vector3 fractional = cell.fractional(atom.position);
        for (int i = 0; i < operations.size(); i++) {
            Vector3 place = cell.cartesian(operations.get(i).apply(fractional));
            boolean[] known = {false};
            places.values().forEach(other -> cell.within(place.minus(other), SAME_ANGSTROM, same -> known[0] = true));
            if (!known[0]) {
                places.put(i + 1, place);
            }
        }
        return places;
    }

    private static String code(int operation, Vector3 cells) {
        List<String> digits = Stream.of(cells.x(), cells.y(), cells.z())
                .map(cell -> Long.toString(5 + Math.round(cell)).replace('-', 'm'))
                .toList();
        return operation + "_" + String.join(digits.stream().allMatch(digit -> digit.length() == 1) ? "" : "_", digits);
    }
}
