package org.spinframe.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.sequence.SequenceRuns.end;
import static org.spinframe.sequence.SequenceRuns.run;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.pair;
import static org.spinframe.testing.Samples.times;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Symmetry-based sequences recouple as they are known to. */
class SymmetrySequencesTest {
    private static double lowest(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }

    /** A γ-encoded double-quantum sequence transfers at most 0.733 in a powder. */
    @Test
    void postC7AndSpc5AndHorrorReachTheGammaEncodedLimit() {
        assertThat(lowest(run(
                        pair(C, C, -600, 500, -500),
                        1e4,
                        PulseSequence.on(C, times(30, SymmetrySequences.postC7(1e4))),
                        "A.z",
                        "B.z",
                        31)))
                .isCloseTo(-0.733, within(0.01));
        assertThat(lowest(run(
                        pair(C, C, -600, 500, -500),
                        2e4,
                        PulseSequence.on(C, times(30, SymmetrySequences.spc5(2e4))),
                        "A.z",
                        "B.z",
                        31)))
                .isCloseTo(-0.733, within(0.01));
        assertThat(lowest(run(
                        pair(C, C, -600, 0, 0),
                        2e4,
                        PulseSequence.on(C, Recoupling.horror(6e-3, 2e4)),
                        "A.x",
                        "B.x",
                        61)))
                .isCloseTo(-0.733, within(0.01));
    }

    @Test
    void sr26RecouplesAWeakCouplingInSpiteOfOffsetsAndRfErrors() {
        PulseSequence sequence = PulseSequence.on(C, times(8, SymmetrySequences.sr26(8e3)));
        double ideal = end(pair(C, C, -150, 0, 0), 8e3, sequence, "A.z", "B.z");
        assertThat(ideal).isLessThan(-0.45);
        assertThat(end(pair(C, C, -150, 2e3, -1e3), 8e3, sequence.scaled(C, 1.03), "A.z", "B.z"))
                .isCloseTo(ideal, within(0.03));
    }
}
