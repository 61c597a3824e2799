package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

/**
 * The structure constants of products of spherical tensor operators: with {A, B} = −i[A, B], {left, right} = Σ value ·
 * out. One table serves given ranks on each spin of the left, the right and the resulting operator. Since BA = (AB)†
 * for Hermitian operators, {A, B} is twice the imaginary part of the coefficients of AB, which is a product over spins.
 */
final class StructureConstants {
    private static final Map<List<Integer>, List<StructureConstants>> KNOWN = new ConcurrentHashMap<>();

    /** The rank that each spin of either multiplet ends with; 0 where it drops out. */
    final List<Integer> ranks;

    final int[] left;
    final int[] right;
    final int[] out;
    final double[] value;

    private record Partial(List<Integer> ranks, int left, int right, int out, Complex value) {}

    private StructureConstants(List<Integer> ranks, List<Partial> entries) {
        this.ranks = ranks;
        left = entries.stream().mapToInt(Partial::left).toArray();
        right = entries.stream().mapToInt(Partial::right).toArray();
        out = entries.stream().mapToInt(Partial::out).toArray();
        value = entries.stream().mapToDouble(entry -> 2 * entry.value().im()).toArray();
    }

    /** Takes three numbers for each spin in turn: its levels, its left rank and its right rank. */
    static List<StructureConstants> of(List<Integer> pattern) {
        return KNOWN.computeIfAbsent(pattern, StructureConstants::compute);
    }

    private static List<StructureConstants> compute(List<Integer> pattern) {
        List<Partial> partials = List.of(new Partial(List.of(), 0, 0, 0, Complex.ONE));
        for (int i = 0; i < pattern.size(); i += 3) {
            partials = extend(partials, pattern.get(i), pattern.get(i + 1), pattern.get(i + 2));
        }
        Map<List<Integer>, List<Partial>> byRanks = new LinkedHashMap<>();
        for (Partial partial : partials) {
            if (Math.abs(partial.value.im()) > 1e-9 * partial.value.abs()) {
                byRanks.computeIfAbsent(partial.ranks, key -> new ArrayList<>()).add(partial);
            }
        }
        return byRanks.entrySet().stream()
                .map(entry -> new StructureConstants(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static List<Partial> extend(List<Partial> partials, int levels, int leftRank, int rightRank) {
        SpinTensors tensors = SpinTensors.of(levels);
        List<Partial> longer = new ArrayList<>();
        for (int a = 0; a <= 2 * leftRank; a++) {
            for (int b = 0; b <= 2 * rightRank; b++) {
                ComplexMatrix product = tensors.operator(leftRank, a).times(tensors.operator(rightRank, b));
                for (int rank = Math.abs(leftRank - rightRank);
                        rank <= Math.min(levels - 1, leftRank + rightRank);
                        rank++) {
                    for (int c = 0; c <= 2 * rank; c++) {
                        Complex factor = tensors.coefficient(product, rank, c);
                        for (int i = 0; i < partials.size() && factor.absSquared() > 0; i++) {
                            Partial before = partials.get(i);
                            List<Integer> ranks = new ArrayList<>(before.ranks);
                            ranks.add(rank);
                            longer.add(new Partial(
                                    ranks,
                                    before.left * (2 * leftRank + 1) + a,
                                    before.right * (2 * rightRank + 1) + b,
                                    before.out * (2 * rank + 1) + c,
                                    before.value.times(factor)));
                        }
                    }
                }
            }
        }
        return longer;
    }
}
