package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;

/** What a file of atoms says, in one form for all formats: its reader fills it, and a {@link AtomSelection} is cut from it. */
final class Structure {
    /**
     * An atom as the file lists it. Two are the same only if they are one object.
     */
    static final class Atom {
        final Line line;
        final String name;

        /** An element, D, T or an isotope such as 2H; or whatever stands for something that is no nucleus. */
        final String symbol;

        /** In Å. */
        final Vector3 position;

        final double occupancy;

        Atom(Line line, String name, String symbol, Vector3 position, double occupancy) {
            if (!(position.norm() < 1e9)) {
                throw line.error("the position of " + Numbers.shortened(name) + " is out of range", "Give it in Å");
            }
            this.line = line;
            this.name = name;
            this.symbol = symbol;
            this.position = position;
            this.occupancy = occupancy;
        }

        boolean isPartial() {
            return occupancy < 0.995;
        }
    }

    final String format;
    final String source;
    final List<Atom> atoms = new ArrayList<>();
    final Set<String> warnings = new LinkedHashSet<>();

    /** Shieldings in ppm. Each tensor is nine elements, row by row, in the axes of the positions. */
    final Map<Atom, double[]> shieldings = new HashMap<>();

    /** Field gradients in atomic units: second derivatives of the potential, so that C_Q = eQV_zz/h. */
    final Map<Atom, double[]> gradients = new HashMap<>();

    /** Reduced couplings in 10¹⁹ T²/J, from the first atom of a pair to the second. */
    final Map<List<Atom>, double[]> reducedCouplings = new HashMap<>();

    @Nullable
    Lattice lattice;

    /** Whether the atoms may lie in any cell. Those of a macromolecule do not: it is listed in one piece. */
    boolean wrapped = true;

    /** The operations that fill the cell from the atoms. Asked for only when needed, as it may refuse or warn. */
    Supplier<List<SymmetryOperation>> symmetry = () -> List.of(SymmetryOperation.IDENTITY);

    Structure(String format, String source) {
        this.format = format;
        this.source = source;
    }

    Atom add(Atom atom) {
        atom.line.locate(() -> Checks.count("the number of atoms", atoms.size() + 1L, 1, Draft.MAX_ATOMS));
        atoms.add(atom);
        return atom;
    }

    void warn(String message) {
        warnings.add(source + ": " + message);
    }

    void warn(Line line, String message) {
        warnings.add(line.warning(message));
    }

    /** One warning for all the things of a kind, if there are any. */
    void warn(String message, Collection<String> things) {
        if (!things.isEmpty()) {
            warn(message + ": " + some(things) + ".");
        }
    }

    /** The first few of a list, and how many more there are. */
    static String some(Collection<String> things) {
        return things.stream().limit(8).map(Numbers::shortened).collect(Collectors.joining(", "))
                + (things.size() > 8 ? " and " + (things.size() - 8) + " more" : "");
    }

    static Vector3 vector(double[] values, int first) {
        return new Vector3(values[first], values[first + 1], values[first + 2]);
    }

    /** A computed position, to more digits than any structure has. */
    static Vector3 rounded(Vector3 position) {
        return vector(
                IntStream.range(0, 3)
                        .mapToDouble(i -> Math.rint(position.component(i) * 1e7) / 1e7 + 0.0)
                        .toArray(),
                0);
    }

    static double[] isotropic(double value) {
        return new double[] {value, 0, 0, 0, value, 0, 0, 0, value};
    }

    /** The tensor in the three rows of numbers that follow a heading, past any rule of dashes. */
    static double[] matrixAfter(Line heading, Iterator<Line> lines) {
        double[] elements = new double[9];
        int row = 0;
        while (row < 3) {
            Line line = lines.hasNext() ? lines.next() : heading;
            if (row == 0 && line.text().strip().matches("-+")) {
                continue;
            }
            // Fixed widths run a long negative number into the one before it.
            List<String> words = List.of(line.text().strip().split("\\s+|(?<=\\d)(?=-)"));
            if (line.equals(heading) || words.size() != 3) {
                throw line.error(
                        "the tensor of line " + heading.number() + " lacks a row of three numbers",
                        "Check whether the file was cut short or edited");
            }
            System.arraycopy(line.numbers(words), 0, elements, 3 * row++, 3);
        }
        return elements;
    }
}
