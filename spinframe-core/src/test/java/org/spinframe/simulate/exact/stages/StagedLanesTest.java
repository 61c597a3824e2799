package org.spinframe.simulate.exact.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.SymmetrySequences;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.PreparedExperiment;
import org.spinframe.simulate.Scan;
import org.spinframe.simulate.ScanResult;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.DenseStages;
import org.spinframe.testing.OtherPowders;
import org.spinframe.testing.RandomStages;
import org.spinframe.testing.Samples;

class StagedLanesTest {
    private static final double RATE = 10e3;
    private static final List<Integer> BOTH = List.of(0, 1);
    private static final Experiment PAIR = Experiment.of(
                    Samples.pair(Samples.C, Samples.C, -2100, 1500, -900),
                    Spinning.magicAngle(RATE),
                    PulseSequence.EMPTY)
            .observing("13C.z", "13C.p", "A.z")
            .withPowder(Powder.spiral(21).withGammaAngles(3));
    private static final ExactEngine FINE = new ExactEngine(1e-7);

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("spinframe.stageSeeds", 40));
    }

    private static List<Simulation> together(List<Experiment> experiments, ExactEngine engine) {
        return prepared(experiments, engine).evaluate(experiments, Progress.NONE);
    }

    private static PreparedExperiment<Experiment> prepared(List<Experiment> experiments, ExactEngine engine) {
        return PreparedExperiment.of(each -> each, experiments, engine, Progress.NONE);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomStagesAgreeWithTheDenseReferee(int seed) {
        List<Experiment> experiments = new RandomStages(seed).experiments(2);
        List<Simulation> results = together(experiments, new ExactEngine(1e-5));
        for (int index = 0; index < experiments.size(); index++) {
            assertThat(DenseStages.distance(experiments.get(index), results.get(index), 4e-7))
                    .isLessThan(2e-5);
        }
    }

    @Test
    void aLargeSystemInStagesEqualsItsOneSequence() {
        Samples samples = new Samples(5);
        SpinSystem system = samples.system("13C 1H 1H 1H 1H 1H", 0.5);
        Element first = new Element.Pulse(6e4, 30, 13e-6, 9e3);
        Element second = new Element.Ramp(2e4, 5e4, 70, 21e-6);
        Experiment plain = Experiment.of(
                        system,
                        Spinning.magicAngle(25e3),
                        PulseSequence.on(Samples.H, first, new Element.Delay(7e-6), second))
                .observing("B.z + A.x", "1H.p", "A.m")
                .withPowder(Powder.single(samples.angles()))
                .withTimesS(41e-6);
        Experiment staged = plain.withStages(Transient.of(
                new Stage.Sequence(PulseSequence.on(Samples.H, first)),
                new Stage.Delay(7e-6),
                new Stage.Sequence(PulseSequence.on(Samples.H, second))));
        Simulation expected = FINE.simulate(plain);
        assertThat(expected.signals().get(0).end().abs()).isGreaterThan(0.05);
        assertThat(FINE.simulate(staged).distanceTo(expected)).isLessThan(2e-7);
    }

    private static Stage postC7(int cycles, double phaseDeg) {
        Element cycle = SymmetrySequences.supercycle(
                SymmetrySequences.postC7(RATE), List.of(new SymmetrySequences.Pass(false, phaseDeg)));
        return new Stage.Sequence(PulseSequence.on(Samples.C, Samples.times(cycles, cycle)));
    }

    private static Transient doubleQuantum(int cycles, double phaseDeg, double delayS, Stage... filter) {
        List<Stage> stages = new ArrayList<>(List.of(postC7(cycles, phaseDeg), new Stage.Delay(delayS)));
        stages.addAll(List.of(filter));
        stages.addAll(List.of(postC7(cycles, 90), new Stage.Rotate(new IdealPulse(BOTH, 90, 90))));
        return new Transient(stages, Optional.of(Acquisition.withDwellS(16, 25e-6)), 0);
    }

    private static Experiment filtered(int cycles, double delayS) {
        return PAIR.withStages(
                doubleQuantum(cycles, 0, delayS, new Stage.Filter(new CoherenceOrders(BOTH, List.of(2, -2)))));
    }

    private static Experiment cycled(int cycles) {
        return PAIR.withPhaseCycle(IntStream.range(0, 4)
                .mapToObj(step -> doubleQuantum(cycles, 90 * step, 0).withReceiverDeg(180 * step))
                .toList());
    }

    @Test
    void aFilterEqualsItsPhaseCycle() {
        Simulation filter = FINE.simulate(filtered(3, 0));
        assertThat(filter.signals().get(0).at(0).abs()).isGreaterThan(0.5);
        assertThat(FINE.simulate(cycled(3)).distanceTo(filter)).isLessThan(2e-7);
    }

    private static double flops(List<Experiment> experiments) {
        return prepared(experiments, new ExactEngine()).plan(experiments).flops();
    }

    @Test
    void aBuildUpTheRowsOfA2dAndAPhaseCycleReuseTheirPropagators() {
        double longest = flops(List.of(filtered(64, 63e-4)));
        assertThat(flops(IntStream.rangeClosed(1, 64)
                        .mapToObj(cycles -> filtered(cycles, 0))
                        .toList()))
                .isLessThan(4 * longest);
        assertThat(flops(IntStream.range(0, 64)
                        .mapToObj(row -> filtered(64, row * 1e-4))
                        .toList()))
                .isLessThan(4 * longest);
        assertThat(flops(List.of(cycled(64)))).isLessThan(1.1 * longest);
    }

    @Test
    void aMillionIdealEchoesArePowersAndRefocusTheShift() {
        Stage half = new Stage.Delay(1 / RATE);
        Experiment echoes = Samples.lone(Samples.N, 1234)
                .withSpinning(PAIR.spinning())
                .observing("A.x", "A.p")
                .withStages(Transient.of(new Stage.Repeat(
                        1_000_000, List.of(half, new Stage.Rotate(new IdealPulse(List.of(0), 180, 0)), half))));
        assertThat(FINE.simulate(echoes)
                        .signals()
                        .get(0)
                        .end()
                        .minus(Complex.ONE)
                        .abs())
                .isLessThan(1e-7);
    }

    @Test
    void aScanThatAcquiresGainsATimeAxis() {
        ScanGrid rows = ScanGrid.along(new ScanAxis("t1", "s", List.of(0.0, 3e-5, 1e-4)), delay -> filtered(2, delay));
        ScanResult scan = Scan.run(rows, FINE, Progress.NONE);
        assertThat(scan.axes()).extracting(ScanAxis::name).containsExactly("t1", "time");
        assertThat(scan.axes().get(1).values()).hasSize(16).element(2).isEqualTo(5e-5);
        Simulation row = FINE.simulate(filtered(2, 3e-5));
        for (int signal = 0; signal < 2; signal++) {
            assertThat(scan.signals()
                            .get(signal)
                            .at(16 + 9)
                            .minus(row.signals().get(signal).at(9))
                            .abs())
                    .isLessThan(2e-7);
        }
    }

    @Test
    void aBuildUpsDefaultPowderServesAllItsPoints() {
        Experiment bare = Experiment.of(PAIR.system(), PAIR.spinning(), PulseSequence.EMPTY)
                .observing("13C.z", "13C.p");
        DoubleFunction<Experiment> point =
                cycles -> bare.withPhaseCycle(filtered((int) cycles, 0).transients());
        ScanAxis axis = new ScanAxis(
                "cycles",
                "",
                IntStream.rangeClosed(1, 12).asDoubleStream().boxed().toList());
        Signal chosen = Scan.run(ScanGrid.along(axis, point), new ExactEngine(), Progress.NONE)
                .signals()
                .get(0);
        Powder reference = OtherPowders.gaussProduct(40, 9).withGammaAngles(9);
        Signal truth = Scan.run(
                        ScanGrid.along(axis, cycles -> point.apply(cycles).withPowder(reference)),
                        new ExactEngine(),
                        Progress.NONE)
                .signals()
                .get(0);
        assertThat(IntStream.range(0, truth.size())
                        .mapToDouble(i -> truth.at(i).minus(chosen.at(i)).abs())
                        .max()
                        .orElseThrow())
                .isLessThan(2e-3);
    }

    @Test
    void whatCannotBeFollowedIsRefused() {
        Stage filter = new Stage.Filter(new CoherenceOrders(BOTH, List.of(0)));
        Experiment endless =
                PAIR.withStages(Transient.of(new Stage.Repeat(10_000_000, List.of(new Stage.Delay(1e-5), filter))));
        assertThatThrownBy(() -> FINE.simulate(endless)).hasMessageContaining("too many to follow");
        assertThatThrownBy(endless::sequence).hasMessageContaining("has stages");
        ScanGrid uneven = ScanGrid.along(
                new ScanAxis("dwell", "s", List.of(1e-5, 2e-5)),
                dwell -> PAIR.withStages(Transient.of().acquiring(Acquisition.withDwellS(4, dwell))));
        assertThatThrownBy(() -> Scan.run(uneven, FINE, Progress.NONE)).hasMessageContaining("no common time axis");
    }
}
