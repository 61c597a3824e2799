package org.spinframe.spark;

import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.operation.scan.Cluster;
import org.spinframe.operation.scan.ScanRecipe;
import org.spinframe.simulate.ChunkResult;
import org.spinframe.simulate.EvaluationPlan;
import org.spinframe.simulate.ScanChunks;

/**
 * Spreads a scan over Spark in waves of chunks. One stage chooses each chunk's steps, and a second runs its batches, which
 * divide its points and its crystallites. The driver adds the batches in order, so the numbers are those of one machine.
 */
public final class SparkCluster implements Cluster {
    private static final int MIN_WAVE = 32;
    private static final int TASKS_PER_CORE = 4;

    /** A task is worth sending from about a tenth of a second, and is cheap to lose up to about a minute. */
    private static final double LEAST_TASK_FLOPS = 2e9;

    private static final double MOST_TASK_FLOPS = 1e12;

    /** Those of scripts/environment.sh, which a cluster lacks, but for the collector, the heap and the start-up. */
    private static final String EXECUTOR_OPTIONS =
            "-XX:+IgnoreUnrecognizedVMOptions -Xss8m -XX:+UseParallelGC -XX:ObjectAlignmentInBytes=64 -XX:LoopUnrollLimit=200 -XX:LoopMaxUnroll=8";

    /** One class of each jar that the workers need and that Spark itself lacks. */
    private static final List<String> NEEDED = List.of(
            "org.spinframe.spark.SparkCluster",
            "org.spinframe.operation.scan.Cluster",
            "org.spinframe.formats.Source",
            "org.spinframe.Progress",
            "org.snakeyaml.engine.v2.api.LoadSettings",
            "org.apache.commons.csv.CSVFormat",
            "org.rcsb.cif.CifIO",
            "org.hipparchus.linear.RealMatrix",
            "org.hipparchus.transform.FastFourierTransformer");

    @Override
    public void compute(
            String master, ScanRecipe recipe, List<Integer> chunks, Progress progress, Consumer<ChunkResult> sink) {
        ScanChunks scan = recipe.chunks();
        // Spark finds our classes through the thread, and a pool's thread does not know the jar that spark-submit
        // loaded.
        Thread.currentThread().setContextClassLoader(SparkCluster.class.getClassLoader());
        try (JavaSparkContext spark = new JavaSparkContext(configuration(master, recipe))) {
            Broadcast<ScanRecipe> shared = spark.broadcast(recipe);
            for (int first = 0; first < chunks.size(); ) {
                // Workers may join or leave, so the cluster is measured again for each wave.
                int end = Math.min(
                        chunks.size(), first + Math.max(MIN_WAVE, 2 * TASKS_PER_CORE * spark.defaultParallelism()));
                wave(
                        spark,
                        shared,
                        scan,
                        List.copyOf(chunks.subList(first, end)),
                        progress.part("scanning", (double) first / chunks.size(), (double) end / chunks.size()),
                        sink);
                first = end;
            }
        }
    }

    private static void wave(
            JavaSparkContext spark,
            Broadcast<ScanRecipe> shared,
            ScanChunks scan,
            List<Integer> chunks,
            Progress progress,
            Consumer<ChunkResult> sink) {
        Map<Integer, Share.Survey> surveys = new TreeMap<>();
        Stages.run(spark, chunks, chunk -> Share.survey(shared.value(), chunk), (Share.Survey survey) -> {
            surveys.put(survey.chunk(), survey);
            Optional.ofNullable(survey.result()).ifPresent(sink);
            progress.report("", (survey.result() == null ? 0.15 : 1) * surveys.size() / chunks.size());
        });
        double even = surveys.values().stream().mapToDouble(Share.Survey::flops).sum()
                / (TASKS_PER_CORE * spark.defaultParallelism());
        List<Share.Batches> tasks = surveys.values().stream()
                .flatMap(survey -> tasks(survey, Math.max(LEAST_TASK_FLOPS, Math.min(MOST_TASK_FLOPS, even))))
                .toList();
        Map<Integer, List<EvaluationPlan.Part>> waiting = new HashMap<>();
        AtomicInteger done = new AtomicInteger();
        Stages.run(spark, tasks, task -> Share.sum(shared.value(), task), (Share.Sums sums) -> {
            Share.Survey survey = Objects.requireNonNull(surveys.get(sums.chunk()));
            List<EvaluationPlan.Part> batches = waiting.computeIfAbsent(sums.chunk(), chunk -> new ArrayList<>());
            batches.addAll(sums.batches());
            if (batches.size() == survey.batches()) {
                waiting.remove(sums.chunk());
                EvaluationPlan plan = scan.plan(sums.chunk(), Objects.requireNonNull(survey.steps()));
                sink.accept(scan.result(sums.chunk(), plan.combine(batches)));
            }
            progress.report("", 0.15 + 0.85 * done.incrementAndGet() / tasks.size());
        });
    }

    private static Stream<Share.Batches> tasks(Share.Survey survey, double flopsEach) {
        long count = (long) Math.min(survey.batches(), Math.ceil(survey.flops() / flopsEach + 1e-9));
        return LongStream.range(0, count)
                .mapToObj(task -> new Share.Batches(
                        survey.chunk(),
                        Objects.requireNonNull(survey.steps()),
                        (int) (survey.batches() * task / count),
                        (int) (survey.batches() * (task + 1) / count)));
    }

    /** Whatever spark-submit or a system property has set stays as it is. */
    private static SparkConf configuration(String master, ScanRecipe recipe) {
        if (!master.matches("local(\\[([1-9]\\d*|\\*)(,\\d+)?])?|yarn|spark://[^/\\s]+:\\d+|k8s://\\S+")) {
            throw new InvalidInputException(
                            "'" + master + "' is not a Spark master",
                            "Give one such as local[2], spark://host:7077 or yarn")
                    .at("--spark", 0);
        }
        SparkConf configuration = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "Spinframe scan of " + recipe.name())
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.executor.extraJavaOptions", EXECUTOR_OPTIONS);
        if (master.startsWith("local")) {
            return configuration.setIfMissing("spark.driver.host", "127.0.0.1");
        }
        return configuration.setIfMissing(
                "spark.jars",
                NEEDED.stream().map(SparkCluster::jarOf).distinct().collect(Collectors.joining(",")));
    }

    private static String jarOf(String className) {
        try {
            return Class.forName(className)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()
                    .toString();
        } catch (ClassNotFoundException | URISyntaxException missing) {
            throw new IllegalStateException(missing);
        }
    }
}
