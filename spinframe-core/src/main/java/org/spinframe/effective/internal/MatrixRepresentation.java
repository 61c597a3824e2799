package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.internal.ZeemanBasis;

/**
 * Writes a sum of products of spherical tensor operators as a matrix in the Zeeman basis, for systems small enough to
 * have one.
 */
public final class MatrixRepresentation {
    /** A matrix of this size takes 64 MB, and its exponential a minute. */
    public static final int MAX_STATES = 2048;

    /** An element of a multiplet's component, with its row and column counted from a state of the other spins. */
    private record Element(int component, int row, int column, double re, double im) {}

    /** A multiplet's elements, and the states in which all its spins are at their top level. */
    private static final class Layout {
        final List<Element> elements;
        final int[] others;

        Layout(List<Element> elements, int[] others) {
            this.elements = elements;
            this.others = others;
        }
    }

    private final SpinSystem system;
    private final ZeemanBasis basis;
    private final Map<Multiplet, Layout> layouts = new ConcurrentHashMap<>();

    public MatrixRepresentation(SpinSystem system) {
        if (system.dimension() > MAX_STATES) {
            throw new InvalidInputException(
                    system.spins().size() + " spins have " + Text.number(system.dimension(), 7)
                            + " states, and a matrix of that size would take "
                            + Text.bytes(16 * Math.pow(system.dimension(), 2)),
                    "Use at most " + MAX_STATES + " states, or list the terms, which needs no matrix");
        }
        this.system = system;
        basis = new ZeemanBasis(system);
    }

    /** The sum of some orders of one crystallite's Hamiltonian, each with the contraction that lays it out. */
    public ComplexMatrix matrix(List<SpatialContraction> contractions, List<double[]> values) {
        double[][] re = new double[basis.size()][basis.size()];
        double[][] im = new double[basis.size()][basis.size()];
        for (int index = 0; index < contractions.size(); index++) {
            double[] own = values.get(index);
            for (SpatialContraction.Part part : contractions.get(index).totals()) {
                Layout layout = layouts.computeIfAbsent(part.multiplet(), this::layout);
                for (Element element : layout.elements) {
                    double value = own[part.offset() + element.component];
                    for (int i = 0; value != 0 && i < layout.others.length; i++) {
                        int other = layout.others[i];
                        re[other + element.row][other + element.column] += value * element.re;
                        im[other + element.row][other + element.column] += value * element.im;
                    }
                }
            }
        }
        return ComplexMatrix.of(re, im);
    }

    private Layout layout(Multiplet multiplet) {
        List<Element> elements = List.of(new Element(0, 0, 0, 1, 0));
        for (int i = 0; i < multiplet.spins().size(); i++) {
            int spin = multiplet.spins().get(i);
            int rank = multiplet.ranks().get(i);
            int levels = system.isotope(spin).levels();
            List<Element> longer = new ArrayList<>();
            for (int entry = 0; entry < (2 * rank + 1) * levels * levels; entry++) {
                int component = entry / (levels * levels);
                int row = entry / levels % levels;
                int column = entry % levels;
                Complex factor =
                        SpinTensors.of(levels).operator(rank, component).get(row, column);
                for (int k = 0; k < elements.size() && factor.abs() > 1e-13; k++) {
                    Element before = elements.get(k);
                    Complex value = new Complex(before.re, before.im).times(factor);
                    longer.add(new Element(
                            before.component * (2 * rank + 1) + component,
                            before.row + row * basis.stride(spin),
                            before.column + column * basis.stride(spin),
                            value.re(),
                            value.im()));
                }
            }
            elements = longer;
        }
        int[] others = IntStream.range(0, basis.size())
                .filter(state -> multiplet.spins().stream().allMatch(spin -> basis.level(state, spin) == 0))
                .toArray();
        return new Layout(elements, others);
    }
}
