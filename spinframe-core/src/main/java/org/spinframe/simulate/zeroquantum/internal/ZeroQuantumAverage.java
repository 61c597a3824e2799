package org.spinframe.simulate.zeroquantum.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/**
 * The powder average of a zero-quantum line, with its errors.
 *
 * <p>The samples and steps are refined on a few crystallites, until twice as many change little. The powder's error comes
 * from copies of a spiral, each turned by a seeded random rotation. Every crystallite of a copy is then uniform in all
 * three angles, so the copies are independent and unbiased, and their scatter gives a standard error that covers γ too.
 * With no powder given they are the powder; a given one is held against them.
 */
public final class ZeroQuantumAverage {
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

    /** What the powder grows for, as shares of the line's highest point and of the rate. */
    private static final double LINE_GOAL = 0.02;

    private static final double RATE_GOAL = 0.1;

    /** The share of those goals that is left to the samples and steps. */
    private static final double TIME_SHARE = 0.1;

    /** A rate that transfers less than this in the whole sequence need not converge. */
    private static final double NO_TRANSFER = 1e-6;

    private static final int COPIES = 8;
    private static final int FIRST_SPIRAL = 21;

    /** Standard errors in a stated error. By Student's t for eight copies, 96 in 100 averages lie within it. */
    private static final double COVERAGE = 2.5;

    /** A small powder says little of how large one must be, so one try grows it by no more than this. */
    private static final double MAX_GROWTH = 20;

    /** A line is rough in the angles, so its error falls with about this power of the powder's size. */
    private static final double CONVERGENCE = 0.6;

    /** The work that a powder may grow to: some seconds. */
    private static final double BUDGET_FLOPS = 8e9;

    /** Fewer orientations than this are single crystals, and stand for no powder. */
    private static final int FEWEST_ORIENTATIONS = 6;

    /** A sampler, and its errors as shares. */
    private record Steps(ZeroQuantumSampler sampler, ZeroQuantumSizes shares) {}

    /** A powder's average, and its errors if they are known. */
    private record Mean(
            Powder powder, ZeroQuantumSums sums, ZeroQuantumSizes sizes, Optional<ZeroQuantumSizes> errors) {}

    private final ZeroQuantumPair pair;
    private final double fromHz;
    private final double toHz;
    private final double[] isotropicSquares;
    private final Steps steps;
    private final Mean mean;

    /** Computes it, for a range of frequencies and a largest error of g from the steps. */
    public ZeroQuantumAverage(ZeroQuantumPair pair, double fromHz, double toHz, double tolerance, Progress progress) {
        this.pair = pair;
        this.fromHz = fromHz;
        this.toHz = toHz;
        isotropicSquares = pair.meanSquares(Powder.spiral(987));
        Optional<Powder> given = pair.probe().powder();
        steps = refine(tolerance, progress);
        mean = given.isPresent() || !pair.dependsOnOrientation()
                ? over(given.orElse(Powder.single(EulerAngles.ZERO)), progress)
                : grow(progress);
    }

    private ZeroQuantumValues values(ZeroQuantumSums sums, double[] meanSquares) {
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

    private Steps refine(double tolerance, Progress progress) {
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
        Powder powder = pair.probe().powder().orElseGet(() -> copies(count).get(0));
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
    private double excess(ZeroQuantumSizes errors, ZeroQuantumSizes sizes) {
        return Math.max(
                errors.over(sizes).line() / LINE_GOAL,
                errors.rate() / Math.max(sizes.rate(), NO_TRANSFER / pair.durationS()) / RATE_GOAL);
    }

    private static List<Powder> copies(int orientations) {
        Random random = new Random(orientations * 0x9E3779B97F4A7C15L);
        Powder spiral = Powder.spiral(orientations);
        List<Powder> copies = new ArrayList<>();
        while (copies.size() < COPIES) {
            Rotation turn = new EulerAngles(
                            360 * random.nextDouble(),
                            Math.toDegrees(Math.acos(1 - 2 * random.nextDouble())),
                            360 * random.nextDouble())
                    .rotation();
            copies.add(Powder.of(IntStream.range(0, orientations)
                    .mapToObj(index ->
                            turn.after(spiral.orientation(index).orientation().rotation()))
                    .map(rotation -> new Crystallite(EulerAngles.of(rotation), 1))
                    .toList()));
        }
        return copies;
    }

    /** The average over the copies of a spiral. */
    private Mean overCopies(int orientations, String task, Progress progress) {
        List<Powder> copies = copies(orientations);
        List<ZeroQuantumSums> each = steps.sampler.averages(copies, task, progress);
        ZeroQuantumSums sums = steps.sampler.zero();
        each.forEach(copy -> sums.add(1.0 / COPIES, copy));
        ZeroQuantumValues values = values(sums, isotropicSquares);
        ZeroQuantumSizes errors = values.standardErrors(
                each.stream().map(copy -> values(copy, isotropicSquares)).toList());
        Powder all = Powder.of(copies.stream()
                .flatMap(copy -> IntStream.range(0, orientations).mapToObj(copy::orientation))
                .toList());
        return new Mean(all, sums, values.sizes(), Optional.of(ZeroQuantumSizes.ZERO.plus(COVERAGE, errors)));
    }

    /** The largest spiral whose copies the budget pays for. */
    private int affordable() {
        return (int) Math.max(1, Math.min(20_000, BUDGET_FLOPS / COPIES / steps.sampler.flops()));
    }

    private Mean grow(Progress progress) {
        int size = fibonacci(Math.min(FIRST_SPIRAL, Math.max(5, affordable())));
        while (true) {
            Mean found = overCopies(size, "averaging " + COPIES * size + " orientations", progress);
            double growth = growth(found);
            int next = fibonacci(Math.min(affordable(), size * Math.min(MAX_GROWTH, Math.max(3, 2 * growth))));
            if (growth <= 1 || next < 2 * size) {
                return found;
            }
            size = next;
        }
    }

    /** The largest Fibonacci number up to a limit; spirals of those sizes are the most even. */
    private static int fibonacci(double limit) {
        int number = 1;
        for (int before = 1; number + before <= limit; before = number - before) {
            number += before;
        }
        return number;
    }

    /** By what factor a powder must grow to meet the goals. */
    private double growth(Mean found) {
        return found.errors
                .map(errors -> Math.pow(excess(errors, found.sizes), 1 / CONVERGENCE))
                .orElse(0.0);
    }

    private Mean over(Powder powder, Progress progress) {
        // Without spinning γ is a turn about the field, which changes nothing.
        Powder distinct = SampleMotion.of(pair.probe()).isStatic() ? powder.withGammaAngles(1) : powder;
        ZeroQuantumSums sums = steps.sampler
                .averages(List.of(distinct), "averaging " + powder, progress)
                .get(0);
        ZeroQuantumValues values = values(sums, pair.meanSquares(powder));
        if (!pair.dependsOnOrientation() || powder.orientations() < FEWEST_ORIENTATIONS) {
            return new Mean(
                    powder,
                    sums,
                    values.sizes(),
                    pair.dependsOnOrientation() ? Optional.empty() : Optional.of(ZeroQuantumSizes.ZERO));
        }
        int size = Math.max(
                (distinct.size() + COPIES - 1) / COPIES,
                fibonacci(Math.min(3.0 * distinct.size(), affordable() / 8.0)));
        Mean check = overCopies(size, "checking the powder", progress);
        ZeroQuantumSizes distances = values.distances(values(check.sums, isotropicSquares));
        return new Mean(powder, sums, values.sizes(), check.errors.map(errors -> errors.plus(1, distances)));
    }

    /** The c_k for which P(f) = Re Σ c_k e^(−i2πf·k·dwell). */
    public Signal lags() {
        return mean.sums.lags();
    }

    /** The highest point of P among the frequencies, and the rates. */
    public ZeroQuantumSizes sizes() {
        return mean.sizes;
    }

    /** The errors from samples and steps. */
    public ZeroQuantumSizes timeErrors() {
        return steps.shares.with(mean.sizes, (share, size) -> share * size);
    }

    /** The distances from the average over all orientations; none for a few single crystals. */
    public Optional<ZeroQuantumSizes> powderErrors() {
        return mean.errors;
    }

    /** The size of a spiral that should meet the goals, if this powder misses them. */
    public OptionalInt orientationsNeeded() {
        double growth = growth(mean);
        double needed = Math.min(Powder.MAX_ORIENTATIONS, 2 * growth * Math.max(mean.powder.size(), 100));
        double unit = Math.pow(10, Math.floor(Math.log10(needed)));
        return growth > 1 ? OptionalInt.of((int) (unit * Math.ceil(needed / unit))) : OptionalInt.empty();
    }

    /** g(t), which the same samples hold. */
    public Simulation correlation() {
        Signal g = mean.sums.correlation();
        return new Simulation(
                Grids.even(0, pair.durationS(), g.size()),
                List.of(g),
                mean.powder,
                steps.shares.correlation(),
                mean.errors
                        .map(errors -> OptionalDouble.of(errors.correlation()))
                        .orElse(OptionalDouble.empty()),
                steps.sampler.describe());
    }
}
