package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.Progress;
import org.spinframe.design.TransferPair;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

/** Known resonance conditions are found. */
class ResonancesTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

    @Test
    void rotationalResonanceIsFoundWithItsDetuningWidthAndStrength() {
        Experiment experiment =
                Experiment.of(Samples.pair(C, C, -2e3, 0, 10_100), MAS, PulseSequence.on(C, new Element.Delay(2e-3)));
        Resonances resonances = Resonances.of(experiment, Frame.RF_AND_SHIFT, Progress.NONE);
        Condition condition = resonances.conditions().get(0);
        assertThat(List.of(condition.order(), condition.n(), condition.k())).containsExactly(1, 1, 0);
        assertThat(condition.operator()).isIn("A.p*B.m", "A.m*B.p");
        assertThat(Math.abs(condition.detuningHz())).isCloseTo(100, within(1e-6));
        assertThat(condition.widthHz()).isCloseTo(603.35, within(0.01));
        assertThat(condition.strengthHz()).isCloseTo(1e3 / Math.sqrt(15), within(1e-6));
        double[] strengths = resonances
                .strengthsHz(new double[] {10_100, 10_100 + condition.widthHz() / 2})
                .get("dipolar A–B");
        assertThat(strengths[1] / strengths[0]).isCloseTo(0.5, within(0.01));
        assertThat(VanVleck.of(experiment, Frame.RF_AND_SHIFT, 2).nearResonances())
                .hasSize(1);
    }

    @Test
    void mirrorIsASecondOrderCondition() {
        Resonances resonances = Resonances.of(
                TransferPair.methylene().experiment(Spinning.magicAngle(5e4), new Element.Pulse(1e4, 0, 0.02), 1e4),
                Frame.RF_AND_SHIFT,
                Progress.NONE);
        assertThat(resonances.cycleTimeS()).isEmpty();
        assertThat(resonances.conditions())
                .allMatch(condition -> condition.order() == 2)
                .anyMatch(condition -> condition.isMet() && condition.source().equals("dipolar CA–CO × dipolar CA–H1"));
        assertThat(resonances.effectiveFields().get(2).sizeHz()).isCloseTo(1e4, within(1e-6));
        assertThat(resonances.coefficients(1e-6).stream()
                        .filter(each -> each.spin().equals("H1"))
                        .mapToDouble(each -> Math.pow(each.magnitude(), 2))
                        .sum())
                .isCloseTo(1, within(1e-9));
    }
}
