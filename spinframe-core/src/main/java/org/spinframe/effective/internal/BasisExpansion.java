package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.spinframe.effective.EffectiveTerm;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Harmonics;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/**
 * Rewrites an operator from real spherical tensor components into the basis that the user chose, Cartesian or of shift
 * operators, and labels its product operators.
 */
public final class BasisExpansion {
    private final SpinSystem system;
    private final OperatorBasis basis;
    private final Map<Integer, double[][]> conversions = new ConcurrentHashMap<>();

    public BasisExpansion(SpinSystem system, OperatorBasis basis) {
        this.system = system;
        this.basis = basis;
    }

    /** The real and the imaginary parts of the coefficients of re + i · im, laid out as the contraction has them. */
    public double[][] coefficients(SpatialContraction contraction, double[] re, double[] im) {
        double[][] parts = {re, im};
        if (basis == OperatorBasis.SHIFT) {
            parts = new double[][] {re.clone(), im.clone()};
            for (SpatialContraction.Part total : contraction.totals()) {
                convert(parts, total);
                for (SpatialContraction.Part source : contraction.sources(total.multiplet())) {
                    convert(parts, source);
                }
            }
        }
        return parts;
    }

    private void convert(double[][] parts, SpatialContraction.Part part) {
        Multiplet multiplet = part.multiplet();
        for (int i = 0; i < multiplet.spins().size(); i++) {
            transform(
                    multiplet,
                    i,
                    conversions.computeIfAbsent(multiplet.ranks().get(i), BasisExpansion::conversion),
                    parts,
                    part.offset());
        }
    }

    /** Multiplies complex components along one spin's axis by a complex matrix, given as its two parts. */
    public static void transform(Multiplet multiplet, int index, double[][] matrix, double[][] parts, int offset) {
        int size = multiplet.size();
        double[] byRe = new double[2 * size];
        System.arraycopy(parts[0], offset, byRe, 0, size);
        System.arraycopy(parts[1], offset, byRe, size, size);
        double[] byIm = byRe.clone();
        multiplet.transform(byRe, 0, 2 * size, index, matrix[0]);
        multiplet.transform(byIm, 0, 2 * size, index, matrix[1]);
        for (int c = 0; c < size; c++) {
            parts[0][offset + c] = byRe[c] - byIm[size + c];
            parts[1][offset + c] = byRe[size + c] + byIm[c];
        }
    }

    /** From the real components to m = l … −l; for rank 1, T₁±₁ = ∓I±/√2. */
    private static double[][] conversion(int rank) {
        int size = 2 * rank + 1;
        double[][] matrix = new double[2][size * size];
        for (int i = 0; i < size * size; i++) {
            int m = rank - i % size;
            Complex value = Harmonics.toSpherical(rank, m, i / size).times(rank == 1 && m != 0 ? -m / Math.sqrt(2) : 1);
            matrix[0][i] = value.re();
            matrix[1][i] = value.im();
        }
        return matrix;
    }

    public String label(Multiplet multiplet, int component) {
        int[] own = multiplet.split(component);
        StringBuilder label = new StringBuilder();
        for (int i = 0; i < own.length; i++) {
            label.append(i > 0 ? "*" : "")
                    .append(system.spins().get(multiplet.spins().get(i)).name())
                    .append('.')
                    .append(name(multiplet.ranks().get(i), own[i]));
        }
        return label.toString();
    }

    private String name(int rank, int component) {
        if (rank == 1) {
            return (basis == OperatorBasis.SHIFT ? "pzm" : "xyz").substring(component, component + 1);
        }
        if (basis == OperatorBasis.SHIFT) {
            return "T" + rank + (component < rank ? "+" : "") + (rank - component);
        }
        return "T" + rank + (component == 2 * rank ? "0" : (component / 2 + 1) + (component % 2 == 0 ? "c" : "s"));
    }

    Map<Isotope, Integer> coherenceOrders(Multiplet multiplet, int component) {
        Map<Isotope, Integer> orders = new LinkedHashMap<>();
        int[] own = multiplet.split(component);
        for (int i = 0; i < own.length && basis == OperatorBasis.SHIFT; i++) {
            orders.merge(
                    system.isotope(multiplet.spins().get(i)), multiplet.ranks().get(i) - own[i], Integer::sum);
        }
        return orders;
    }

    public String describe(List<Interaction> sources) {
        return sources.stream().map(system::describe).collect(Collectors.joining(" × "));
    }

    /** The terms above a size, strongest first, from coefficients in rad/s. */
    public List<EffectiveTerm> terms(int order, SpatialContraction contraction, double[][] coefficients, double floor) {
        List<EffectiveTerm> terms = new ArrayList<>();
        for (SpatialContraction.Part total : contraction.totals()) {
            Multiplet multiplet = total.multiplet();
            List<SpatialContraction.Part> parts = contraction.sources(multiplet);
            List<String> descriptions =
                    parts.stream().map(part -> describe(part.sources())).toList();
            for (int component = 0; component < multiplet.size(); component++) {
                Complex value = hertz(coefficients, total.offset() + component, floor);
                if (value.absSquared() > 0) {
                    List<EffectiveTerm.Source> sources = new ArrayList<>();
                    for (int part = 0; part < parts.size(); part++) {
                        sources.add(new EffectiveTerm.Source(
                                descriptions.get(part),
                                hertz(coefficients, parts.get(part).offset() + component, floor)));
                    }
                    sources.removeIf(source -> source.valueHz().absSquared() == 0);
                    sources.sort(Comparator.comparingDouble(
                            source -> -source.valueHz().absSquared()));
                    terms.add(new EffectiveTerm(
                            order, label(multiplet, component), value, coherenceOrders(multiplet, component), sources));
                }
            }
        }
        terms.sort(Comparator.comparingDouble(term -> -(float) term.sizeHz()));
        return terms;
    }

    private static Complex hertz(double[][] coefficients, int index, double floor) {
        double re = coefficients[0][index];
        double im = coefficients[1][index];
        return new Complex(Math.abs(re) > floor ? re : 0, Math.abs(im) > floor ? im : 0).times(0.5 / Math.PI);
    }
}
