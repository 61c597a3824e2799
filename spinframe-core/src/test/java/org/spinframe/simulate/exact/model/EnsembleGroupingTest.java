package org.spinframe.simulate.exact.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

class EnsembleGroupingTest {

    private static Experiment pair(double offsetHz, double amplitudeHz, double durationS) {
        return Experiment.of(
                        Samples.pair(Samples.C, Samples.C, -2e3, offsetHz, 0),
                        Spinning.magicAngle(1e4),
                        PulseSequence.on(Samples.C, new Element.Pulse(amplitudeHz, 0, durationS)))
                .observing("A.z", "B.z")
                .withPowder(Powder.spiral(3));
    }

    @Test
    void offsetsAndAmplitudesShareAnEnsembleAndNothingElseDoes() {
        Experiment first = pair(0, 1e3, 1e-3);
        List<Ensemble> ensembles = EnsembleGrouping.of(
                List.of(
                        first,
                        pair(0, 1e3, 2e-3),
                        pair(500, 3e3, 1e-3),
                        first.withSpinning(Spinning.STATIC),
                        first.withPowder(Powder.spiral(5)),
                        first.observing("A.x", "B.z"),
                        first.withPoints(3)),
                1e-3);
        assertThat(ensembles)
                .map(ensemble -> ensemble.variants.stream()
                        .map(variant -> variant.output)
                        .toList())
                .containsExactly(List.of(0, 2), List.of(1), List.of(3), List.of(4), List.of(5), List.of(6));
    }

    @Test
    void aProfilesFactorsMultiplyTheExperimentsOwn() {
        RfProfile profile =
                new RfProfile(List.of(new RfProfile.Part(Map.of(Samples.C, 0.5), 1), new RfProfile.Part(Map.of(), 3)));
        Ensemble ensemble = EnsembleGrouping.of(
                        List.of(pair(0, 1e3, 1e-3), pair(0, 3e3, 1e-3).withRfProfile(profile)), 1e-3)
                .get(0);
        assertThat(ensemble.variants)
                .map(variant -> List.of(variant.scales[0], variant.weight))
                .containsExactly(List.of(1.0, 1.0), List.of(1.5, 0.25), List.of(3.0, 0.75));
    }
}
