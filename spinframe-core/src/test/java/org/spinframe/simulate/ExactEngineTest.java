package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinframe.simulate.DenseReferee.MAS;
import static org.spinframe.simulate.DenseReferee.check;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

/** The exact engine as a whole: its tolerance, threads, scans, limits and cancellation. */
class ExactEngineTest {
    @Property(tries = 60, seed = "1")
    void randomExperimentsMeetATightTolerance(@ForAll long seed) {
        Samples samples = new Samples(seed);
        check(samples.experiment(samples.system()), 1e-5, 1.5e-7);
    }

    @Test
    void theNumbersDoNotDependOnTheThreads() throws Exception {
        Samples samples = new Samples(12);
        Experiment experiment =
                samples.experiment(samples.system("13C 13C 1H", 1)).withPowder(Powder.spiral(700));
        List<Simulation> runs = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            runs.add(CompletableFuture.supplyAsync(() -> new ExactEngine().simulate(experiment), pool)
                    .get());
            pool.shutdown();
        }
        assertThat(runs.get(0).distanceTo(runs.get(1))).isZero();
    }

    @Property(tries = 5, seed = "13")
    void aScanEqualsItsPointsOneByOne(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Experiment base = samples.experiment(samples.system("13C 13C 1H", 1));
        List<ScanAxis> axes = List.of(
                new ScanAxis("rate", "Hz", List.of(25e3, 31e3)),
                new ScanAxis("scale", "", List.of(0.0, 0.7, 1.2)),
                new ScanAxis("shift", "Hz", List.of(0.0, 4e3)));
        ScanGrid grid = new ScanGrid(axes, at -> base.withSpinning(
                        Spinning.magicAngle(axes.get(0).values().get(at.get(0))))
                .withSequence(base.sequence().scaled(C, axes.get(1).values().get(at.get(1))))
                .withSystem(base.system().withOffset(1, axes.get(2).values().get(at.get(2)))));
        ScanResult scan = Scan.run(grid, new ExactEngine(1e-6), Progress.NONE);
        assertThat(grid.indices(7)).containsExactly(1, 0, 1);
        for (int point = 0; point < grid.points(); point++) {
            List<Signal> alone =
                    new ExactEngine(1e-7).simulate(grid.experiment(point)).signals();
            // Of a start along z on a channel without rf, A.m alone would be 0 at every point.
            for (int signal = 0; signal < base.detect().size(); signal++) {
                assertThat(scan.signals()
                                .get(signal)
                                .at(point)
                                .minus(alone.get(signal).end())
                                .abs())
                        .isLessThan(1.1e-6);
            }
        }
    }

    @Test
    void aSystemThatCannotFitIsRefusedWithItsSize() {
        Experiment experiment = new Samples(1)
                .observed(
                        new Samples(1).system("1H ".repeat(20).strip(), 1),
                        MAS,
                        PulseSequence.on(H, new Element.Pulse(1e4, 0, 1e-4)));
        assertThatThrownBy(() -> new ExactEngine().simulate(experiment))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("1048576 states")
                .hasMessageContaining("17600 GB");
    }

    @Test
    void progressCanCancel() {
        Samples samples = new Samples(14);
        Progress cancel = (task, fraction) -> {
            throw new CancellationException();
        };
        assertThatThrownBy(() -> new ExactEngine().simulate(samples.experiment(samples.system()), cancel))
                .isInstanceOf(CancellationException.class);
    }
}
