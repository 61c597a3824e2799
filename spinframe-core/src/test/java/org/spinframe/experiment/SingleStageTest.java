package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.floquet.Resonances;
import org.spinframe.floquet.ScalingFactor;
import org.spinframe.floquet.VanVleck;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.testing.DenseStages;
import org.spinframe.testing.Samples;

/** The theories on one stage, and the approximate engines on all of them. */
class SingleStageTest {
    private static final double RATE = 10e3;
    private static final double COUPLING = 900;
    private static final Stage HALF = new Stage.Delay(0.5 / RATE);
    private static final Experiment PAIR = Experiment.of(
                    Samples.pair(Samples.C, Samples.N, COUPLING, 700, 300),
                    Spinning.magicAngle(RATE),
                    PulseSequence.EMPTY)
            .observing("A.x", "A.p");

    private static Stage pulse(double phaseDeg) {
        return new Stage.Rotate(new IdealPulse(List.of(1), 180, phaseDeg));
    }

    /** Ideal REDOR, after a delay that turns the rotor. */
    private static Experiment redor(double turns, Stage... pass) {
        return PAIR.withStages(Transient.of(new Stage.Delay(turns / RATE), new Stage.Repeat(4, List.of(pass))))
                .stage(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125, 1.3})
    void idealRedorHasTheTextbookCouplingAtTheRotorPhaseOfItsStart(double turns) {
        // Gullion and Schaefer's phase of 2√2 b t sin 2β sin γ is that of (2√2/π) b sin 2β sin γ · IzSz,
        // for a bond along the crystal's z axis.
        double expected = 2
                * Math.sqrt(2)
                / Math.PI
                * COUPLING
                * Math.sin(Math.toRadians(120))
                * Math.sin(Math.toRadians(35 + 360 * turns));
        Experiment stage = redor(turns, HALF, pulse(0), HALF, pulse(0));
        ContinuousFloquet theory =
                ContinuousFloquet.of(stage, Frame.RF_AND_SHIFT).toOrder(1);
        assertThat(theory.at(Samples.CRYSTAL).valueHz(1, "A.z*B.z").re()).isCloseTo(expected, within(1e-6));
        assertThat(theory.trust(Samples.CRYSTAL).propagatorError()).isLessThan(1e-9);
        assertThat(VanVleck.of(stage, Frame.RF_AND_SHIFT, 1, OperatorBasis.CARTESIAN, Progress.NONE)
                        .at(Samples.CRYSTAL)
                        .valueHz(1, "A.z*B.z")
                        .re())
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void eachPassOfARepeatKeepsThePulsesAtItsEnds() {
        for (Experiment stage :
                List.of(redor(0, HALF, pulse(0), HALF, pulse(0)), redor(0, pulse(0), HALF, pulse(0), HALF))) {
            Resonances resonances = Resonances.of(stage, Frame.RF, Progress.NONE);
            assertThat(resonances.cycleTimeS().orElseThrow()).isCloseTo(1 / RATE, within(1e-15));
            assertThat(resonances.effectiveFields().get(1).sizeHz()).isZero();
            // A square wave's first harmonic is 2/π.
            assertThat(ScalingFactor.of(stage))
                    .filteredOn(factor -> factor.isotope().equals(Samples.N)
                            && factor.m() == 1
                            && factor.lambda() == 1
                            && factor.mu() == 0)
                    .singleElement()
                    .satisfies(factor ->
                            assertThat(factor.value().abs()).isCloseTo(2 / Math.PI / Math.sqrt(3), within(1e-9)));
            Trajectory trajectory = Trajectory.of(stage, "B", Frame.RF);
            assertThat(trajectory.spectrum(RATE).plus(0).abs()).isCloseTo(2 / Math.PI, within(1e-9));
            assertThat(trajectory.at(4 / RATE).vector().norm()).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aStagesEffectivePropagatorCarriesTheExperimentThroughIt(int seed) {
        Samples samples = new Samples(seed);
        Stage before = new Stage.Sequence(PulseSequence.on(Samples.C, new Element.Pulse(4e4, 10, 17e-6, 8e3)));
        Stage rf = new Stage.Sequence(
                PulseSequence.on(Samples.C, new Element.Pulse(3e4, samples.between(0, 360), 4e-6, 5e3)));
        Stage turn =
                new Stage.Rotate(new IdealPulse(List.of(seed % 2), samples.between(30, 200), samples.between(0, 360)));
        Stage stage = seed % 3 == 0
                ? rf
                : new Stage.Repeat(
                        3, seed % 3 == 1 ? List.of(turn, rf, turn) : List.of(rf, turn, new Stage.Delay(2e-6)));
        Experiment whole = Experiment.of(samples.system("13C 13C", 0.2), Spinning.magicAngle(RATE), PulseSequence.EMPTY)
                .observing("A.z + B.x", "A.p", "B.z")
                .withPowder(Powder.single(Samples.CRYSTAL.orientation()))
                .withStages(Transient.of(before, stage));
        Function<Integer, ComplexMatrix> effective =
                number -> ContinuousFloquet.of(whole.stage(number), Frame.RF_AND_SHIFT)
                        .toOrder(3)
                        .propagator(Samples.CRYSTAL);
        ComplexMatrix total = effective.apply(2).times(effective.apply(1));
        ComplexMatrix start = whole.start().orElseThrow().matrix(whole.system());
        Complex predicted = whole.detect()
                .get(0)
                .matrix(whole.system())
                .times(total.times(start).times(total.adjoint()))
                .trace()
                .times(1 / Math.pow(start.norm(), 2));
        assertThat(predicted
                        .minus(new ExactEngine(1e-8)
                                .simulate(whole)
                                .signals()
                                .get(0)
                                .end())
                        .abs())
                .isLessThan(2e-5);
        assertThat(ContinuousFloquet.of(whole.stage(2), Frame.RF_AND_SHIFT)
                        .toOrder(3)
                        .trust(Samples.CRYSTAL)
                        .propagatorError())
                .isLessThan(2e-5);
    }

    @Test
    void aStageWithoutAnAverageHamiltonianIsRefusedByName() {
        Experiment whole =
                PAIR.withStages(Transient.of(HALF, new Stage.Filter(new CoherenceOrders(List.of(0), List.of(1))))
                        .acquiring(Acquisition.withDwellS(5, 1e-5)));
        assertThat(whole.stage(3).sequence().durationS()).isCloseTo(4e-5, within(1e-18));
        assertThatThrownBy(() -> whole.stage(2)).hasMessageContaining("stage 2 (filter) takes no time");
        assertThatThrownBy(() -> whole.stage(4))
                .hasMessageContaining("no stage 4")
                .hasMessageContaining("1 (delay), 3 (acquire)");
        assertThatThrownBy(() -> ContinuousFloquet.of(whole, Frame.RF))
                .hasMessageContaining("--stage: 1 (delay), 3 (acquire)");
    }

    @Test
    void theOtherEnginesRunStagesOrNameTheOneThatTheyCannot() {
        Samples samples = new Samples(2);
        Function<Element, Experiment> playing =
                element -> Experiment.of(samples.system("13C 13C", 0.5), Spinning.magicAngle(RATE), PulseSequence.EMPTY)
                        .observing("13C.z", "13C.p")
                        .withPowder(Powder.single(Samples.CRYSTAL.orientation()).withGammaAngles(2))
                        .withPhaseCycle(Stream.of(0, 90)
                                .map(phase -> Transient.of(
                                                new Stage.Sequence(PulseSequence.on(
                                                        Samples.C, new Element.Pulse(3e4, phase, 9e-6, 6e3))),
                                                new Stage.Filter(new CoherenceOrders(List.of(0, 1), List.of(1, 0))),
                                                new Stage.Sequence(PulseSequence.on(Samples.C, element)),
                                                new Stage.Rotate(new IdealPulse(List.of(0), 70, 20)))
                                        .acquiring(Acquisition.withDwellS(3, 3e-5))
                                        .withReceiverDeg(phase))
                                .toList());
        Experiment periodic = playing.apply(new Element.Pulse(2e4, 40, 31e-6));
        for (Engine engine : List.of(new EffectiveEngine(1e-4), new FloquetEngine(1e-4))) {
            assertThat(DenseStages.distance(periodic, engine.simulate(periodic), 5e-7))
                    .isLessThan(1e-4);
        }
        Experiment ramped = playing.apply(new Element.Ramp(1e4, 2e4, 0, 2e-5));
        assertThatThrownBy(() -> new FloquetEngine(1e-3).simulate(ramped))
                .hasMessageContaining("in stage 3 (sequence), the sequence is not periodic");
    }
}
