package org.spinframe.formats.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.formats.experiment.ExperimentFile;

class YamlReaderTest {
    private static List<String> warnings(String text) {
        List<String> warnings = new ArrayList<>();
        YamlReader.read(Inputs.text(text), warnings::add);
        return warnings;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max_amplitude 8 kHz",
                "Max amplitude 8 kHz",
                "max-amplitude=8kHz",
                "max_amplitud 8 kHz",
                "method analytic",
                "rf_spread 5%",
                "slices 100",
                "avoid 2 kHz..3 kHz",
                "system my spins.yaml",
                "spinning 40 kHz",
                "limit = 8 kHz"
            })
    void aDesignsSettingWithoutItsColonIsRefused(String line) {
        assertThatThrownBy(() ->
                        DesignSettings.read(Inputs.text(line + "\nspinning: 50 kHz\nduration: 2 ms\nline: [10 kHz]\n")))
                .hasMessageContainingAll("line 1", "colon");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rf_profile b1.csv",
                "version 2",
                "couplings",
                "parameters\n  a: 1",
                "Spinning at 50 kHz",
                "rotor angle 50"
            })
    void anExperimentsSettingWithoutItsColonIsRefused(String line) {
        assertThatThrownBy(() ->
                        ExperimentFile.open(Inputs.text("# remark\n" + line + "\nspins: [{name: A, isotope: 1H}]\n")))
                .hasMessageContainingAll("line 2", "colon");
    }

    @Test
    void aListsKeyWithoutItsColonIsRefused() {
        assertThatThrownBy(() -> ExperimentFile.open(Inputs.text("spins\n- {name: A, isotope: 1H}\n")))
                .hasMessageContainingAll("line 1", "'spins:'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Glycine 50 kHz", "Scan of the contact time", "Sequence test", "my_experiment"})
    void aTitleIsNamedAndTheFileOpens(String title) {
        ExperimentFile file = ExperimentFile.open(Inputs.text(title + "\n\n" + Inputs.EXPERIMENT));
        assertThat(file.experiment().spinning().rateHz()).isEqualTo(12_500);
        assertThat(file.warnings()).singleElement().asString().contains("line 1", title);
    }

    @Test
    void whatYamlJoinsSplitsOrIgnoresIsNamed() {
        assertThat(warnings("detect:\n  - A.z\n    - B.z\n"))
                .singleElement()
                .asString()
                .contains("line 2", "'A.z - B.z'");
        assertThat(warnings("scan: {a: [0,5, 1,5]}")).singleElement().asString().contains("'1,5'");
        assertThat(warnings("a: !radians 3")).singleElement().asString().contains("!radians");
        assertThat(
                        warnings(
                                "a: [0,0,1]\nb: [0,0, 1.5]\nc: [1,\n  2]\nd:\ne: !!float 1\nf: \"A.z\n  - B.z\"\ng:\n- 1\n- 2\n"))
                .isEmpty();
    }

    @Test
    void aTabWidthThatDoesNotParseLeavesNoWarning() {
        assertThat(warnings("spins:\n\t- name: N\n\t\tisotope: 15N\n")).isEmpty();
    }

    @Test
    void aSecondDocumentOrKeyIsRefused() {
        assertThatThrownBy(() -> warnings("a: 1\n---\na: 2\n")).hasMessageContainingAll("line 2", "second");
        assertThatThrownBy(() -> warnings("a: 1\na: 2\n")).hasMessageContainingAll("line 2", "repeated");
    }
}
