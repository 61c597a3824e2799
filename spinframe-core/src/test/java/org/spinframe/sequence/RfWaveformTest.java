package org.spinframe.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spinframe.spin.Isotope;

class RfWaveformTest {
    private static final PulseSequence SEQUENCE =
            PulseSequence.on(Isotope.PROTON, new Element.Ramp(1e3, 3e3, -90, 1e-3), new Element.Delay(2e-3));

    @Test
    void eachPieceGivesItsTwoEnds() {
        RfWaveform rf = new RfWaveform(SEQUENCE, 10, 10);
        assertThat(rf.isComplete()).isTrue();
        assertThat(rf.timesS()).containsExactly(new double[] {0, 1e-3, 1e-3, 3e-3}, within(1e-12));
        assertThat(rf.amplitudesHz(Isotope.PROTON)).containsExactly(new double[] {1e3, 3e3, 0, 0}, within(1e-6));
        assertThat(rf.phasesDeg(Isotope.PROTON)[0]).isCloseTo(270, within(1e-6));
        assertThat(rf.phasesDeg(Isotope.PROTON)[2]).isNaN();
    }

    @Test
    void itStopsAtTheLimit() {
        RfWaveform rf = new RfWaveform(SEQUENCE, 1, 1);
        assertThat(rf.isComplete()).isFalse();
        assertThat(rf.endS()).isCloseTo(1e-3, within(1e-12));
    }
}
