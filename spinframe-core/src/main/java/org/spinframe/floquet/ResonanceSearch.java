package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.effective.internal.BasisExpansion;
import org.spinframe.effective.internal.Commutator;
import org.spinframe.effective.internal.EffectiveTerms;
import org.spinframe.effective.internal.SpatialContraction;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.floquet.FourierSeries.Index;
import org.spinframe.floquet.FourierSeries.Line;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;

/** Finds the conditions that a Fourier series meets or nearly meets, and reads what each recouples. */
final class ResonanceSearch {
    /** Lines weaker than this share of the strongest are not worth a condition. */
    private static final double FAINT = 1e-4;

    /** How many of the strongest lines are paired for second-order conditions, and how many of those are kept. */
    private static final int PAIRED_LINES = 1200;

    private static final int MAX_CONDITIONS = 80;

    private final FourierSeries lines;
    private final BasisExpansion reader;
    private final EffectiveTerms evaluation;
    private final Powder powder;
    private final double floor;

    ResonanceSearch(FourierSeries lines, Spinning spinning) {
        this.lines = lines;
        reader = new BasisExpansion(lines.algebra.system, OperatorBasis.SHIFT);
        evaluation = new EffectiveTerms(lines.algebra, OperatorBasis.SHIFT);
        // A condition has one rotor harmonic, so its size does not depend on γ.
        powder = EffectiveTerms.exactPowder(lines.algebra.letters, lines.algebra.order, SampleMotion.of(spinning))
                .withGammaAngles(1);
        floor = FAINT
                * lines.all.stream().mapToDouble(line -> line.strength).max().orElse(0);
    }

    /** Of an index and its mirror image, the one whose first number is positive. The zero index is its own. */
    private static boolean leads(Index index) {
        return index.numbers().stream()
                        .filter(number -> number != 0)
                        .findFirst()
                        .orElse(1)
                > 0;
    }

    /** One condition for each letter's line that passes a test, strongest first. */
    List<Condition> firstOrder(Predicate<Line> test) {
        return lines.all.stream()
                .filter(line -> line.strength > floor && leads(line.index) && test.test(line))
                .sorted(Comparator.comparingDouble(line -> -line.strength))
                .limit(MAX_CONDITIONS)
                .flatMap(line -> read(1, line.index, line.frequency, lines.sum(List.of(line))).stream())
                .toList();
    }

    /** Conditions that two lines meet together and neither alone: Σ [H_a, H_b] / (2 ω_a), strongest first. */
    List<Condition> secondOrder(double window) {
        List<Line> strong = lines.all.stream()
                .filter(line -> line.strength > floor && Math.abs(line.frequency) > window)
                .sorted(Comparator.comparingDouble(line -> -line.strength * line.strength / Math.abs(line.frequency)))
                .limit(PAIRED_LINES)
                .toList();
        Map<Index, List<List<Line>>> pairs = new LinkedHashMap<>();
        for (Line one : strong) {
            for (Line other : strong) {
                if (one.frequency > 0 && Math.abs(one.frequency + other.frequency) <= window && overlap(one, other)) {
                    Index sum = one.index.plus(other.index);
                    if (leads(sum) && sum.numbers().stream().anyMatch(number -> number != 0)) {
                        pairs.computeIfAbsent(sum, key -> new ArrayList<>()).add(List.of(one, other));
                    }
                }
            }
        }
        return pairs.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue().stream()
                        .mapToDouble(pair -> pair.get(0).strength * pair.get(1).strength / pair.get(0).frequency)
                        .sum()))
                .limit(MAX_CONDITIONS)
                .flatMap(entry -> combine(entry.getKey(), entry.getValue()).stream())
                .sorted(Comparator.comparingDouble(condition -> -condition.strengthHz()))
                .toList();
    }

    private boolean overlap(Line one, Line other) {
        return !Collections.disjoint(
                lines.algebra.letters.get(one.letter).multiplet.spins(),
                lines.algebra.letters.get(other.letter).multiplet.spins());
    }

    private Optional<Condition> combine(Index index, List<List<Line>> pairs) {
        Commutator bracket = lines.algebra.bracket(2);
        double[][] sum = new double[2][lines.algebra.space(2).size()];
        for (List<Line> pair : pairs) {
            double[][] a = lines.sum(pair.subList(0, 1));
            double[][] b = lines.sum(pair.subList(1, 2));
            // Both orders of the pair, with [A, B] = i{A, B}.
            double factor = 0.5 / pair.get(0).frequency - 0.5 / pair.get(1).frequency;
            bracket.add(sum[1], factor, a[0], b[0]);
            bracket.add(sum[1], -factor, a[1], b[1]);
            bracket.add(sum[0], -factor, a[0], b[1]);
            bracket.add(sum[0], -factor, a[1], b[0]);
        }
        return read(2, index, pairs.get(0).get(0).frequency + pairs.get(0).get(1).frequency, sum);
    }

    private Optional<Condition> read(int order, Index index, double frequency, double[][] words) {
        SpatialContraction assembly = evaluation.assemblies().get(order - 1);
        double[] squares = new double[assembly.size()];
        for (int i = 0; i < powder.size(); i++) {
            Crystallite crystallite = powder.crystallite(i);
            double[][] members = lines.algebra.coefficients(crystallite.orientation());
            double[][] parts = reader.coefficients(
                    assembly, assembly.evaluate(words[0], members), assembly.evaluate(words[1], members));
            Arrays.setAll(
                    squares,
                    c -> squares[c] + crystallite.weight() * (parts[0][c] * parts[0][c] + parts[1][c] * parts[1][c]));
        }
        double[][] rms = {Arrays.stream(squares).map(Math::sqrt).toArray(), new double[squares.length]};
        return reader.terms(order, assembly, rms, floor / 10).stream()
                .findFirst()
                .map(term -> lines.condition(
                        order,
                        index,
                        frequency,
                        2 * Math.PI * term.sizeHz(),
                        term.label(),
                        term.sources().isEmpty() ? "" : term.sources().get(0).description()));
    }
}
