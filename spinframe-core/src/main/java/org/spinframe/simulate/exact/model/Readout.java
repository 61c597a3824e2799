package org.spinframe.simulate.exact.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.internal.SparseOperator;

/**
 * Which elements of the propagator make the signals. With U block-diagonal, Tr(D U ρ U†) is a sum over pairs of blocks
 * (a, b) of Tr(D_ba U_a ρ_ab U_b†). A multiple of the identity within a block does not evolve, so the commonest diagonal
 * value of ρ is taken out as a constant; for a start along z that halves the columns and drops whole blocks.
 */
public final class Readout {
    /** An element of ρ, between a needed column of each block, or of D_ba transposed, between a row of each. */
    public record Element(int left, int right, int detect, double re, double im) {}

    /** Two blocks and the elements between them; the detected ones are sorted by their left row. */
    public record Pair(int left, int right, List<Element> start, List<Element> detected) {}

    public final List<Pair> pairs = new ArrayList<>();

    /** Each signal's part that does not evolve: its real and then its imaginary part. */
    public final double[] constants;

    /** The groups of states that take part, and for each the rows whose columns are needed. */
    final List<int[]> groups = new ArrayList<>();

    final List<int[]> columns = new ArrayList<>();

    private final int[] groupOf;
    private final int[] rowOf;
    private final long count;

    /** Reads no signal, and carries every column of every group: for the propagator itself. */
    Readout(List<int[]> connected) {
        count = connected.size();
        groupOf = new int[0];
        rowOf = new int[0];
        constants = new double[0];
        groups.addAll(connected);
        connected.forEach(group -> columns.add(IntStream.range(0, group.length).toArray()));
    }

    /** Takes the basis split into groups of connected states. */
    Readout(Observables observables, List<int[]> connected) {
        count = connected.size();
        groupOf = new int[observables.start().size()];
        rowOf = new int[groupOf.length];
        for (int group = 0; group < connected.size(); group++) {
            for (int row = 0; row < connected.get(group).length; row++) {
                groupOf[connected.get(group)[row]] = group;
                rowOf[connected.get(group)[row]] = row;
            }
        }
        constants = new double[2 * observables.detect().size()];
        Map<Long, List<Element>> start = new TreeMap<>();
        Map<Long, List<Element>> detected = new TreeMap<>();
        for (SparseOperator.Entry entry : observables.start().entries()) {
            file(start, entry.row(), entry.column(), 0, entry.value().times(1 / observables.norm()));
        }
        for (int d = 0; d < observables.detect().size(); d++) {
            for (SparseOperator.Entry entry : observables.detect().get(d).entries()) {
                file(detected, entry.column(), entry.row(), d, entry.value());
            }
        }
        List<Pair> found = new ArrayList<>();
        start.forEach((key, elements) -> {
            List<Element> seen = detected.get(key);
            if (seen != null) {
                int left = (int) (key / count);
                int right = (int) (key % count);
                List<Element> moving =
                        left == right ? withoutIdentity(elements, seen, connected.get(left).length) : elements;
                if (!moving.isEmpty()) {
                    seen.sort(Comparator.comparingInt(Element::left));
                    found.add(new Pair(left, right, moving, seen));
                }
            }
        });
        renumber(found, connected);
    }

    private void file(Map<Long, List<Element>> byPair, int left, int right, int detect, Complex value) {
        byPair.computeIfAbsent(groupOf[left] * count + groupOf[right], key -> new ArrayList<>())
                .add(new Element(rowOf[left], rowOf[right], detect, value.re(), value.im()));
    }

    private List<Element> withoutIdentity(List<Element> start, List<Element> detected, int size) {
        Complex[] diagonal = new Complex[size];
        Arrays.fill(diagonal, Complex.ZERO);
        List<Element> rest = new ArrayList<>();
        for (Element element : start) {
            if (element.left == element.right) {
                diagonal[element.left] = new Complex(element.re + 0.0, element.im + 0.0);
            } else {
                rest.add(element);
            }
        }
        Map<Complex, Integer> counts = new HashMap<>();
        Complex common = Complex.ZERO;
        int most = 0;
        for (Complex value : diagonal) {
            int seen = counts.merge(value, 1, Integer::sum);
            if (seen > most) {
                most = seen;
                common = value;
            }
        }
        for (int row = 0; row < size; row++) {
            if (!diagonal[row].equals(common)) {
                rest.add(new Element(row, row, 0, diagonal[row].re() - common.re(), diagonal[row].im() - common.im()));
            }
        }
        for (Element element : detected) {
            if (element.left == element.right) {
                Complex part = common.times(new Complex(element.re, element.im));
                constants[2 * element.detect] += part.re();
                constants[2 * element.detect + 1] += part.im();
            }
        }
        return rest;
    }

    /** Keeps the groups that take part, and refers to them and to their needed columns by new, dense numbers. */
    private void renumber(List<Pair> found, List<int[]> connected) {
        Map<Integer, TreeSet<Integer>> needed = new TreeMap<>();
        for (Pair pair : found) {
            for (Element element : pair.start) {
                needed.computeIfAbsent(pair.left, key -> new TreeSet<>()).add(element.left);
                needed.computeIfAbsent(pair.right, key -> new TreeSet<>()).add(element.right);
            }
        }
        int[] number = new int[connected.size()];
        needed.forEach((group, rows) -> {
            number[group] = groups.size();
            groups.add(connected.get(group));
            columns.add(rows.stream().mapToInt(Integer::intValue).toArray());
        });
        for (Pair pair : found) {
            int[] left = columns.get(number[pair.left]);
            int[] right = columns.get(number[pair.right]);
            List<Element> start = new ArrayList<>();
            for (Element each : pair.start) {
                start.add(new Element(
                        Arrays.binarySearch(left, each.left),
                        Arrays.binarySearch(right, each.right),
                        0,
                        each.re,
                        each.im));
            }
            pairs.add(new Pair(number[pair.left], number[pair.right], start, pair.detected));
        }
    }
}
