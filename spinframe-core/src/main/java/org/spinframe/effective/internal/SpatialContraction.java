package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.spin.Interaction;

/**
 * Evaluates one order of an effective Hamiltonian for one crystallite. That order is given as a polynomial in the
 * spatial Fourier coefficients of the Hamiltonian's terms, and is contracted with the crystallite's values of them.
 *
 * <p>The result, a contracted array, holds the coefficients of product operators: once for each combination of
 * interactions that they come from, and once in total.
 */
public final class SpatialContraction {
    /**
     * A run of components in a contracted array.
     *
     * @param multiplet its operators
     * @param sources the interactions that it comes from; none for a multiplet's total
     * @param offset where it begins
     */
    public record Part(Multiplet multiplet, List<Interaction> sources, int offset) {}

    private record Key(Multiplet multiplet, List<Integer> sources) {}

    private final OperatorSpace space;
    private final Map<Multiplet, Part> totals = new LinkedHashMap<>();
    private final Map<Multiplet, List<Part>> bySource = new HashMap<>();
    private final int[] targets;
    private int size;

    public SpatialContraction(CommutatorAlgebra algebra, int order) {
        space = algebra.space(order);
        List<Interaction> interactions = algebra.system.interactions();
        Map<Interaction, Integer> numbers = new HashMap<>();
        interactions.forEach(interaction -> numbers.putIfAbsent(interaction, numbers.size()));
        List<Interaction> distinct = interactions.stream().distinct().toList();
        int[] sourceOf = algebra.tensorTerms.stream()
                .mapToInt(tensorTerm -> numbers.getOrDefault(tensorTerm.term.source(), 0))
                .toArray();
        Map<Key, Part> known = new HashMap<>();
        targets = new int[space.blocks().size()];
        for (int index = 0; index < targets.length; index++) {
            OperatorSpace.Block block = space.blocks().get(index);
            totals.computeIfAbsent(block.multiplet(), multiplet -> part(multiplet, List.of()));
            List<Integer> sources = block.monomial().stream()
                    .map(tensorTerm -> sourceOf[tensorTerm])
                    .sorted()
                    .toList();
            targets[index] = known.computeIfAbsent(new Key(block.multiplet(), sources), key -> {
                        Part part = part(
                                key.multiplet,
                                sources.stream().map(distinct::get).toList());
                        bySource.computeIfAbsent(key.multiplet, unused -> new ArrayList<>())
                                .add(part);
                        return part;
                    })
                    .offset;
        }
    }

    private Part part(Multiplet multiplet, List<Interaction> sources) {
        size += multiplet.size();
        return new Part(multiplet, sources, size - multiplet.size());
    }

    /** The length of a contracted array. */
    public int size() {
        return size;
    }

    /** Each multiplet's total. */
    public Collection<Part> totals() {
        return totals.values();
    }

    /** What a multiplet's total is made of. */
    public List<Part> sources(Multiplet multiplet) {
        return bySource.getOrDefault(multiplet, List.of());
    }

    /** Evaluates a polynomial at a crystallite's {@linkplain CommutatorAlgebra#coefficients coefficients}. */
    public double[] evaluate(double[] polynomial, double[][] coefficients) {
        double[] result = new double[size];
        double[] unit = {1};
        for (int index = 0; index < targets.length; index++) {
            OperatorSpace.Block block = space.blocks().get(index);
            List<Integer> monomial = block.monomial();
            int from = block.offset();
            int to = targets[index];
            int components = block.components();
            double[] second = monomial.size() > 1 ? coefficients[monomial.get(1)] : unit;
            double[] third = monomial.size() > 2 ? coefficients[monomial.get(2)] : unit;
            for (double a : coefficients[monomial.get(0)]) {
                for (double b : second) {
                    for (double c : third) {
                        double factor = a * b * c;
                        for (int component = 0; component < components; component++) {
                            result[to + component] += factor * polynomial[from + component];
                        }
                        from += components;
                    }
                }
            }
        }
        for (Part total : totals.values()) {
            int components = total.multiplet.size();
            for (Part part : sources(total.multiplet)) {
                for (int component = 0; component < components; component++) {
                    result[total.offset + component] += result[part.offset + component];
                }
            }
        }
        return result;
    }
}
