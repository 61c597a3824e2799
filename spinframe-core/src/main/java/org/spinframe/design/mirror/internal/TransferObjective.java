package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;
import org.spinframe.numeric.internal.Grids;

/**
 * The objective function that a MIRROR shape is tuned to maximise: the worst weighted transfer over the targeted shift
 * differences, less a penalty for transfer in the bands to avoid.
 */
public final class TransferObjective {
    /** A transfer up to this counts as avoided. */
    static final double LEAK = 0.01;

    /** How much of the worst transfer is given up to remove as much leak. */
    private static final double LEAK_PRICE = 4;

    /** The smooth minimum blends values within about this share of the worst. */
    private static final double SOFTNESS = 0.03;

    private static final int MAX_TARGET_POINTS = 16;
    private static final int MAX_AVOIDED_POINTS = 8;

    /** The spacing at which a profile still shows its dips, in Hz. */
    private static final double SPACING = 550;

    private final DesignGoal goal;
    private final double heaviest;

    public TransferObjective(DesignGoal goal) {
        this.goal = goal;
        heaviest = goal.targets().stream().mapToDouble(Band::weight).max().orElseThrow();
    }

    /** The wanted transfer at a difference, relative to the heaviest target's; 0 outside the targets. */
    double weight(double hz) {
        return goal.targets().stream()
                        .filter(target -> target.contains(hz))
                        .mapToDouble(Band::weight)
                        .max()
                        .orElse(0)
                / heaviest;
    }

    boolean avoids(double hz) {
        return goal.avoided().stream().anyMatch(band -> band.contains(hz));
    }

    /** The differences at which the optimiser looks. */
    double[] points() {
        return DoubleStream.concat(
                        spread(goal.targets(), SPACING, MAX_TARGET_POINTS),
                        spread(goal.avoided(), 2 * SPACING, MAX_AVOIDED_POINTS))
                .toArray();
    }

    /** Up to so many differences within the targets. */
    public double[] targetPoints(int most) {
        return spread(goal.targets(), SPACING, most).toArray();
    }

    /** Every end and points between them; of too many, those go that lie nearest to both their neighbours. */
    private static DoubleStream spread(List<Band> bands, double spacing, int most) {
        List<Double> points = new ArrayList<>(new TreeSet<>(bands.stream()
                .flatMap(band -> Arrays.stream(Grids.even(
                                band.fromHz(),
                                band.toHz(),
                                1 + (int) Math.min(most - 1, Math.ceil(band.widthHz() / spacing))))
                        .boxed())
                .toList()));
        while (points.size() > most) {
            int crowded = IntStream.range(1, points.size() - 1)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> points.get(i + 1) - points.get(i - 1)))
                    .orElseThrow();
            points.remove(crowded);
        }
        return points.stream().mapToDouble(Double::doubleValue);
    }

    /** The score of a profile. */
    public double score(double[] differencesHz, double[] transfers) {
        return Arrays.stream(weighted(differencesHz, transfers)).min().orElseThrow()
                - penalty(differencesHz, transfers);
    }

    /** The score with a smooth minimum, which an optimiser's quadratic model can follow. */
    double smoothScore(double[] differencesHz, double[] transfers) {
        double[] weighted = weighted(differencesHz, transfers);
        double worst = Arrays.stream(weighted).min().orElseThrow();
        double softness = SOFTNESS * Math.max(0.02, Math.abs(worst));
        double sum = Arrays.stream(weighted)
                .map(value -> Math.exp((worst - value) / softness))
                .sum();
        return worst - softness * Math.log(sum) - penalty(differencesHz, transfers);
    }

    private double[] weighted(double[] differencesHz, double[] transfers) {
        return IntStream.range(0, transfers.length)
                .filter(i -> weight(differencesHz[i]) > 0)
                .mapToDouble(i -> transfers[i] / weight(differencesHz[i]))
                .toArray();
    }

    /** It sets in at two thirds of the leak allowed, so that the optimum stays below it. */
    private double penalty(double[] differencesHz, double[] transfers) {
        double leak = IntStream.range(0, transfers.length)
                .filter(i -> avoids(differencesHz[i]))
                .mapToDouble(i -> Math.abs(transfers[i]))
                .max()
                .orElse(0);
        double excess = Math.max(0, leak - 2 * LEAK / 3);
        return LEAK_PRICE * excess * excess / (excess + LEAK / 5);
    }
}
