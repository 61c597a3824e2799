package org.spinframe.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;
import org.spinframe.Progress;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.operation.scan.ScanRecipe;
import org.spinframe.simulate.ChunkResult;
import org.spinframe.simulate.EvaluationPlan;
import org.spinframe.simulate.ScanChunks;
import org.spinframe.simulate.TimeSteps;

/** What a worker does with a scan that it knows only from its recipe. */
final class Share {
    /**
     * What the first stage finds for a chunk: the exact engine's steps and batches, or another engine's whole result.
     */
    record Survey(
            int chunk,
            @Nullable TimeSteps steps,
            int batches,
            double flops,
            @Nullable ChunkResult result) implements Serializable {}

    /** Some batches in a row of one chunk. */
    record Batches(int chunk, TimeSteps steps, int from, int to) implements Serializable {}

    /** Their sums, each kept apart so that the driver can add them in the order that one machine would. */
    record Sums(int chunk, List<EvaluationPlan.Part> batches) implements Serializable {}

    /** The scan that this process last worked on; reading its files again for every task would cost more than the task. */
    private static final AtomicReference<Map.@Nullable Entry<ScanRecipe, ScanChunks>> LAST = new AtomicReference<>();

    private Share() {}

    private static ScanChunks chunks(ScanRecipe recipe) {
        Map.Entry<ScanRecipe, ScanChunks> known = LAST.get();
        if (known == null || !known.getKey().equals(recipe)) {
            known = Map.entry(recipe, recipe.chunks());
            LAST.set(known);
        }
        return known.getValue();
    }

    static Survey survey(ScanRecipe recipe, int chunk) {
        return onOwnCores(progress -> {
            ScanChunks scan = chunks(recipe);
            Optional<TimeSteps> steps = scan.chooseSteps(chunk, progress);
            if (steps.isEmpty()) {
                return new Survey(chunk, null, 0, 0, scan.compute(chunk, progress));
            }
            EvaluationPlan plan = scan.plan(chunk, steps.get());
            return new Survey(chunk, steps.get(), plan.parts(), plan.flops(), null);
        });
    }

    static Sums sum(ScanRecipe recipe, Batches task) {
        return onOwnCores(progress -> {
            EvaluationPlan plan = chunks(recipe).plan(task.chunk, task.steps);
            return new Sums(
                    task.chunk, Parallel.map(task.to - task.from, index -> plan.runPart(task.from + index, progress)));
        });
    }

    /** Keeps the engine to the cores that Spark gave the task, and stops it when Spark kills the task. */
    private static <T> T onOwnCores(Function<Progress, T> work) {
        TaskContext context = TaskContext.get();
        Progress progress = (task, fraction) -> {
            if (context.isInterrupted()) {
                throw new CancellationException();
            }
        };
        ForkJoinPool pool =
                new ForkJoinPool((int) Math.ceil(SparkEnv.get().conf().getDouble("spark.task.cpus", 1)));
        try {
            return CompletableFuture.supplyAsync(() -> work.apply(progress), pool)
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
