package org.spinframe.design.mirror.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.design.DesignGoal;

/**
 * Finds how long a design must last to give a useful transfer. The transfer grows as the square of the time at first, then
 * in proportion to it, and then saturates, so no one law extrapolates it. The search simulates the optimiser's first guess
 * instead, at ever longer durations and at a few differences; tuning adds to what that guess gives. Where the guess never
 * suffices, as under rf so weak that the protons' own couplings misplace it, the search tunes, from the longest design down.
 */
public final class DurationSearch {
    /** The worst transfer that counts as useful. */
    public static final double USEFUL = 0.2;

    private static final double STRIDE = 4;
    private static final double NUDGE = 1.25;
    private static final int POINTS = 5;

    /**
     * A duration, and the worst weighted transfer found for it.
     *
     * @param durationS the duration
     * @param transfer the transfer
     */
    public record Trial(double durationS, double transfer) {
        public boolean suffices() {
            return transfer >= USEFUL;
        }
    }

    private final DesignGoal goal;
    private final DoubleFunction<DesignGoal> goalLasting;
    private final double longestS;
    private final Progress progress;
    private final ResonancePredictor predictor;
    private final double[] points;

    /**
     * Prepares a search.
     *
     * @param goalLasting gives the same goal with another duration
     * @param longestS the longest duration that a goal may have
     * @param weakestHz the shift difference at which the goal's own design is weakest
     */
    public DurationSearch(
            DesignGoal goal,
            DoubleFunction<DesignGoal> goalLasting,
            double longestS,
            double weakestHz,
            Progress progress) {
        this.goal = goal;
        this.goalLasting = goalLasting;
        this.longestS = longestS;
        this.progress = progress;
        predictor = new ResonancePredictor(goal);
        points = DoubleStream.concat(
                        Arrays.stream(new TransferObjective(goal).targetPoints(POINTS)), DoubleStream.of(weakestHz))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The shortest trial that suffices, from the goal's own duration on; or else the best of all up to the longest design. */
    public Trial run() {
        DoubleFunction<Trial> untuned = durationS -> trial(durationS, optimiser -> optimiser.untunedScore(points));
        Trial below = untuned.apply(goal.durationS());
        Trial best = below;
        while (!below.suffices() && below.durationS < longestS) {
            Trial above = untuned.apply(Math.min(longestS, rounded(STRIDE * below.durationS)));
            if (above.suffices()) {
                return between(below, above, untuned);
            }
            best = above.transfer > best.transfer ? above : best;
            below = above;
        }
        return best.suffices() ? best : descend(best);
    }

    private Trial descend(Trial bestUntuned) {
        DoubleFunction<Trial> tuned = durationS -> trial(durationS, optimiser -> optimiser.tunedScore(points));
        Trial above = tuned.apply(longestS);
        if (!above.suffices()) {
            return above.transfer > bestUntuned.transfer ? above : bestUntuned;
        }
        while (above.durationS > goal.durationS()) {
            Trial below = tuned.apply(Math.max(goal.durationS(), rounded(above.durationS / STRIDE)));
            if (!below.suffices()) {
                return between(below, above, tuned);
            }
            above = below;
        }
        return above;
    }

    /** A power law between a trial that fails and one that suffices; it is lengthened until a trial bears it out. */
    private static Trial between(Trial below, Trial above, DoubleFunction<Trial> trials) {
        double low = Math.max(below.transfer, above.transfer / (STRIDE * STRIDE));
        double share = Math.max(0, Math.log(USEFUL / low) / Math.log(above.transfer / low));
        double duration = rounded(1.05 * below.durationS * Math.pow(above.durationS / below.durationS, share));
        for (; duration < above.durationS; duration = rounded(NUDGE * duration)) {
            Trial trial = trials.apply(duration);
            if (trial.suffices()) {
                return trial;
            }
        }
        return above;
    }

    private Trial trial(double durationS, ToDoubleFunction<SweepOptimiser> score) {
        DesignGoal longer = goalLasting.apply(durationS);
        Progress part = progress.part("trying " + Text.duration(durationS), 0, 1);
        part.report("", 0);
        return new Trial(
                durationS,
                score.applyAsDouble(new SweepOptimiser(longer, new SweepDiscretisation(longer), predictor, part)));
    }

    /** Up to two digits. */
    private static double rounded(double seconds) {
        return BigDecimal.valueOf(seconds)
                .round(new MathContext(12))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    }
}
