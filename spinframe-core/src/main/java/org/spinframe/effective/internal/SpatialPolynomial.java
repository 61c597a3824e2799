package org.spinframe.effective.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.spinframe.spin.EulerAngles;

/**
 * An effective Hamiltonian as a polynomial in the spatial Fourier coefficients, with like terms collected. It is for
 * evaluating one Hamiltonian at many crystallites when only the totals matter: the coefficients commute, so up to six
 * monomials of an {@link OperatorSpace} become one, whatever interactions they come from.
 */
public final class SpatialPolynomial {
    /** A product of three coefficients, by their places in one list that begins with 1, and the operators that it multiplies. */
    private record Key(int first, int second, int third, int order, int target) {}

    /** The same, with where its components lie in a collected array. */
    private record Monomial(int first, int second, int third, int order, int target, int offset, int components) {}

    private final CommutatorAlgebra algebra;
    private final List<SpatialContraction> contractions;
    private final Monomial[] monomials;

    /** For each order, the place in a collected array of each number of its space. */
    private final int[][] places;

    /** Where each term's coefficients begin in the list of all, and last that list's length. */
    private final int[] starts;

    private int size;

    /** Takes an algebra that keeps the harmonics apart, and each order's contraction. */
    public SpatialPolynomial(CommutatorAlgebra algebra, List<SpatialContraction> contractions) {
        this.algebra = algebra;
        this.contractions = contractions;
        starts = new int[algebra.tensorTerms.size() + 1];
        starts[0] = 1;
        for (int term = 0; term < algebra.tensorTerms.size(); term++) {
            starts[term + 1] = starts[term] + algebra.space(1).harmonics(term);
        }
        Map<Key, Monomial> known = new LinkedHashMap<>();
        places = new int[algebra.order][];
        for (int n = 0; n < algebra.order; n++) {
            places[n] = new int[algebra.space(n + 1).size()];
            Map<Multiplet, Integer> targets = new HashMap<>();
            contractions.get(n).totals().forEach(part -> targets.put(part.multiplet(), part.offset()));
            for (OperatorSpace.Block block : algebra.space(n + 1).blocks()) {
                place(block, n, Objects.requireNonNull(targets.get(block.multiplet())), known);
            }
        }
        monomials = known.values().toArray(Monomial[]::new);
    }

    private void place(OperatorSpace.Block block, int n, int target, Map<Key, Monomial> known) {
        int components = block.components();
        for (int choice = 0; choice < block.harmonics(); choice++) {
            int[] factors = new int[3];
            for (int i = block.monomial().size() - 1, rest = choice; i >= 0; i--) {
                int term = block.monomial().get(i);
                int harmonics = starts[term + 1] - starts[term];
                factors[i] = starts[term] + rest % harmonics;
                rest /= harmonics;
            }
            Arrays.sort(factors);
            Monomial monomial = known.computeIfAbsent(new Key(factors[0], factors[1], factors[2], n, target), key -> {
                size += components;
                return new Monomial(key.first, key.second, key.third, n, target, size - components, components);
            });
            for (int component = 0; component < components; component++) {
                places[n][block.offset() + choice * components + component] = monomial.offset + component;
            }
        }
    }

    /** The length of a collected array. */
    public int size() {
        return size;
    }

    /** Collects the like terms of some orders, each laid out by its {@link OperatorSpace}. */
    public double[] collect(double[][] orders) {
        double[] collected = new double[size];
        for (int n = 0; n < orders.length; n++) {
            for (int i = 0; i < orders[n].length; i++) {
                collected[places[n][i]] += orders[n][i];
            }
        }
        return collected;
    }

    /** Each order's contracted array for a crystallite, with only the totals filled in. */
    public List<double[]> evaluate(double[] collected, EulerAngles crystallite) {
        double[] factors = new double[starts[starts.length - 1]];
        factors[0] = 1;
        double[][] coefficients = algebra.coefficients(crystallite);
        for (int term = 0; term < coefficients.length; term++) {
            System.arraycopy(coefficients[term], 0, factors, starts[term], coefficients[term].length);
        }
        double[][] totals = new double[algebra.order][];
        Arrays.setAll(totals, n -> new double[contractions.get(n).size()]);
        for (Monomial monomial : monomials) {
            double factor = factors[monomial.first] * factors[monomial.second] * factors[monomial.third];
            double[] total = totals[monomial.order];
            for (int component = 0; component < monomial.components; component++) {
                total[monomial.target + component] += factor * collected[monomial.offset + component];
            }
        }
        return List.of(totals);
    }
}
