package org.spinframe.effective;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.design.TransferPair;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.testing.Samples;

/** Simulation by windows of effective Hamiltonians, against the exact engine. */
class EffectiveEngineTest {
    @Property(tries = 10, seed = "6")
    void theEffectiveEngineMeetsItsTolerance(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = samples.experiment(samples.system());
        assertThat(new EffectiveEngine(1e-4)
                        .inFrame(List.of(Frame.values()).get(Math.floorMod(seed, 3)))
                        .simulate(experiment)
                        .distanceTo(new ExactEngine(1e-7).simulate(experiment)))
                .isLessThan(1e-4);
    }

    @Test
    void oneWindowMissesASweepThatShortOnesFollow() {
        Experiment experiment = TransferPair.methylene()
                .experiment(Spinning.magicAngle(5e4), new Element.Ramp(9e3, 12e3, 0, 4e-3), 1e4)
                .withPoints(2)
                .withPowder(Powder.spiral(2));
        Simulation whole = new EffectiveEngine(1e-3).toOrder(2).withWindowS(1).simulate(experiment);
        double exact = Samples.signal(experiment).end().re();
        assertThat(exact).isGreaterThan(0.03);
        assertThat(whole.signals().get(0).end().abs()).isLessThan(exact / 5);
        assertThat(whole.estimatedError()).isGreaterThan(0.7 * exact);
        assertThat(new EffectiveEngine(1e-3)
                        .toOrder(2)
                        .withWindowS(5e-6)
                        .simulate(experiment)
                        .estimatedError())
                .isLessThan(exact / 10);
    }
}
