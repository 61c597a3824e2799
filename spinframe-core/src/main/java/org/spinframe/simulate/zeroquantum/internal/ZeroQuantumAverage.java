package org.spinframe.simulate.zeroquantum.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/**
 * The powder average of a spin pair's zero-quantum line P(f), of its correlation function g(t) and of the exchange rate
 * that follows, with their errors.
 *
 * <p>The powder's error is the scatter among randomly turned copies of a spiral of orientations. With no powder given
 * those copies are the powder, and grow until the errors are small; a given powder is held against them.
 */
public final class ZeroQuantumAverage {

    private static final int FIRST_SPIRAL = 21;

    /** Standard errors in a stated error. By Student's t for eight copies, 96 in 100 averages lie within it. */
    private static final double COVERAGE = 2.5;

    /** A small powder says little of how large one must be, so one try grows it by no more than this. */
    private static final double MAX_GROWTH = 20;

    /** A line is rough in the angles, so its error falls with about this power of the powder's size. */
    private static final double CONVERGENCE = 0.6;

    /** Fewer orientations than this are single crystals, and stand for no powder. */
    private static final int FEWEST_ORIENTATIONS = 6;

    /** A powder's average, and its errors if they are known. */
    private record Mean(
            Powder powder, ZeroQuantumSums sums, ZeroQuantumSizes sizes, Optional<ZeroQuantumSizes> errors) {}

    private final ZeroQuantumPair pair;
    private final ZeroQuantumResolution resolution;
    private final double[] isotropicSquares;
    private final ZeroQuantumResolution.Steps steps;
    private final Mean mean;

    /** Computes it, for a range of frequencies and a largest error of g from the steps. */
    public ZeroQuantumAverage(ZeroQuantumPair pair, double fromHz, double toHz, double tolerance, Progress progress) {
        this.pair = pair;
        resolution = new ZeroQuantumResolution(pair, fromHz, toHz);
        isotropicSquares = pair.meanSquares(Powder.spiral(987));
        Optional<Powder> given = pair.probe().powder();
        steps = resolution.refine(tolerance, progress);
        mean = given.isPresent() || !pair.dependsOnOrientation()
                ? over(given.orElse(Powder.single(EulerAngles.ZERO)), progress)
                : grow(progress);
    }

    /** The average over the copies of a spiral. */
    private Mean overCopies(int orientations, String task, Progress progress) {
        List<Powder> copies = RandomisedSpirals.copies(orientations);
        List<ZeroQuantumSums> each = steps.sampler().averages(copies, task, progress);
        ZeroQuantumSums sums = steps.sampler().zero();
        each.forEach(copy -> sums.add(1.0 / RandomisedSpirals.COPIES, copy));
        ZeroQuantumValues values = resolution.values(sums, isotropicSquares);
        ZeroQuantumSizes errors = values.standardErrors(each.stream()
                .map(copy -> resolution.values(copy, isotropicSquares))
                .toList());
        Powder all = Powder.of(copies.stream()
                .flatMap(copy -> IntStream.range(0, orientations).mapToObj(copy::orientation))
                .toList());
        return new Mean(all, sums, values.sizes(), Optional.of(ZeroQuantumSizes.ZERO.plus(COVERAGE, errors)));
    }

    /** The largest spiral whose copies the budget pays for. */
    private int affordable() {
        return (int) Math.max(
                1,
                Math.min(
                        20_000,
                        ZeroQuantumResolution.BUDGET_FLOPS
                                / RandomisedSpirals.COPIES
                                / steps.sampler().flops()));
    }

    private Mean grow(Progress progress) {
        int size = RandomisedSpirals.fibonacci(Math.min(FIRST_SPIRAL, Math.max(5, affordable())));
        while (true) {
            Mean found = overCopies(size, "averaging " + RandomisedSpirals.COPIES * size + " orientations", progress);
            double growth = growth(found);
            int next = RandomisedSpirals.fibonacci(
                    Math.min(affordable(), size * Math.min(MAX_GROWTH, Math.max(3, 2 * growth))));
            if (growth <= 1 || next < 2 * size) {
                return found;
            }
            size = next;
        }
    }

    /** By what factor a powder must grow to meet the goals. */
    private double growth(Mean found) {
        return found.errors
                .map(errors -> Math.pow(resolution.excess(errors, found.sizes), 1 / CONVERGENCE))
                .orElse(0.0);
    }

    private Mean over(Powder powder, Progress progress) {
        // Without spinning γ is a turn about the field, which changes nothing.
        Powder distinct = SampleMotion.of(pair.probe()).isStatic() ? powder.withGammaAngles(1) : powder;
        ZeroQuantumSums sums = steps.sampler()
                .averages(List.of(distinct), "averaging " + powder, progress)
                .get(0);
        ZeroQuantumValues values = resolution.values(sums, pair.meanSquares(powder));
        if (!pair.dependsOnOrientation() || powder.orientations() < FEWEST_ORIENTATIONS) {
            return new Mean(
                    powder,
                    sums,
                    values.sizes(),
                    pair.dependsOnOrientation() ? Optional.empty() : Optional.of(ZeroQuantumSizes.ZERO));
        }
        int size = Math.max(
                (distinct.size() + RandomisedSpirals.COPIES - 1) / RandomisedSpirals.COPIES,
                RandomisedSpirals.fibonacci(Math.min(3.0 * distinct.size(), affordable() / 8.0)));
        Mean check = overCopies(size, "checking the powder", progress);
        ZeroQuantumSizes distances = values.distances(resolution.values(check.sums, isotropicSquares));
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
        return steps.shares().with(mean.sizes, (share, size) -> share * size);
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
                steps.shares().correlation(),
                mean.errors
                        .map(errors -> OptionalDouble.of(errors.correlation()))
                        .orElse(OptionalDouble.empty()),
                steps.sampler().describe());
    }
}
