package org.spinframe.simulate;

import static org.spinframe.simulate.DenseReferee.MAS;
import static org.spinframe.simulate.DenseReferee.check;
import static org.spinframe.testing.Samples.C;

import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** Experiments on which a careless choice of step fails, against the dense referee. */
class StepSizeTest {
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
}
