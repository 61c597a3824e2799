package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.sequence.Element;
import org.spinframe.testing.Samples;

class RfProfileTest {

    private static final RfProfile CARBON = new RfProfile(
            List.of(new RfProfile.Part(Map.of(Samples.C, 0.9), 1), new RfProfile.Part(Map.of(Samples.C, 1.1), 3)));

    @Test
    void independentCoilsMultiplyTheirWeights() {
        RfProfile proton =
                new RfProfile(List.of(new RfProfile.Part(Map.of(Samples.H, 0.5), 2), new RfProfile.Part(Map.of(), 2)));
        assertThat(CARBON.times(proton).parts())
                .map(part -> List.of(part.scale(Samples.C), part.scale(Samples.H), part.weight()))
                .containsExactlyInAnyOrder(
                        List.of(0.9, 0.5, 0.125),
                        List.of(0.9, 1.0, 0.125),
                        List.of(1.1, 0.5, 0.375),
                        List.of(1.1, 1.0, 0.375));
    }

    @Test
    void aNutationIsTheWeightedSumOfCosines() {
        Experiment nutation = Samples.lone(Samples.C, 0, new Element.Pulse(1e4, 0, 2.3e-4))
                .observing("A.z", "A.z")
                .withRfProfile(CARBON);
        double angle = 2 * Math.PI * 2.3;
        assertThat(Samples.signal(nutation).end().re())
                .isCloseTo(0.25 * Math.cos(0.9 * angle) + 0.75 * Math.cos(1.1 * angle), within(1e-9));
    }

    @Test
    void anEmptyProfileIsRefused() {
        assertThatThrownBy(() -> new RfProfile(List.of())).isInstanceOf(InvalidInputException.class);
    }
}
