package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.Source;

class SystemReaderTest {
    private static final String CHAIN = "2\nLattice=\"3 0 0 0 9 0 0 0 9\"\nC 0 0 0\nH 1.1 0 0\n";

    private static ExperimentFile open(String yaml, String attached) {
        return ExperimentFile.open(Source.inMemory(
                "x.yaml",
                Map.of(
                        "x.yaml",
                        yaml.getBytes(StandardCharsets.UTF_8),
                        "a",
                        attached.getBytes(StandardCharsets.UTF_8))));
    }

    private static List<String> warnings(String yaml, String attached) {
        ExperimentFile file = open(yaml, attached);
        file.experiment();
        return file.warnings();
    }

    @ParameterizedTest
    @CsvSource({"1H, 21 kHz, 1", "1H, -21 kHz, 0", "15N, -900 Hz, 1", "15N, 900 Hz, 0", "13C, 0, 0"})
    void aDipolarCouplingOfTheWrongSignIsWarnedOf(String isotope, String coupling, int count) {
        assertThat(warnings(
                        "spins: [{name: C, isotope: 13C}, {name: X, isotope: " + isotope + "}]\n"
                                + "couplings: [{spins: [C, X], dipolar: " + coupling + "}]",
                        ""))
                .hasSize(count)
                .allMatch(warning -> warning.contains("line 2") && warning.contains("wrong sign"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"radius: 2 | 3", "radius: 3.5 Å | 5", "radius: 0.35 nm, neighbours: [H] | 3"})
    void aRadiusAddsNeighbours(String keys, int spins) {
        assertThat(open("spins: {file: a, select: [C], " + keys + "}", CHAIN)
                        .experiment()
                        .system()
                        .spins())
                .hasSize(spins);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"radius: 2 kHz | not a distance", "radius: 0 | above 0", "neighbours: [H] | needs a 'radius'"})
    void aBadRadiusIsRefused(String keys, String cause) {
        assertThatThrownBy(() -> open("spins: {file: a, " + keys + "}", CHAIN).experiment())
                .hasMessageContaining("line 1")
                .hasMessageContaining(cause);
    }

    @Test
    void aFilesSpinningIsNotDroppedInSilence() {
        assertThat(warnings("spins: {file: a}\nfield: 400 MHz", Inputs.SPINSYS))
                .anyMatch(warning -> warning.contains("not its spinning"));
    }
}
