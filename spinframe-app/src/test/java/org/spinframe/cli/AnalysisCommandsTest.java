package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.testing.Command;
import org.spinframe.testing.Curve;

class AnalysisCommandsTest {
    @TempDir
    Path folder;

    private Path lone(String isotope, String element) throws IOException {
        return Files.writeString(
                folder.resolve("lone.yaml"), """
                field: 400 MHz
                carrier: {ISOTOPE: 100 ppm}
                spins: [{name: A, isotope: ISOTOPE, shift: 120 ppm}]
                sequence: {ISOTOPE: [ELEMENT]}
                start: A.x
                detect: [A.p]
                points: 401
                """.replace("ISOTOPE", isotope).replace("ELEMENT", element));
    }

    @ParameterizedTest
    @CsvSource({"13C,A.p", "15N,A.p", "13C,A.m", "15N,A.m"})
    void aLineStandsAtItsShift(String isotope, String detect) throws IOException {
        Path file = lone(isotope, "{delay: 40 ms}");
        Files.writeString(file, Files.readString(file).replace("A.p", detect));
        JsonNode spectrum = Command.json("simulate", file, "--spectrum").at("/spectra/0");
        assertThat(Curve.of(spectrum.get("shift_ppm"), spectrum.get("re")).peak())
                .isCloseTo(120, within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"trajectory.csv,0.001", "spectrum.csv,10"})
    void bothFilesOfATrajectoryGiveTheRfBack(String file, double hertz) throws IOException {
        Command.json(
                "trajectory",
                lone("13C", "{pulse: {amplitude: 7 kHz, phase: 40, duration: 1 ms}}"),
                "--spin",
                "A",
                "--from=-100kHz",
                "--to=100kHz",
                "--out",
                folder.resolve("out"));
        JsonNode slices = Command.json("invert", folder.resolve("out").resolve(file), "--project")
                .get("slices");
        int middle = slices.get("duration_s").size() / 2;
        assertThat(Command.number(slices.get("amplitude_hz").get(middle))).isCloseTo(7e3, within(hertz));
        assertThat(Command.number(slices.get("phase_deg").get(middle))).isCloseTo(40, within(hertz / 100));
        assertThat(Command.number(slices.get("z_field_hz").get(middle)))
                .isCloseTo(-20 * 400 * 0.2515, within(1 + hertz));
    }

    @Test
    void aMatrixThatIsNoRotationIsDiagnosedAtItsLine() throws IOException {
        Path file = Files.writeString(
                folder.resolve("box.csv"),
                "time_s,xx,xy,xz,yx,yy,yz,zx,zy,zz\n0,1,0,0,0,1,0,0,0,1\n1e-5,1,0,0,0,0.5,0,0,0,0.5\n");
        assertThat(Command.run("invert", file).refusal()).contains("line 3", "not a rotation", "0.707", "--project");
    }

    @Test
    void termsAreTracedToTheirSourcesAndOneHamiltonianIsDoubted() {
        assertThat(Command.run("effective", Command.referenceCase("mirror-term.yaml"), "--orientation", "20,60,35")
                        .done())
                .contains("dipolar CA–CO × dipolar CA–H1");
        JsonNode ramp =
                Command.json("effective", Command.referenceCase("mirror-ramp.yaml"), "--orientation", "20,60,35");
        assertThat(Command.number(ramp.get("propagator_error"))).isGreaterThan(0.3);
        assertThat(ramp.required("warnings").toString()).contains("One Hamiltonian does not describe");
    }

    @Test
    void resonancesListThePostC7Factor() {
        assertThat(Command.json("resonances", Command.example("post-c7")).get("scaling_factors"))
                .anySatisfy(factor -> {
                    assertThat(List.of(
                                    factor.get("l").asInt(),
                                    factor.get("lambda").asInt(),
                                    factor.get("mu").asInt()))
                            .containsExactly(2, 2, 2);
                    assertThat(Command.number(factor.get("magnitude"))).isCloseTo(0.1548, within(1e-4));
                });
    }

    @Test
    void anUnconvergedPowderIsWarnedOf() throws IOException {
        Path file = Files.writeString(
                folder.resolve("few.yaml"),
                Files.readString(Command.example("redor")).replaceAll("powder:.*\n", "")
                        + "powder: {orientations: 8}\n");
        assertThat(Command.json("simulate", file).get("warnings").toString()).contains("The powder is not converged");
    }
}
