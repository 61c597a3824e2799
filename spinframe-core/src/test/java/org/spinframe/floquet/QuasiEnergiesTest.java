package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.CRYSTAL;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** Quasi-energies where they are hard to find. */
class QuasiEnergiesTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

    @Test
    void quasiEnergiesAreSoundAtDegeneracies() {
        SpinSystem system = Samples.pair(C, H, -9e3, 700, 0);
        QuasiEnergies energies = new FloquetEngine(1e-5)
                .quasiEnergies(Experiment.of(system, MAS, PulseSequence.on(C, new Element.Delay(1e-3))), CRYSTAL);
        assertThat(energies.valuesHz().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(new double[] {-350, -350, 350, 350}, within(0.01));
    }

    /** An isolated spin's quasi-energies are ±½ of its effective field; a spectator with a CSA adds the rotor's mode and doubles them. */
    @Test
    void incommensurateModesKeepTheEffectiveField() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", H)
                .spin("B", C)
                .add(new Interaction.Shift(0, 4e3))
                .add(new Interaction.Csa(1, Tensor.axial(5e3, EulerAngles.ZERO)))
                .build();
        Element cycle = Decoupling.tppm(97_310, 165, 15);
        Experiment experiment = Experiment.of(system, MAS, PulseSequence.on(H, times(50, cycle)));
        double half = Trajectory.of(experiment, "A", Frame.RF_AND_SHIFT)
                        .at(cycle.durationS())
                        .vector()
                        .norm()
                / cycle.durationS()
                / (4 * Math.PI);
        QuasiEnergies energies = new FloquetEngine(1e-3).quasiEnergies(experiment, CRYSTAL);
        assertThat(energies.modesHz()).hasSize(2);
        assertThat(energies.valuesHz().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(new double[] {-half, -half, half, half}, within(0.5));
    }
}
