package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.Inputs;
import org.spinframe.sequence.Element;
import org.spinframe.spin.Isotope;

class ExperimentFileTest {
    private static final String BASE = """
            spins: [{name: A, isotope: 13C}, {name: H, isotope: 1H}]
            sequence: {13C: [{pulse: {amplitude: 50 kHz, duration: 20 us}}]}
            """;

    private static List<String> warnings(ExperimentFile file) {
        file.experiment();
        return file.warnings();
    }

    private static ExperimentFile open(String text) {
        return ExperimentFile.open(Inputs.text(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rotor_angle: 54.7                                  | 'rotor_angle' has no effect
            carrier: {15N: 1 kHz}                              | no spin is 15N
            rf_profile: {1H: [0.9, 1.1]}                       | no rf on 1H
            rf_profile: {13C: [[0.9, 0.2], 1.1]}               | the weight 1
            powder: {orientations: 5, gamma_angles: 8}         | 'gamma_angles' has no effect
            powder: {gamma_angles: 1}                          | it has 233
            powder: {angles: [[0, 10, 0, 0.1], [0, 20, 0]]}    | the weight 1
            powder: {angles: [[0, 10, 0.25], [0, 20, 0.75]]}   | read as gamma
            parameters: {rf: 1 kHz}                            | nothing uses $rf
            scan: {rf: [1 kHz, 2 kHz]}                         | nothing uses $rf
            """)
    void whatHasNoEffectOrIsAssumedIsNamed(String key, String warning) {
        assertThat(warnings(open(BASE + key))).singleElement().asString().contains("line 3", warning);
    }

    @Test
    void keysThatActBringNoWarning() {
        assertThat(warnings(open(Inputs.EXPERIMENT + "rotor_angle: 50\nrf_profile: {13C: [0.9, 1.1]}")))
                .isEmpty();
        assertThat(warnings(open(BASE.replace("50 kHz", "$RF")
                        + "parameters: {rf: 2*$half, half: 1 kHz, top: 3 kHz}\nscan: {half: [1 kHz, $top]}")))
                .isEmpty();
    }

    @Test
    void aParameterThatIsSetTwiceOrInVainIsNamed() {
        ExperimentFile file = open(Inputs.EXPERIMENT.replace("{rf: 40 kHz}", "{rf: $other, other: 40 kHz}"));
        assertThat(warnings(file.with("other", "1 kHz").with("OTHER", "2 kHz")))
                .singleElement()
                .asString()
                .contains("'2 kHz' replaces '1 kHz'");
        assertThat(warnings(file.with("rf", "1 kHz").with("other", "2 kHz")))
                .singleElement()
                .asString()
                .contains("--set other", "nothing uses");
        assertThat(warnings(file.with("other", "1 kHz"))).isEmpty();
    }

    @Test
    void anAxisThatLosesAnEndOrDoesNotFollowAnotherIsNamed() {
        ExperimentFile file = open(BASE.replace("50 kHz", "$a, offset: $b")
                + "parameters: {a: 1 kHz}\nscan: {a: [1 kHz, 2 kHz], b: {from: $a, to: 5 kHz, points: 1}}");
        file.scan();
        assertThat(file.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("'to' has no effect"),
                        second -> assertThat(second).contains("does not follow"));
    }

    private static Element.Pulse pulse(Experiment experiment) {
        return (Element.Pulse) experiment.sequence().timeline(Isotope.CARBON_13).get(0);
    }

    @Test
    void aReferenceWinsOverSettingsAndAxesAndKeepsTheGrid() {
        ExperimentFile file = open(BASE.replace("50 kHz", "$rf, offset: $o") + """
                parameters: {rf: 4 kHz}
                scan: {rf: [1 kHz, 2 kHz], o: {from: 0, to: $rf, points: 3}}
                reference: {RF: 0 kHz}
                """);
        ExperimentFile reference = file.reference().orElseThrow();
        ScanGrid grid = reference.scan();
        assertThat(grid.axes()).isEqualTo(file.scan().axes());
        assertThat(pulse(file.scan().experiment(5))).isEqualTo(new Element.Pulse(2e3, 0, 20e-6, 4e3));
        assertThat(pulse(grid.experiment(5))).isEqualTo(new Element.Pulse(0, 0, 20e-6, 4e3));
        assertThat(pulse(reference.with("rf", "9 kHz").experiment()).amplitudeHz())
                .isZero();
        assertThat(pulse(file.with("rf", "9 kHz").reference().orElseThrow().experiment())
                        .amplitudeHz())
                .isZero();
        assertThat(reference.reference()).isEmpty();
        assertThat(open(BASE).reference()).isEmpty();
    }

    @Test
    void aReferenceMayBuildOnTheValueThatItReplaces() {
        ExperimentFile file = open(BASE.replace("50 kHz", "$rf")
                + "scan: {rf: [2 kHz, 4 kHz], part: [0.25, 0.5]}\nreference: {rf: $part * $rf}");
        assertThat(pulse(file.scan().experiment(2)).amplitudeHz()).isEqualTo(4e3);
        assertThat(pulse(file.reference().orElseThrow().scan().experiment(2)).amplitudeHz())
                .isEqualTo(1e3);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aBadReferenceIsNamed() {
        assertThatThrownBy(() -> open(BASE + "reference: {rf: 0}"))
                .hasMessageContainingAll("line 3", "declares no parameter 'rf'");
        assertThatThrownBy(() -> open(BASE + "reference: {}")).hasMessageContainingAll("line 3", "sets no parameter");
        ExperimentFile file = open(Inputs.EXPERIMENT + "reference: {rf: 0 kHz}");
        assertThatThrownBy(() -> file.reference().orElseThrow().experiment())
                .hasMessageContainingAll("line 12", "with the reference's values", "Give 'duration'");
    }
}
