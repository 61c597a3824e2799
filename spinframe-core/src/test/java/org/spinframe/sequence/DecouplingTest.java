package org.spinframe.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.sequence.SequenceRuns.end;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Spinning;
import org.spinframe.floquet.ScalingFactor;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/** Each decoupling sequence does what it is known for. */
class DecouplingTest {
    /** Under constant rf the proton's CSA and its coupling leave a second-order splitting; modulation removes it. */
    @Test
    void tppmSpinalAndXixDecoupleBetterThanConstantRf() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", C, Vector3.ZERO)
                .spin("B", H, new Vector3(0, 0, 1.09))
                .add(new Interaction.Csa(1, Tensor.axial(5e3, EulerAngles.ZERO)))
                .build();
        Function<Element, Double> kept = cycle -> end(
                system,
                3e4,
                PulseSequence.on(H, times((int) Math.round(5e-3 / cycle.durationS()), cycle)),
                "A.x",
                "A.x");
        double lost = 1 - kept.apply(new Element.Pulse(1.3e5, 0, 1e-4));
        assertThat(lost).isGreaterThan(0.5);
        assertThat(Stream.of(
                                Decoupling.tppm(1.3e5, 180, 10),
                                Decoupling.spinal64(1.3e5, 165),
                                Decoupling.xix(1.3e5, 2.85 / 3e4))
                        .map(kept))
                .allMatch(signal -> 1 - signal < lost / 2);
        assertThat(kept.apply(Decoupling.xix(1.3e5, 3 / 3e4))).isLessThan(0.5);
        assertThat(Decoupling.spinal64(1e5, 180).durationS()).isCloseTo(64 * 5e-6, within(1e-15));
    }

    @Test
    void fslgAndPmlgRemoveTheHomonuclearCouplingAndScaleTheShift() {
        for (Element cycle : List.of(Decoupling.fslg(1e5), Decoupling.pmlg(1e5, 9))) {
            List<ScalingFactor> factors = ScalingFactor.of(PulseSequence.on(H, times(5, cycle)), Spinning.STATIC);
            assertThat(ScalingFactor.ofShift(factors, H)).isCloseTo(1 / Math.sqrt(3), within(0.005));
            assertThat(factors)
                    .filteredOn(factor -> factor.lambda() == 2)
                    .isNotEmpty()
                    .allMatch(factor -> factor.value().abs() < 0.01);
        }
    }
}
