package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.Solenoid;
import org.spinframe.experiment.Spinning;
import org.spinframe.formats.Source;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.Isotope;

class ProbeReaderTest {
    private static final Isotope C = Isotope.CARBON_13;
    private static final Isotope N = Isotope.named("15N");
    private static final String SOLENOID =
            "solenoid: {turns: 7, length: 0.8 cm, diameter: 4mm, sample_length: 7 mm, sample_diameter: 2600 um}";
    private static final String MAP = """
            2 2 5
            1 1  0.9 0  0.8 0.1
            # the outer ring
            3 4
            1 0  1 0.1  1 0.2  1 0.3
            2 0  2 -0.1  2 -0.2  2 -0.3
            """;

    private static ExperimentFile file(String probe, String map) {
        String text = """
                spinning: 10 kHz
                spins: [{name: A, isotope: 13C}, {name: B, isotope: 15N}]
                sequence: {13C: [{pulse: {amplitude: 50 kHz, duration: 5 us}}], 15N: [{pulse: {amplitude: 50 kHz, duration: 5 us}}]}
                start: A.z
                detect: A.z
                probe:\s""" + probe + "\n";
        return ExperimentFile.open(Source.inMemory(
                "a.yaml",
                Map.of(
                        "a.yaml",
                        text.getBytes(StandardCharsets.UTF_8),
                        "coil.rfmap",
                        map.getBytes(StandardCharsets.UTF_8))));
    }

    @Test
    void aSolenoidGoesWithAResponse() {
        ExperimentFile file = file("{" + SOLENOID + ", response: {13C: {rise_time: 500 ns, detuning: 100 kHz}}}", "");
        Probe probe = file.experiment().probe();
        assertThat(probe.map())
                .contains(new Solenoid(7, 8e-3, 4e-3, 7e-3, 2.6e-3)
                        .map(Spinning.MAGIC_ANGLE_DEG, List.of(C, N), Solenoid.Sampling.DEFAULT));
        assertThat(probe.response(C).orElseThrow().riseTimeS()).isCloseTo(5e-7, within(1e-20));
        assertThat(probe.response(C).orElseThrow().detuningHz()).isEqualTo(1e5);
        assertThat(probe.response(N)).isEmpty();
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aMapListsOneChannelAfterAnother() {
        ExperimentFile file = file("{map: {file: coil.rfmap, channels: [15N, 13C], azimuth_step: 2}}", MAP);
        List<RfMap.Ring> rings = file.experiment().probe().map().orElseThrow().rings();
        assertThat(rings.get(0).factor(C, 0)).isEqualTo(new Complex(0.8, 0.1));
        assertThat(rings.get(1).factor(N, 3)).isEqualTo(new Complex(1, 0.3));
        assertThat(rings.get(1).factor(C, 1)).isEqualTo(new Complex(2, -0.1));
        assertThat(rings.get(1).starts()).containsExactly(0, 2);
        assertThat(rings.get(1).weight()).isEqualTo(0.75);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void whatIsAssumedIsSaid() {
        ExperimentFile file = file("{map: {file: coil.rfmap}}", MAP.replace("2 2 5", "2 2 6"));
        assertThat(file.experiment().probe().map().orElseThrow().elements()).isEqualTo(5);
        assertThat(String.join(" ", file.warnings())).contains("announces 6", "taken for [13C, 15N]");
    }

    private static void assertRefused(String probe, String map, String problem, int line) {
        assertThatThrownBy(() -> file(probe, map).experiment())
                .isInstanceOfSatisfying(InvalidInputException.class, invalid -> {
                    assertThat(invalid.problem()).contains(problem);
                    assertThat(invalid.line()).hasValue(line);
                });
    }

    @Test
    void badInputIsRefusedAtItsLine() {
        String map = "{map: {file: coil.rfmap}}";
        assertRefused(map, MAP.replace("  2 -0.3", ""), "ends before a factor for 15N in ring 2", 6);
        assertRefused(map, MAP + "1 1\n", "numbers follow", 7);
        assertRefused(map, MAP.replace("0.9", "O.9"), "O.9", 2);
        assertRefused(map, MAP.replace("0.9", "90"), "size 90", 2);
        assertRefused("{map: {file: coil.rfmap, channels: 13C}}", MAP, "2 channels", 1);
        assertRefused("{map: {file: coil.rfmap, azimuth_step: 3}}", MAP, "no multiple", 4);
        assertRefused("{" + SOLENOID.replace("4mm", "4") + "}", "", "with its unit", 6);
        assertRefused("{" + SOLENOID + ", map: {file: coil.rfmap}}", MAP, "solenoid", 6);
        assertRefused("{response: {1H: {rise_time: 1 us}}}", "", "no spin is 1H", 6);
    }
}
