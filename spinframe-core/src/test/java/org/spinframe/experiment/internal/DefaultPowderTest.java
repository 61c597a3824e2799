package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Vector3;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Recouplings;
import org.spinframe.testing.Samples;

class DefaultPowderTest {
    @Test
    void twoSizesThatAgreeByChanceDoNotEndTheSearch() {
        // On this cross polarisation, 55 and 144 orientations agree to 0.0006 and are both off by 0.013.
        SpinSystem bond = SpinSystem.builder()
                .spin("H", Samples.H, Vector3.ZERO)
                .spin("C", Samples.C, new Vector3(0, 0, 1.09))
                .build();
        PulseSequence contact = PulseSequence.on(Samples.H, new Element.Pulse(80e3, 0, 2.5e-3))
                .with(Samples.C, List.of(new Element.Pulse(60e3, 0, 2.5e-3)));
        Simulation result = new ExactEngine()
                .simulate(Experiment.of(bond, Spinning.magicAngle(20e3), contact)
                        .observing("H.x", "C.x")
                        .withPoints(2));
        assertThat(result.signals().get(0).end().re()).isCloseTo(0.4667, within(1e-3));
    }

    @Test
    void gammaAnglesAreDroppedWhereTheyChangeNothing() {
        // A central transition at whole rotor periods.
        Simulation result = new ExactEngine().simulate(new Recouplings(6).lasting(40));
        assertThat(result.powder().orientations()).isGreaterThan(987);
        assertThat(result.powder().gammaAngles()).isOne();
    }

    @Test
    void aCostlyExperimentStopsEarlyAndSaysHowFarItGot() {
        Experiment experiment = new Recouplings(0).lasting(5);
        Simulation cut = DefaultPowder.run(
                experiment, () -> 1e10, powder -> new ExactEngine().simulate(experiment.withPowder(powder)));
        assertThat(cut.powder().size()).isLessThanOrEqualTo(300);
        double error = cut.distanceTo(new ExactEngine().simulate(experiment));
        assertThat(cut.powderError().orElseThrow()).isGreaterThan(Math.max(1e-3, error / 3));
    }
}
