package org.spinframe.formats.averaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.Source;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.Isotope;

class AveragingFilesTest {
    @Test
    void crystallitesRoundTripAndAWrongCountIsRefused() {
        String written = CrystalFile.write(CrystalFile.read(Inputs.text(Inputs.CRYSTALS)));
        assertThat(written).isEqualTo("2\n10.5 20 0 0.25\n30 40.5 0 0.75\n");
        assertThat(CrystalFile.write(CrystalFile.read(Inputs.text(written)))).isEqualTo(written);
        assertThatThrownBy(() -> CrystalFile.read(Inputs.text("3\n1 2 3\n"))).hasMessageContaining("line 1");
    }

    /** In the cases, ~ ends a line. */
    private static Source text(String text) {
        return Inputs.text(text.replace('~', '\n'));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "beta,alpha,weight~90,180,1~45,0,3",
                "weight;alpha/pi;beta/pi~1;1;0,5~3;0;0,25",
                "α β γ w~180 90 0 1~0 45 0 3",
                "# alpha (rad) beta (rad) weight~2~3.14159265358979 1.5707963267949 1~0 0.785398163397448 3"
            })
    void aCrystalFilesHeaderIsFollowed(String text) {
        List<String> warnings = new ArrayList<>();
        assertThat(CrystalFile.write(CrystalFile.read(text(text), warnings::add)))
                .isEqualTo("2\n180 90 0 0.25\n0 45 0 0.75\n");
        assertThat(warnings).isEmpty();
    }

    @Test
    void threeAnglesHaveEqualWeights() {
        assertThat(CrystalFile.write(CrystalFile.read(text("alpha,beta,gamma~1,20,30~4,50,60"))))
                .isEqualTo("2\n1 20 30 0.5\n4 50 60 0.5\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.3 1.2 0.5~4.1 2.9 0.5                       | radians
            10 20 137~30 40 275                           | If it is gamma
            20 300 1~100 10 1                             | beyond 180
            alpha beta share~10 20 1                      | 'alpha beta share'
            alpha,beta,gamma,weight,site~10,20,0,1,7      | 'site' is not used
            """)
    void whatIsInDoubtInACrystalFileIsNamed(String text, String warning) {
        List<String> warnings = new ArrayList<>();
        CrystalFile.read(text(text), warnings::add);
        assertThat(warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.9,1~1.1,3",
                "2~0.9 1~1.1 3",
                "weight,scale~1,0.9~3,1.1",
                "B1 (%);Weight~90;1~110;3",
                "# w 1H~1 0.9~3 1.1",
                "# scale weight~2 1~0.9 1~1.1 3"
            })
    void anRfProfileNeedsNoCountsAndFollowsItsHeader(String text) {
        List<Isotope> channels = List.of(Isotope.PROTON);
        List<String> warnings = new ArrayList<>();
        assertThat(RfProfileFile.write(RfProfileFile.read(text(text), channels, warnings::add), channels))
                .isEqualTo("2 1\n0.9 0.25\n1.1 0.75\n");
        assertThat(warnings).isEmpty();
    }

    @Test
    void anRfProfilesOtherColumnsAreNamed() {
        List<String> warnings = new ArrayList<>();
        RfProfileFile.read(text("scale,weight,remark~0.9,1,edge"), List.of(Isotope.PROTON), warnings::add);
        assertThat(warnings).singleElement().asString().contains("'remark' is not used");
    }

    @Test
    void anRfProfilesColumnsGoToTheIsotopesThatTheyName() {
        List<Isotope> channels = List.of(Isotope.PROTON, Isotope.named("13C"));
        assertThat(RfProfileFile.write(RfProfileFile.read(text("13C,1H~0.9,0.8~1.1,1.2"), channels), channels))
                .isEqualTo("2 2\n0.8 0.9 0.5\n1.2 1.1 0.5\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3 1~0.9 1~1.1 3          | announces 3 rows
            2 2~0.9 1~1.1 3          | for 2 channels
            0.9 0.9 1~1 1.1 3        | 2 columns of factors
            15N,weight~0.9,1         | none of the channels
            n/a,1~1.1,3              | line 1
            0.9 1~1.1                | line 2
            """)
    void aWrongRfProfileIsRefusedForItsReason(String text, String reason) {
        assertThatThrownBy(() -> RfProfileFile.read(text(text), List.of(Isotope.PROTON)))
                .hasMessageContaining(reason);
    }

    private static ExperimentFile attaching(String keys, String attached) {
        String experiment = """
                spins: [{name: A, isotope: 13C}, {name: H, isotope: 1H}]
                sequence: {13C: [{pulse: {amplitude: 50 kHz, duration: 20 us}}], 1H: [{pulse: {amplitude: 1 kHz, duration: 1 us}}]}
                start: A.z
                detect: [A.z]
                """;
        return ExperimentFile.open(Source.inMemory(
                "e",
                Map.of(
                        "e",
                        (experiment + keys).getBytes(UTF_8),
                        "f",
                        attached.replace('~', '\n').getBytes(UTF_8))));
    }

    /** A full turn, scaled by 0.9, 1 and 1.1. */
    @Test
    void aProfileWithoutCountsAveragesAPulse() {
        ExperimentFile file = attaching("rf_profile: {file: f, channels: [13C]}", "0.9,1~1.0,2~1.1,1");
        assertThat(new ExactEngine(1e-8)
                        .simulate(file.experiment())
                        .signals()
                        .get(0)
                        .end()
                        .re())
                .isCloseTo((1 + Math.cos(0.2 * Math.PI)) / 2, within(1e-6));
        assertThat(file.warnings()).isEmpty();
        assertThatThrownBy(() -> attaching("rf_profile: {file: f, channels: [13C, C13]}", "1 1 1")
                        .experiment())
                .hasMessageContaining("twice");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rf_profile: {file: f}                  | 0.9 1~1.1 1             | scales [13C] alone
            rf_profile: {file: f}                  | 0.9 0.8 1~1.1 1.2 1     | taken for [13C, 1H]
            rf_profile: {file: f, channels: [1H]}  | 1 1~0.9 1               | read as the counts
            rf_profile: {file: f, channels: [1H]}  | 1 1~0.9 1~1.1 1         | read as a scale
            rf_profile: {file: f, channels: [1H]}  | 0.25 0.9~0.75 1.1       | weights come first
            powder: {file: f}                      | My crystal~10 20 1      | 'My crystal'
            """)
    void anAttachedFilesWarningsReachTheExperiment(String keys, String attached, String warning) {
        ExperimentFile file = attaching(keys, attached);
        file.experiment();
        assertThat(file.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void anRfProfileRoundTrips() {
        List<Isotope> channels = List.of(Isotope.PROTON);
        String written = RfProfileFile.write(RfProfileFile.read(Inputs.text(Inputs.RF_PROFILE), channels), channels);
        assertThat(written).isEqualTo("2 1\n0.9 0.25\n1.1 0.75\n");
    }
}
