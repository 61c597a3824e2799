package org.spinframe.sequence.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.Isotope;
import org.spinframe.testing.Samples;

class TimelineTest {

    private static Timeline timeline(Isotope isotope, Element... elements) {
        return new Timeline(PulseSequence.on(isotope, elements), isotope);
    }

    @Test
    void aRampIsLinearAndSilenceFollowsIt() {
        Timeline timeline = timeline(Samples.C, new Element.Delay(1), new Element.Ramp(10, -30, 90, 2));
        assertThat(timeline.at(0.5).isSilent()).isTrue();
        assertThat(timeline.at(1).amplitudeAt(2.5)).isCloseTo(-40 * Math.PI, within(1e-12));
        assertThat(timeline.at(1).phaseAt(2.5)).isCloseTo(Math.PI / 2, within(1e-12));
        assertThat(timeline.peak()).isCloseTo(60 * Math.PI, within(1e-12));
        assertThat(timeline.at(3).isSilent()).isTrue();
        assertThat(timeline.at(3).end()).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"13C,-90", "15N,90"})
    void laterPulsesKeepThePhaseThatAnOffsetGained(String isotope, double gainedDeg) {
        Timeline timeline =
                timeline(Isotope.named(isotope), new Element.Pulse(1, 0, 1, 0.25), new Element.Pulse(1, 10, 1));
        assertThat(Math.IEEEremainder(Math.toDegrees(timeline.at(1.5).phaseAt(1.5)) - gainedDeg, 360))
                .isCloseTo(10, within(1e-10));
    }

    @Test
    void nestedRepeatsAddTheirPhaseSteps() {
        Element inner = new Element.Repeat(4, 10, List.of(new Element.Pulse(1, 3, 0.25)));
        Timeline timeline = timeline(Samples.C, new Element.Repeat(3000, 1, List.of(inner)));
        double time = 367.6;
        assertThat(timeline.segments()).isEqualTo(12_000);
        assertThat(timeline.at(time).start()).isEqualTo(367.5);
        assertThat(Math.IEEEremainder(Math.toDegrees(timeline.at(time).phaseAt(time)), 360))
                .isCloseTo(7 + 20 + 3, within(1e-6));
        assertThat(timeline.repetitionsAt(time))
                .map(Timeline.Repetition::period)
                .containsExactly(1.0, 0.25);
    }
}
