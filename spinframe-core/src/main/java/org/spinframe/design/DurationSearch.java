package org.spinframe.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.spinframe.Progress;

/**
 * Finds how long a design must last to give a useful transfer. The transfer grows as the square of the time at first, then
 * in proportion to it, and then saturates, so no one law extrapolates it. The search simulates the tuner's first guess
 * instead, at ever longer durations and at a few differences; tuning adds to what that guess gives.
 */
final class DurationSearch {
    /** The worst transfer that counts as useful. */
    static final double USEFUL = 0.2;

    private static final double STRIDE = 4;
    private static final double NUDGE = 1.25;
    private static final int POINTS = 5;

    /**
     * A duration, and the worst weighted transfer that the first guess gives in it.
     *
     * @param durationS the duration
     * @param transfer the transfer
     */
    record Trial(double durationS, double transfer) {
        boolean suffices() {
            return transfer >= USEFUL;
        }
    }

    private final DesignGoal goal;
    private final Progress progress;
    private final ResonancePredictor predictor;
    private final double[] points;

    /** Takes a goal, and the difference at which its design is weakest. */
    DurationSearch(DesignGoal goal, double weakestHz, Progress progress) {
        this.goal = goal;
        this.progress = progress;
        predictor = new ResonancePredictor(goal);
        points = DoubleStream.concat(
                        Arrays.stream(new Objective(goal).targetPoints(POINTS)), DoubleStream.of(weakestHz))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The shortest trial that suffices, from the goal's own duration on; or else the best of all up to the longest design. */
    Trial run() {
        double longest = goal.longestDurationS();
        Trial below = trial(goal.durationS());
        Trial above = below;
        Trial best = below;
        while (!above.suffices() && above.durationS < longest) {
            below = above;
            above = trial(Math.min(longest, rounded(STRIDE * below.durationS)));
            best = above.transfer > best.transfer ? above : best;
        }
        if (!above.suffices() || below.suffices()) {
            return best;
        }
        // Between the last two trials, a power law; it errs on the short side as the transfer saturates.
        double low = Math.max(below.transfer, above.transfer / (STRIDE * STRIDE));
        double share = Math.max(0, Math.log(USEFUL / low) / Math.log(above.transfer / low));
        double duration = rounded(1.05 * below.durationS * Math.pow(above.durationS / below.durationS, share));
        for (; duration < above.durationS; duration = rounded(NUDGE * duration)) {
            Trial between = trial(duration);
            if (between.suffices()) {
                return between;
            }
        }
        return above;
    }

    private Trial trial(double durationS) {
        double done =
                Math.log(durationS / goal.durationS()) / Math.log(STRIDE * goal.longestDurationS() / goal.durationS());
        Progress part = progress.part("seeking a duration that would do", done, done);
        part.report("", 0);
        DesignGoal longer = goal.lasting(durationS);
        return new Trial(durationS, new Tuner(longer, new Slicing(longer), predictor, part).untunedScore(points));
    }

    /** Up to two digits. */
    private static double rounded(double seconds) {
        return BigDecimal.valueOf(seconds)
                .round(new MathContext(12))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    }
}
