package org.spinframe.simulate.exact.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

class BlockStructureTest {

    private static List<Integer> sizes(PulseSequence sequence) {
        Experiment experiment = Experiment.of(
                        new Samples(1).system("13C 1H 1H 1H", 1), Spinning.magicAngle(1e4), sequence)
                .observing("A.z + B.z", "A.z + C.z")
                .withPowder(Powder.spiral(3));
        return EnsembleGrouping.of(List.of(experiment), 1e-3).get(0).structure.blocks.stream()
                .map(SymmetryBlock::size)
                .toList();
    }

    @Test
    void everyIsotopeWithoutRfSplitsTheStatesByItsTotalM() {
        Element pulse = new Element.Pulse(1e4, 0, 1e-4);
        assertThat(sizes(PulseSequence.on(Samples.C, pulse))).containsExactlyInAnyOrder(2, 6, 6, 2);
        assertThat(sizes(PulseSequence.on(Samples.H, pulse))).containsExactly(8, 8);
        assertThat(sizes(PulseSequence.on(Samples.H, pulse).with(Samples.C, List.of(pulse))))
                .containsExactly(16);
    }

    @Test
    void aPulseWithoutAmplitudeMixesNothing() {
        assertThat(sizes(PulseSequence.on(Samples.H, new Element.Pulse(0, 0, 1e-4))))
                .contains(3)
                .isSubsetOf(1, 3);
    }
}
