package org.spinframe.simulate.exact.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

class AmplitudeRatioTest {

    @Test
    void aScaledTimelineGivesItsFactorBack() {
        for (int seed = 0; seed < 20; seed++) {
            List<Element> elements = new ArrayList<>(new Samples(seed).timeline(0, 2));
            elements.add(new Element.Pulse(1e3, 0, 1e-5));
            List<Element> scaled = PulseSequence.EMPTY
                    .with(Samples.C, elements)
                    .scaled(Samples.C, 0.83)
                    .timeline(Samples.C);
            assertThat(AmplitudeRatio.factor(elements, scaled).orElseThrow()).isCloseTo(0.83, within(1e-14));
        }
    }

    @Test
    void anyOtherDifferenceRulesAFactorOut() {
        Element first = new Element.Pulse(1, 0, 1);
        List<Element> different = List.of(
                first,
                new Element.Pulse(2, 0, 1),
                new Element.Pulse(0, 0, 1),
                new Element.Pulse(1, 90, 1),
                new Element.Pulse(1, 0, 2),
                new Element.Pulse(1, 0, 1, 5),
                new Element.Delay(1),
                new Element.Delay(2),
                new Element.Ramp(1, 2, 0, 1),
                new Element.Ramp(1, 3, 0, 1),
                new Element.Ramp(1, 2, 90, 1),
                new Element.Repeat(2, List.of(first)),
                new Element.Repeat(3, List.of(first)),
                new Element.Repeat(2, 90, List.of(first)));
        for (Element one : different) {
            for (Element other : different) {
                assertThat(AmplitudeRatio.factor(List.of(first, one), List.of(first, other))
                                .isPresent())
                        .as("%s and %s", one, other)
                        .isEqualTo(one.equals(other));
            }
        }
        assertThat(AmplitudeRatio.factor(List.of(first), List.of(first, first))).isEmpty();
    }
}
