package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Vector3;

/**
 * A space group's operation on fractional coordinates, by the rows of its matrix and its translation.
 *
 * @param x what gives the new x
 * @param y what gives the new y
 * @param z what gives the new z
 * @param shift the translation, in cells
 */
record SymmetryOperation(Vector3 x, Vector3 y, Vector3 z, Vector3 shift) {
    static final SymmetryOperation IDENTITY = new SymmetryOperation(Vector3.X, Vector3.Y, Vector3.Z, Vector3.ZERO);

    /** Four centrings of the full cubic group. */
    private static final int MAX_ORDER = 192;

    private static final Pattern TERM = Pattern.compile("([-+]?)(?:(\\d*\\.?\\d+)(?:/([1-9]\\d*))?\\*?)?([xyz]?)");

    /** Reads an operation such as {@code -x, y+1/2, 0.5-z}. */
    static SymmetryOperation parse(String text) {
        String[] parts =
                text.toLowerCase(Locale.ROOT).replaceAll("[\\s'\"]", "").split(",", -1);
        double[][] rows = new double[3][4];
        boolean valid = parts.length == 3 && text.length() < 200;
        for (int i = 0; valid && i < 3; i++) {
            for (String term : parts[i].split("(?=[-+])", -1)) {
                Matcher match = TERM.matcher(term);
                valid &= match.matches()
                        && (match.group(2) != null || !match.group(4).isEmpty());
                if (valid) {
                    double size = match.group(2) == null ? 1 : Double.parseDouble(match.group(2));
                    size /= match.group(3) == null ? 1 : Double.parseDouble(match.group(3));
                    // A third is often written as 0.333.
                    size = Math.abs(24 * size - Math.rint(24 * size)) < 0.02 ? Math.rint(24 * size) / 24 : size;
                    rows[i][match.group(4).isEmpty() ? 3 : match.group(4).charAt(0) - 'x'] +=
                            match.group(1).equals("-") ? -size : size;
                }
            }
        }
        SymmetryOperation operation = new SymmetryOperation(
                Structure.vector(rows[0], 0),
                Structure.vector(rows[1], 0),
                Structure.vector(rows[2], 0),
                new Vector3(rows[0][3], rows[1][3], rows[2][3]));
        if (!valid || Math.abs(Math.abs(operation.x.dot(operation.y.cross(operation.z))) - 1) > 1e-9) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(text) + "' is not a symmetry operation", "Write it like '-x, y+1/2, -z'");
        }
        return operation;
    }

    /** The group that some operations generate, without whole translations and with the identity first. */
    static List<SymmetryOperation> group(List<SymmetryOperation> generators) {
        List<SymmetryOperation> group = new ArrayList<>(List.of(IDENTITY));
        Set<List<Long>> known = new HashSet<>(Set.of(IDENTITY.key()));
        for (int i = 0; i < group.size(); i++) {
            for (SymmetryOperation generator : generators) {
                SymmetryOperation product = generator.after(group.get(i));
                if (known.add(product.key())) {
                    group.add(product.shiftedBy(floor(product.shift).times(-1)));
                }
            }
            if (group.size() > Math.max(MAX_ORDER, generators.size())) {
                throw new InvalidInputException("the symmetry operations form no space group", "Check each of them");
            }
        }
        return group;
    }

    private static Vector3 floor(Vector3 vector) {
        return new Vector3(Math.floor(vector.x() + 1e-9), Math.floor(vector.y() + 1e-9), Math.floor(vector.z() + 1e-9));
    }

    /** Equal for operations that differ by whole cells. */
    List<Long> key() {
        return Stream.of(x, y, z, shift.minus(floor(shift)))
                .flatMap(row -> Stream.of(row.x(), row.y(), row.z()))
                .map(value -> Math.round(2400 * value))
                .toList();
    }

    Vector3 turn(Vector3 vector) {
        return new Vector3(x.dot(vector), y.dot(vector), z.dot(vector));
    }

    Vector3 apply(Vector3 point) {
        return turn(point).plus(shift);
    }

    SymmetryOperation shiftedBy(Vector3 more) {
        return new SymmetryOperation(x, y, z, shift.plus(more));
    }

    SymmetryOperation after(SymmetryOperation first) {
        return new SymmetryOperation(first.mixed(x), first.mixed(y), first.mixed(z), apply(first.shift));
    }

    private Vector3 mixed(Vector3 row) {
        return x.times(row.x()).plus(y.times(row.y())).plus(z.times(row.z()));
    }

    /** This operation in other coordinates, which a permutation of the axes or a shift of the origin gives. */
    SymmetryOperation in(SymmetryOperation change) {
        SymmetryOperation back = new SymmetryOperation(
                change.turn(Vector3.X), change.turn(Vector3.Y), change.turn(Vector3.Z), Vector3.ZERO);
        return change.after(this).after(back.shiftedBy(back.turn(change.shift).times(-1)));
    }
}
