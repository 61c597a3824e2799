package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinframe.simulate.DenseReferee.MAS;
import static org.spinframe.simulate.DenseReferee.check;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** The kernels by lanes and by columns give the same signals as a second route. */
class KernelChoiceTest {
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
}
