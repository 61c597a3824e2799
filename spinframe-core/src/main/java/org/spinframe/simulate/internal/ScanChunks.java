package org.spinframe.simulate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.experiment.internal.SignalArrays;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.ScanResult;
import org.spinframe.simulate.exact.run.PowderIntegration;
import org.spinframe.simulate.exact.run.StepChoice;

/**
 * A scan cut into runs of points. A chunk's numbers depend on the scan alone, not on when or where it is computed, so a
 * resumed or distributed scan equals one that ran in one go.
 */
public final class ScanChunks {
    private static final int SURVEYED_POINTS = 48;

    /** Enough lanes in a chunk that choosing its steps is a small part of its work. */
    private static final int CHUNK_LANES = 16_384;

    private static final int MAX_CHUNK_POINTS = 64;

    /** Above this many states one point keeps the cores busy for long enough. */
    private static final int MAX_SHARED_STATES = 32;

    private final ScanGrid grid;
    private final Engine engine;
    private final Powder fallback;
    private final Experiment first;
    private final int size;

    /** Takes the powder for the points that name none, as {@link #powder} of a planned scan gives it. */
    public ScanChunks(ScanGrid grid, Engine engine, Powder fallback) {
        this.grid = grid;
        this.engine = engine;
        this.fallback = fallback;
        first = experiment(0);
        Observables.requireStart(first);
        boolean shared = engine instanceof ExactEngine && first.system().dimension() <= MAX_SHARED_STATES;
        long lanes = (long) powder().size() * first.rfProfile().parts().size();
        int most = shared ? (int) Math.max(1, Math.min(MAX_CHUNK_POINTS, CHUNK_LANES / lanes)) : 1;
        int count = (grid.points() + most - 1) / most;
        size = (grid.points() + count - 1) / count;
    }

    /** Where the scan names no powder, takes the largest that its ends and its most orientation-dependent points need. */
    public static ScanChunks plan(ScanGrid grid, Engine engine, Progress progress) {
        Powder powder = grid.experiment(0).powder().orElse(null);
        if (powder == null) {
            powder = IntStream.concat(IntStream.of(0, grid.points() - 1), demanding(grid, progress))
                    .distinct()
                    .mapToObj(point -> engine.simulate(grid.experiment(point).withPoints(2), progress)
                            .powder())
                    .max(Comparator.comparingInt(Powder::size))
                    .orElseThrow();
        }
        return new ScanChunks(grid, engine, powder);
    }

    /** A resonance needs the most orientations, so a rough exact survey looks for the points where a small powder fails worst. */
    private static IntStream demanding(ScanGrid grid, Progress progress) {
        int[] points = Arrays.stream(Grids.even(0, grid.points() - 1, Math.min(grid.points(), SURVEYED_POINTS)))
                .mapToInt(point -> (int) Math.round(point))
                .toArray();
        List<Double> errors = Parallel.map(points.length, index -> new ExactEngine(1e-2)
                .simulate(
                        grid.experiment(points[index]).withPoints(2).withPowder(Powder.spiral(34)),
                        progress.part(
                                "choosing the powder", (double) index / points.length, (double) index / points.length))
                .powderError()
                .orElse(0));
        return IntStream.range(0, points.length)
                .boxed()
                .sorted(Comparator.comparing(index -> -errors.get(index)))
                .limit(3)
                .mapToInt(index -> points[index]);
    }

    private Experiment experiment(int point) {
        Experiment experiment = grid.experiment(point).withPoints(2);
        return experiment.powder().isPresent() ? experiment : experiment.withPowder(fallback);
    }

    /** The first point's powder. */
    public Powder powder() {
        return first.powder().orElseThrow();
    }

    public int count() {
        return (grid.points() + size - 1) / size;
    }

    /** How many numbers a chunk's result has. */
    public int values(int chunk) {
        return 2 * first.detect().size() * points(chunk);
    }

    public int firstPoint(int chunk) {
        return chunk * size;
    }

    public int points(int chunk) {
        return Math.min(size, grid.points() - chunk * size);
    }

    private List<Experiment> experiments(int chunk) {
        List<Experiment> experiments = IntStream.range(0, points(chunk))
                .mapToObj(index -> experiment(chunk * size + index))
                .toList();
        if (experiments.stream()
                .anyMatch(each -> each.detect().size() != first.detect().size())) {
            throw new InvalidInputException(
                    "the scan's points detect different numbers of operators", "Detect the same ones everywhere");
        }
        return experiments;
    }

    /** A chunk's work for the exact engine, or nothing for another. */
    public Optional<PowderIntegration> workload(int chunk) {
        if (!(engine instanceof ExactEngine exact)) {
            return Optional.empty();
        }
        return Optional.of(new PowderIntegration(
                experiments(chunk), each -> new double[] {each.sequence().durationS()}, exact.tolerance()));
    }

    /** A chunk's result, from its run with all batches added. */
    public ChunkResult result(int chunk, PowderIntegration.Run run) {
        List<Double> values = new ArrayList<>();
        double powderError = 0;
        for (int point = 0; point < points(chunk); point++) {
            Arrays.stream(run.sum(point).average()).forEach(values::add);
            powderError = Math.max(powderError, run.sum(point).error().orElse(Double.NaN));
        }
        return new ChunkResult(chunk, values, run.error(), powderError);
    }

    public ChunkResult compute(int chunk, Progress progress) {
        Optional<PowderIntegration> workload = workload(chunk);
        if (workload.isPresent()) {
            List<StepChoice> steps = workload.get().calibrate(progress.part("", 0, 0.05));
            return result(chunk, workload.get().prepare(steps).complete(progress.part("", 0.05, 1), ""));
        }
        Simulation simulation = engine.simulate(experiments(chunk).get(0), progress);
        List<Double> values = simulation.signals().stream()
                .flatMap(signal -> Stream.of(signal.end().re(), signal.end().im()))
                .toList();
        return new ChunkResult(
                chunk,
                values,
                simulation.estimatedError(),
                simulation.powderError().orElse(Double.NaN));
    }

    /** Computes some chunks on this machine, and hands over each as it is finished, one at a time. */
    public void compute(List<Integer> chunks, Progress progress, Consumer<ChunkResult> sink) {
        DoubleAdder done = new DoubleAdder();
        Object handover = new Object();
        IntConsumer task = index -> {
            AtomicInteger own = new AtomicInteger();
            Progress part = (ignored, fraction) -> {
                int now = (int) (1000 * fraction);
                done.add(Math.max(0, now - own.getAndAccumulate(now, Math::max)) / 1000.0);
                progress.report("scanning", done.sum() / chunks.size());
            };
            ChunkResult result = compute(chunks.get(index), part);
            synchronized (handover) {
                sink.accept(result);
            }
            part.report("", 1);
        };
        // Large systems go one after another, so that the memory that each may take is taken once.
        if (first.system().dimension() <= MAX_SHARED_STATES) {
            Parallel.forEach(chunks.size(), task);
        } else {
            IntStream.range(0, chunks.size()).forEach(task);
        }
    }

    /** The whole scan, from every chunk's result in order. */
    public ScanResult assemble(List<ChunkResult> results) {
        double[] values = results.stream()
                .flatMap(result -> result.values().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        double powderError =
                results.stream().mapToDouble(ChunkResult::powderError).max().orElseThrow();
        return new ScanResult(
                grid.axes(),
                SignalArrays.signals(first.detect(), values),
                powder(),
                results.stream().mapToDouble(ChunkResult::error).max().orElseThrow(),
                Double.isNaN(powderError) ? OptionalDouble.empty() : OptionalDouble.of(powderError));
    }
}
