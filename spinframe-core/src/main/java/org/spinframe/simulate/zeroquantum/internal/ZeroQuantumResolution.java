package org.spinframe.simulate.zeroquantum.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;

/**
 * How finely a zero-quantum line must be computed: the errors to aim for, and the samples in time and the integration
 * steps that meet them. Both are refined on a few crystallites until twice as many change little (step doubling).
 */
final class ZeroQuantumResolution {
    /** The least samples in a period of the fastest motion. */
    private static final int OVERSAMPLING = 3;

    private static final int MIN_INTERVALS = 127;

    /** With fewer periods, or more samples in each, following them all costs less than one in its Floquet basis. */
    private static final int MIN_PERIODS = 4;

    private static final int MAX_PERIOD_SAMPLES = 400;

    private static final int PERIOD_SAMPLES_IF_FREE = 8;

    private static final int MAX_DOUBLINGS = 3;

    private static final int MAX_SPLIT = 256;

    private static final int SAMPLED_CRYSTALLITES = 8;

    /** Halving second-order steps leaves a quarter of the error, and fourth-order ones less. */
    private static final double DIFFERENCE_TO_ERROR = 4.0 / 3;

    /** What single-precision samples add to every error, as a share. */
    private static final double ROUNDING = 1e-7;

    /** The errors to aim for, as shares of the line's highest point and of the rate. */
    private static final double LINE_GOAL = 0.02;

    private static final double RATE_GOAL = 0.1;

    /** The share of those goals that is left to the samples and steps. */
    private static final double TIME_SHARE = 0.1;

    /** A rate that transfers less than this in the whole sequence need not converge. */
    private static final double NO_TRANSFER = 1e-6;

    /** The work that a powder may grow to: some seconds. */
    static final double BUDGET_FLOPS = 8e9;

    /** A sampler with the chosen steps, and its errors as shares of the results. */
    record Steps(ZeroQuantumSampler sampler, ZeroQuantumSizes shares) {}

    private final ZeroQuantumPair pair;
    private final double fromHz;
    private final double toHz;

    /** Takes the range of frequencies in which the line is wanted. */
    ZeroQuantumResolution(ZeroQuantumPair pair, double fromHz, double toHz) {
        this.pair = pair;
        this.fromHz = fromHz;
        this.toHz = toHz;
    }

    /** The results that errors are measured on. */
    ZeroQuantumValues values(ZeroQuantumSums sums, double[] meanSquares) {
        return new ZeroQuantumValues(
                sums.line(fromHz, toHz), sums.rate(meanSquares), sums.correlatedRate, sums.correlation());
    }

    /** At least so many intervals, in a whole number of some. */
    private static int intervals(double least, int unit) {
        double intervals = unit * Math.ceil(least / unit - 1e-9);
        if (intervals > Experiment.MAX_POINTS) {
            throw new InvalidInputException(
                    "the line would need " + Text.number(intervals, 3) + " samples in time, and the limit is "
                            + Experiment.MAX_POINTS,
                    "Shorten the sequence, or ask for a narrower range of frequencies");
        }
        return (int) intervals;
    }

    /** Chooses the samples and steps, given the largest error that the steps may cause in the correlation. */
    Steps refine(double tolerance, Progress progress) {
        double least =
                Math.max(MIN_INTERVALS, OVERSAMPLING * pair.fastestHz(Math.max(-fromHz, toHz)) * pair.durationS());
        int repeats = pair.periods((int) (least / PERIOD_SAMPLES_IF_FREE));
        int periods = repeats >= MIN_PERIODS && least / repeats <= MAX_PERIOD_SAMPLES ? repeats : 1;
        // Samples that divide the rotor period let the engine use its propagators again.
        int intervals = intervals(
                Math.max(least, 2.0 * periods),
                periods > 1 ? periods : pair.count(SampleMotion.of(pair.probe()).periodS()));
        int split = 1;
        for (int doublings = 0; ; ) {
            ZeroQuantumSampler coarse = new ZeroQuantumSampler(pair, periods, intervals, split, tolerance);
            Powder sample = sample(coarse);
            double[] squares = pair.meanSquares(sample);
            List<ZeroQuantumValues> both =
                    List.of(coarse, new ZeroQuantumSampler(pair, periods, 2 * intervals, 2 * split, tolerance)).stream()
                            .map(sampler -> values(
                                    sampler.averages(List.of(sample), "choosing the step", progress)
                                            .get(0),
                                    squares))
                            .toList();
            ZeroQuantumSizes sizes = both.get(1).sizes();
            ZeroQuantumSizes errors =
                    ZeroQuantumSizes.ZERO.plus(DIFFERENCE_TO_ERROR, both.get(0).distances(both.get(1)));
            double stepExcess = errors.correlation() / Math.max(ROUNDING, tolerance / 2);
            if (stepExcess > 1 && split < MAX_SPLIT) {
                split = Math.min(MAX_SPLIT, (int) Math.ceil(1.1 * split * Math.min(8, Math.pow(stepExcess, 0.25))));
            } else if (excess(errors, sizes) > TIME_SHARE
                    && doublings++ < MAX_DOUBLINGS
                    && 2 * intervals <= Experiment.MAX_POINTS) {
                intervals *= 2;
            } else {
                double floor = ROUNDING + coarse.interpolationError();
                return new Steps(coarse, errors.plus(floor, sizes).over(sizes));
            }
        }
    }

    /** The crystallites that the steps are tried on: fewer, where each is costly. */
    private Powder sample(ZeroQuantumSampler sampler) {
        int count = (int) Math.max(2, Math.min(SAMPLED_CRYSTALLITES, BUDGET_FLOPS / 4 / sampler.flops()));
        Powder powder = pair.probe().powder().orElseGet(() -> RandomisedSpirals.copies(count)
                .get(0));
        if (powder.size() <= count) {
            return powder;
        }
        // One from each equal stretch of the powder, each at another place in it.
        return Powder.of(IntStream.range(0, count)
                .mapToObj(i -> powder.crystallite((int) ((i + (0.5 + 0.618 * i) % 1) / count * powder.size())))
                .map(each -> new Crystallite(each.orientation(), 1))
                .toList());
    }

    /** How many times their goals some errors are. */
    double excess(ZeroQuantumSizes errors, ZeroQuantumSizes sizes) {
        return Math.max(
                errors.over(sizes).line() / LINE_GOAL,
                errors.rate() / Math.max(sizes.rate(), NO_TRANSFER / pair.durationS()) / RATE_GOAL);
    }
}
