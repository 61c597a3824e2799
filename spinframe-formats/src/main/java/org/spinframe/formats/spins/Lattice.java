package org.spinframe.formats.spins;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Vector3;

/** A crystal's cell, and the periodic images of a vector. A slab repeats along two of its axes, and a chain along one. */
final class Lattice {
    /** No lattice of atoms repeats in less. */
    private static final double SHORTEST_ANGSTROM = 0.5;

    private final Vector3 origin;
    private final int periodic;
    private final Vector3[] axes;
    private final Vector3[] reciprocal;

    /** The same lattice on short axes, so that even in a very oblique cell the nearest image is in a neighbouring one. */
    private final Vector3[] reduced;

    private final Vector3[] reducedReciprocal;

    /** Takes the one to three vectors along which the structure repeats, in Å, and where the cell begins. */
    Lattice(List<Vector3> repeats, Vector3 origin) {
        this.origin = origin;
        periodic = repeats.size();
        axes = Arrays.copyOf(repeats.toArray(new Vector3[0]), 3);
        if (periodic == 1) {
            axes[1] = unit(axes[0].cross(Math.abs(axes[0].x()) < axes[0].norm() / 2 ? Vector3.X : Vector3.Y));
        }
        if (periodic < 3) {
            axes[2] = unit(axes[0].cross(axes[1]));
        }
        double volume = axes[0].dot(axes[1].cross(axes[2]));
        if (!(Math.abs(volume) > 1e-3 && Math.abs(volume) < 1e15)) {
            throw new InvalidInputException(
                    "the cell's volume is " + Text.number(Double.isNaN(volume) ? 0 : volume) + " Å³",
                    "Check the cell's axes");
        }
        reduced = axes.clone();
        for (int round = 0; round < 60; round++) {
            int i = round % 3;
            Vector3 other = reduced[(i + 1 + round / 3 % 2) % 3];
            reduced[i] = reduced[i].minus(other.times(Math.rint(reduced[i].dot(other) / other.dot(other))));
        }
        if (Arrays.stream(reduced).anyMatch(axis -> axis.norm() < SHORTEST_ANGSTROM)) {
            throw new InvalidInputException(
                    "the lattice repeats in less than " + SHORTEST_ANGSTROM + " Å", "Give the cell's axes in Å");
        }
        reciprocal = reciprocal(axes);
        reducedReciprocal = reciprocal(reduced);
    }

    /** Takes the three cell vectors one after another, in Å. */
    Lattice(double[] elements) {
        this(Stream.of(0, 3, 6).map(first -> Structure.vector(elements, first)).toList(), Vector3.ZERO);
    }

    /** The cell of a, b, c in Å and α, β, γ in degrees, with a along x and b in the xy plane. */
    static Lattice ofCell(double[] cell) {
        if (IntStream.range(0, 6).anyMatch(i -> cell[i] <= 0 || (i >= 3 && cell[i] >= 180))) {
            throw new InvalidInputException(
                    "the cell has an impossible length or angle", "Give lengths in Å and angles in degrees");
        }
        double[] cos = IntStream.range(3, 6)
                .mapToDouble(i -> Math.sin(Math.toRadians(90 - cell[i])))
                .toArray();
        double sin = Math.sqrt(1 - cos[2] * cos[2]);
        double y = (cos[0] - cos[1] * cos[2]) / sin;
        return new Lattice(
                List.of(
                        Vector3.X.times(cell[0]),
                        new Vector3(cos[2], sin, 0).times(cell[1]),
                        new Vector3(cos[1], y, Math.sqrt(1 - cos[1] * cos[1] - y * y)).times(cell[2])),
                Vector3.ZERO);
    }

    /**
     * This cell, turned and moved as a macromolecule's file says by its map to fractional coordinates. That map has few
     * digits, so it counts only where it differs.
     *
     * @param scale three rows, each of three factors and a shift
     */
    Lattice placedBy(double[] scale) {
        Vector3[] rows =
                Stream.of(0, 4, 8).map(first -> Structure.vector(scale, first)).toArray(Vector3[]::new);
        Vector3 shift = new Vector3(scale[3], scale[7], scale[11]);
        if (shift.norm() == 0
                && IntStream.range(0, 3)
                        .allMatch(i -> rows[i].minus(reciprocal[i]).norm() < 2e-3 * rows[i].norm())) {
            return this;
        }
        Vector3[] placed = reciprocal(rows);
        if (!IntStream.range(0, 3).allMatch(i -> Math.abs(placed[i].norm() / axes[i].norm() - 1) < 0.01)) {
            throw new InvalidInputException(
                    "the map to fractional coordinates does not fit the cell", "Correct it, or remove it");
        }
        return new Lattice(List.of(placed), combination(placed, shift).times(-1));
    }

    private static Vector3 unit(Vector3 vector) {
        return vector.times(1 / vector.norm());
    }

    private static Vector3[] reciprocal(Vector3[] axes) {
        double volume = axes[0].dot(axes[1].cross(axes[2]));
        return IntStream.range(0, 3)
                .mapToObj(i -> axes[(i + 1) % 3].cross(axes[(i + 2) % 3]).times(1 / volume))
                .toArray(Vector3[]::new);
    }

    private static Vector3 combination(Vector3[] axes, Vector3 factors) {
        return axes[0].times(factors.x()).plus(axes[1].times(factors.y())).plus(axes[2].times(factors.z()));
    }

    Vector3 cartesian(Vector3 fractional) {
        return origin.plus(combination(axes, fractional));
    }

    Vector3 fractional(Vector3 position) {
        Vector3 inCell = position.minus(origin);
        return new Vector3(inCell.dot(reciprocal[0]), inCell.dot(reciprocal[1]), inCell.dot(reciprocal[2]));
    }

    /** Whether an operation keeps the cell's lengths and angles, as a symmetry of this lattice must. */
    boolean admits(SymmetryOperation operation) {
        List<Vector3> turned = Stream.of(Vector3.X, Vector3.Y, Vector3.Z)
                .map(axis -> combination(axes, operation.turn(axis)))
                .toList();
        return IntStream.range(0, 9)
                .allMatch(k -> Math.abs(turned.get(k / 3).dot(turned.get(k % 3)) - axes[k / 3].dot(axes[k % 3]))
                        < 0.01 * axes[k / 3].norm() * axes[k % 3].norm());
    }

    /** The vector itself, unless an image of it is shorter. */
    Vector3 nearest(Vector3 vector) {
        Vector3 near = vector;
        for (int i = 0; i < periodic; i++) {
            near = near.minus(reduced[i].times(Math.rint(vector.dot(reducedReciprocal[i]))));
        }
        Vector3 best = near.norm() < vector.norm() - 1e-9 ? near : vector;
        int cells = (int) Math.pow(5, periodic);
        for (int cell = 0; cell < cells; cell++) {
            Vector3 image = near;
            for (int i = 0, rest = cell; i < periodic; i++, rest /= 5) {
                image = image.minus(reduced[i].times(rest % 5 - 2));
            }
            if (image.norm() < best.norm() - 1e-9) {
                best = image;
            }
        }
        return best;
    }

    /** Hands over each image of a vector that is no longer than a radius. */
    void within(Vector3 vector, double radius, Consumer<Vector3> found) {
        within(vector, radius, 0, found);
    }

    private void within(Vector3 vector, double radius, int axis, Consumer<Vector3> found) {
        if (axis == periodic) {
            if (vector.norm() <= radius) {
                found.accept(vector);
            }
            return;
        }
        double cells = vector.dot(reducedReciprocal[axis]);
        double reach = radius * reducedReciprocal[axis].norm();
        for (long n = (long) Math.ceil(cells - reach); n <= (long) Math.floor(cells + reach); n++) {
            within(vector.minus(reduced[axis].times((double) n)), radius, axis + 1, found);
        }
    }
}
