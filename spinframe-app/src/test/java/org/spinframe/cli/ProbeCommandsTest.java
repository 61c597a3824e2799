package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.testing.Command;

class ProbeCommandsTest {
    private static final String EXPERIMENT = """
            spinning: 20 kHz
            spins: [{name: C, isotope: 13C}]
            start: C.z
            detect: C.z
            parameters: {power: 50 kHz, rise: 1 us}
            probe: {map: {file: coil.rf}, response: {13C: {rise_time: $rise}}}
            """;
    private static final String PULSE = "{13C: [{pulse: {amplitude: $power, duration: 5 us}}, {delay: 40 us}]}";

    @TempDir
    Path folder;

    private Path file(String rest) throws IOException {
        Files.writeString(folder.resolve("coil.rf"), "2 1 2\n1 1 0.5 0\n3 1 0 1\n");
        return Files.writeString(folder.resolve("probe.yaml"), EXPERIMENT + rest);
    }

    /** With its ring-down, a pulse through a tuned circuit has its whole flip angle. */
    private static double expected(double amplitudeHz) {
        double flip = 2 * Math.PI * amplitudeHz * 5e-6;
        return 0.25 * Math.cos(flip / 2) + 0.75 * Math.cos(flip);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sequence: " + PULSE, "stages: [{sequence: " + PULSE + "}]"})
    void aScanHonoursTheProbe(String rf) throws IOException {
        JsonNode result = Command.json("scan", file(rf + "\nscan: {power: [20 kHz, 70 kHz]}\n"));
        assertThat(Command.numbers(result.findValue("re")))
                .containsExactly(new double[] {expected(2e4), expected(7e4)}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"effective", "resonances", "trajectory"})
    void analysesOfTheNominalRfSaySo(String command) throws IOException {
        assertThat(Command.json(command, file("sequence: " + PULSE))
                        .get("warnings")
                        .toString())
                .contains("The probe is not used");
    }

    @Test
    void theExportRefusesAProbe() throws IOException {
        assertThat(Command.run("export", file("sequence: " + PULSE)).refusal()).contains("line 6", "probe");
    }
}
