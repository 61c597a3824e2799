package org.spinframe.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.spinframe.formats.Source;
import org.spinframe.formats.experiment.ControlFile;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.ensemble.Batch;
import org.spinframe.optimize.ensemble.MemberSampler;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.optimize.grape.TransferBatch;

/** Times the gradient of the n-ca task for one member of its ensemble, in Spinframe and in a SIMPSON binary, on one core. */
public final class GradientComparison {
    /** The gradients that n-ca-gradient.in takes, times its crystallites. */
    private static final int SIMPSON_MEMBERS = 3 * 89;

    private GradientComparison() {}

    /** Takes the sources' folder and the SIMPSON binary. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0], "spinframe-benchmarks/workloads");
        String simpson = arguments[1].contains("/")
                ? Path.of(arguments[1]).toAbsolutePath().toString()
                : arguments[1];
        double theirs =
                Timed.median(folder, List.of(simpson, "n-ca-gradient.in")).seconds() / SIMPSON_MEMBERS;
        ControlProblem problem = ControlFile.of(ExperimentFile.open(Source.of(folder.resolve("n-ca.yaml"))))
                .problem();
        ParameterPool pool = new ParameterPool(problem);
        Batch batch = TransferBatch.factory(problem, pool).create(0, 1);
        MemberSampler sampler = new MemberSampler(pool, pool.shares());
        SplittableRandom random = new SplittableRandom(1);
        double[] rf = random.doubles(
                        2L
                                * problem.elements().stream()
                                        .mapToInt(FreeElement::slices)
                                        .sum(),
                        -1e4,
                        1e4)
                .toArray();
        double[] seconds = new double[2001];
        for (int round = 0; round < seconds.length; round++) {
            long start = System.nanoTime();
            batch.addGradient(batch.values(sampler.members(0, batch.size(), random), rf), new double[rf.length]);
            seconds[round] = (System.nanoTime() - start) / 1e9 / batch.size();
        }
        Arrays.sort(seconds);
        double ours = seconds[seconds.length / 2];
        System.out.printf(
                Locale.ROOT,
                "A member's gradient: SIMPSON %.0f us, Spinframe %.1f us, ratio %.0f%n",
                1e6 * theirs,
                1e6 * ours,
                theirs / ours);
    }
}
