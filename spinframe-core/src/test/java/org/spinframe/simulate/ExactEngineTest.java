package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

/** Every fast path against the dense referee. */
class ExactEngineTest {
    private static final Spinning MAS = Spinning.magicAngle(25e3);

    private static String check(Experiment experiment, double tolerance, double refereeStep) {
        Simulation simulation = new ExactEngine(tolerance).simulate(experiment);
        assertThat(Dense.distance(experiment, simulation, refereeStep))
                .as(simulation.method())
                .isLessThan(tolerance);
        assertThat(simulation.estimatedError()).isLessThan(tolerance);
        return simulation.method();
    }

    @Property(tries = 60, seed = "1")
    void randomExperimentsMeetATightTolerance(@ForAll long seed) {
        Samples samples = new Samples(seed);
        check(samples.experiment(samples.system()), 1e-5, 1.5e-7);
    }

    @Property(tries = 8, seed = "2")
    void repeatsBecomePowers(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Element body = new Element.Repeat(
                40,
                samples.between(0, 360),
                List.of(new Element.Pulse(4e4, 20, 7e-6, 9e3), new Element.Ramp(1e4, 5e4, 70, 3e-6)));
        PulseSequence sequence = PulseSequence.on(C, new Element.Delay(3e-6), body)
                .with(H, List.of(new Element.Pulse(3e4, 10, 3e-4, 4e3)));
        assertThat(check(samples.observed(samples.system("13C 13C 1H", 1), MAS, sequence), 1e-5, 2e-7))
                .contains("powers of repeated blocks");
    }

    @Property(tries = 6, seed = "3")
    void constantRfSharesOnePeriodAmongTimesAndGammaAngles(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = samples.observed(
                samples.system("13C 13C", 1),
                MAS,
                PulseSequence.on(C, new Element.Pulse(3e4, 40, samples.between(5e-4, 9e-4), 2e3)));
        assertThat(check(experiment, 1e-5, 2e-7)).contains("one rotor period for all constant rf");
        Experiment sampled = samples.observed(
                        experiment.system(), MAS, PulseSequence.on(C, new Element.Pulse(3e4, 40, 16e-5, 2e3)))
                .withPoints(33);
        assertThat(check(sampled.withPowder(Powder.spiral(2).withGammaAngles(8)), 1e-5, 2e-7))
                .contains("gamma angles as time shifts");
    }

    @Property(tries = 6, seed = "4")
    void rampsAndStaircasesAreInterpolated(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double[] steps = Grids.even(8e3, 1e4, 60);
        double[] phases = Arrays.stream(steps).map(hz -> hz > 9e3 ? 180 : 20).toArray();
        for (Element rf : List.of(
                new Element.Ramp(1e4, 7e3, 30, samples.between(4e-3, 5e-3)),
                Shape.even(60 * samples.between(8e-5, 1.3e-4), steps, phases))) {
            Experiment experiment = samples.observed(
                    samples.system("13C 1H", 1),
                    MAS,
                    PulseSequence.on(H, new Element.Delay(7e-6), rf)
                            .with(C, List.of(new Element.Pulse(5e3, 0, 9e-3, 500))));
            assertThat(check(experiment, 1e-4, 8e-7)).contains("interpolated in the amplitude");
        }
    }

    @Test
    void staticPiecesAreSquaredAndEqualOnesShared() {
        Samples samples = new Samples(5);
        List<Element> unrolled = IntStream.range(0, 12)
                .<Element>mapToObj(k -> new Element.Pulse(5e4, 31 * k * k, 1e-4))
                .toList();
        assertThat(check(
                        samples.observed(
                                samples.system("2H 13C", 1), Spinning.STATIC, PulseSequence.EMPTY.with(C, unrolled)),
                        1e-5,
                        1e-5))
                .contains("squared steps", "equal pieces computed once");
    }

    @Test
    void largeBlocksRunByColumns() {
        Samples samples = new Samples(6);
        Element cycle = new Element.Repeat(
                4, 90, List.of(new Element.Delay(8e-6), new Element.Pulse(1e5, 0, 4e-6), new Element.Delay(8e-6)));
        Experiment experiment = samples.observed(
                samples.system("1H 1H 1H 1H 1H 1H", 1),
                Spinning.magicAngle(5e4),
                PulseSequence.on(H, cycle, new Element.Pulse(2e4, 30, 4.3e-5)));
        assertThat(check(experiment.withPowder(Powder.single(samples.angles())), 1e-4, 5e-7))
                .contains("blocks of up to 64");
    }

    /** Nine spins fill several panels. Without couplings to the rest, a pair of them must move as it does alone. */
    @Test
    void severalPanelsAgreeWithASmallSystem() {
        SpinSystem.Builder builder = SpinSystem.builder()
                .spin("A", H)
                .spin("B", H)
                .add(new Interaction.Dipolar(0, 1, Tensor.axial(-9e3, EulerAngles.ZERO)));
        PulseSequence sequence =
                PulseSequence.on(H, new Element.Delay(2e-5), new Element.Pulse(4e4, 30, 1e-5), new Element.Delay(1e-5));
        Function<SpinSystem, Simulation> run = system -> new ExactEngine(1e-5)
                .simulate(Experiment.of(system, MAS, sequence)
                        .observing("A.x", "B.z", "A.p")
                        .withPoints(3)
                        .withPowder(Powder.single(new EulerAngles(0, 50, 10))));
        Simulation small = run.apply(builder.build());
        IntStream.range(2, 9)
                .forEach(spin -> builder.spin("S" + spin, H).add(new Interaction.Shift(spin, 500.0 * spin)));
        assertThat(run.apply(builder.build()).distanceTo(small)).isLessThan(2e-5);
    }

    @Test
    void rfProfilesAreLanes() {
        Samples samples = new Samples(7);
        RfProfile profile = new RfProfile(
                List.of(new RfProfile.Part(Map.of(C, 0.8), 1), new RfProfile.Part(Map.of(C, 1.1, H, 0.0), 3)));
        check(
                samples.observed(
                                samples.system("13C 1H", 1),
                                MAS,
                                PulseSequence.on(C, new Element.Ramp(2e4, 3e4, 0, 2e-4))
                                        .with(H, samples.timeline(0, 1)))
                        .withRfProfile(profile),
                1e-5,
                2e-7);
    }

    @Test
    void piecesTooManyToListAreWalked() {
        Element unsynchronised = times(
                60_000,
                new Element.Repeat(
                        1,
                        List.of(new Element.Pulse(2e3, 0, Math.PI * 1e-9), new Element.Pulse(1e3, 0, Math.E * 1e-9))));
        Experiment experiment = Experiment.of(Samples.pair(C, H, 1e-3, 0, 0), MAS, PulseSequence.on(C, unsynchronised))
                .observing("A.z", "A.z")
                .withPoints(2)
                .withPowder(Powder.spiral(1));
        assertThat(Samples.signal(experiment).end().re())
                .isCloseTo(Math.cos(2 * Math.PI * 6e4 * (2e-6 * Math.PI + 1e-6 * Math.E)), within(1e-6));
    }

    @Test
    void aBillionRepetitionsAreNeverUnrolled() {
        Experiment experiment = Samples.lone(C, 0, times(1_000_000_000, new Element.Pulse(1.25, 0, 1e-9)))
                .observing("A.z", "A.y")
                .withPoints(3);
        // At the end the signal is flat in the angle, so only the middle shows a small error in it.
        Signal signal = Samples.signal(experiment);
        assertThat(signal.at(1).re()).isCloseTo(Math.sqrt(0.5), within(1e-6));
        assertThat(signal.end().re()).isCloseTo(-1, within(1e-6));
    }

    @Test
    void weakRfWithALargeOffset() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", C)
                .add(new Interaction.Shift(0, 1e5))
                .add(new Interaction.Csa(0, new Tensor(8e4, 0.5, EulerAngles.ZERO)))
                .build();
        check(
                new Samples(8)
                        .observed(
                                system, Spinning.magicAngle(5e4), PulseSequence.on(C, new Element.Pulse(400, 0, 4e-3)))
                        .observing("A.z", "A.z", "A.p"),
                1e-3,
                1.5e-7);
    }

    @Test
    void longMixing() {
        check(
                new Samples(9)
                        .observed(Samples.pair(C, C, -2e3, 0, 24.9e3), MAS, PulseSequence.on(C, new Element.Delay(0.1)))
                        .observing("A.z", "B.z")
                        .withPowder(Powder.spiral(2)),
                1e-3,
                8e-7);
    }

    @Test
    void slowSpinningWithALargeCsa() {
        Samples samples = new Samples(10);
        SpinSystem system = SpinSystem.builder()
                .spin("A", C)
                .add(new Interaction.Csa(0, new Tensor(2e5, 0.7, samples.angles())))
                .build();
        check(
                samples.observed(
                        system, Spinning.magicAngle(500), PulseSequence.on(C, new Element.Pulse(5e3, 0, 3e-3))),
                1e-3,
                1e-7);
    }

    @Test
    void megahertzQuadrupoles() {
        Samples samples = new Samples(11);
        Isotope sodium = Isotope.named("23Na");
        SpinSystem system = SpinSystem.builder()
                .protonFrequencyHz(4e8)
                .spin("A", sodium)
                .add(new Interaction.Quadrupole(0, new Tensor(4e6, 0.4, samples.angles()), 2))
                .build();
        check(
                samples.observed(
                        system,
                        MAS,
                        PulseSequence.on(sodium, new Element.Pulse(8e4, 0, 5e-5), new Element.Delay(1e-5))),
                1e-3,
                8e-9);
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
