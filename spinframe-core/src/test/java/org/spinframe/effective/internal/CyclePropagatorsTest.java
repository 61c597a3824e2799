package org.spinframe.effective.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.exact.run.ExactPropagators;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** Propagators by interpolated cycles, against those that follow every cycle. */
class CyclePropagatorsTest {
    private static final EulerAngles CRYSTALLITE = new EulerAngles(20, 60, 35);

    private static Element cycles(int count, double stepDeg) {
        return new Element.Repeat(
                count,
                stepDeg,
                List.of(new Element.Pulse(4e4, 10, 1.31e-6, 6e3), new Element.Ramp(0, 3e4, 100, 7.07e-7)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 50})
    void interpolatedCyclesAgreeWithAllCycles(double stepDeg) {
        PulseSequence sequence = PulseSequence.on(
                        C,
                        new Element.Pulse(5e4, 90, 5e-6, -2e3),
                        cycles(235, stepDeg),
                        new Element.Ramp(1e4, 0, 30, 4e-6))
                .with(H, List.of(new Element.Pulse(3e4, 50, 4.7e-4, -4e3)));
        Experiment experiment = Experiment.of(new Samples(2).system("13C 1H", 1), Spinning.magicAngle(23_117), sequence)
                .withRotorPhaseDeg(40);
        ComplexMatrix found = CyclePropagators.of(experiment)
                .orElseThrow()
                .at(CRYSTALLITE, 3, Progress.NONE)
                .orElseThrow();
        ComplexMatrix expected = new ExactPropagators(experiment, List.of(CRYSTALLITE))
                .at(3, Progress.NONE)
                .get(0);
        assertThat(found.minus(expected).norm()).isLessThan(1e-6);
    }

    @Test
    void aCycleThatTheGridDoesNotResolveIsRefused() {
        Element slow = new Element.Repeat(300, List.of(new Element.Pulse(10, 0, 2.0137e-3), new Element.Delay(1e-6)));
        SpinSystem system = SpinSystem.builder()
                .spin("A", C)
                .add(new Interaction.Csa(0, new Tensor(-3e4, 0.6, EulerAngles.ZERO)))
                .build();
        assertThat(CyclePropagators.of(Experiment.of(system, Spinning.magicAngle(211.3), PulseSequence.on(C, slow)))
                        .orElseThrow()
                        .at(CRYSTALLITE, 0, Progress.NONE))
                .isEmpty();
    }

    @Test
    void cyclesInStepWithTheRotorAreLeftToPowers() {
        assertThat(CyclePropagators.of(Experiment.of(
                        new Samples(2).system("13C 1H", 1),
                        Spinning.magicAngle(1 / (20 * 2.017e-6)),
                        PulseSequence.on(C, cycles(1000, 0)))))
                .isEmpty();
    }
}
