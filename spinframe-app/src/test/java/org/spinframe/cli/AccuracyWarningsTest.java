package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinframe.powder.Powder;
import org.spinframe.testing.Command;

/** What the command says about powders and sampling. */
class AccuracyWarningsTest {
    private static final String POST_C7 = """
            spinning: 10 kHz
            spins: [{name: A, isotope: 13C, position: [0, 0, 0]}, {name: B, isotope: 13C, position: [0, 0, 1.53]}]
            sequence: {13C: [{post_c7: {cycles: 3}}]}
            start: A.z
            detect: [B.z]
            powder: {angles: [[20, 60, 35, 1]]}
            """;

    @TempDir
    Path folder;

    private JsonNode simulate(String yaml, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("experiment.yaml"), yaml);
        return Command.json(Stream.concat(Stream.of("simulate", file), Arrays.stream(options))
                .toArray());
    }

    @Test
    void defaultTimesThatCutThroughCyclesAreNamedWithTheirRemedy() throws IOException {
        assertThat(simulate(POST_C7).get("warnings").toString()).contains("13C cycle of 200 us", "points: cycles");
        JsonNode cycles = simulate(POST_C7 + "points: cycles");
        assertThat(cycles.get("warnings")).isEmpty();
        assertThat(Command.numbers(cycles.get("time_s")))
                .containsExactly(new double[] {0, 2e-4, 4e-4, 6e-4}, within(1e-15));
        assertThat(cycles.get("signals"))
                .isEqualTo(simulate(POST_C7 + "points: 4").get("signals"));
        assertThat(simulate(POST_C7 + "points: 101").get("warnings")).isEmpty();
    }

    @Test
    void pointsThatMeanNothingAreRefusedAtTheirLine() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), POST_C7 + "points: cycle");
        assertThat(Command.run("simulate", file).refusal()).contains("line 7", "or 'cycles'");
        Files.writeString(file, POST_C7.replace("post_c7: {cycles: 3}", "delay: 10 us") + "points: cycles");
        assertThat(Command.run("simulate", file).refusal()).contains("line 7", "has no cycles");
    }

    @Test
    void aFoldedLineIsNamedWithBothItsPlaces() throws IOException {
        String decay = """
                field: 600 MHz
                carrier: {15N: 100 ppm}
                spins: [{name: A, isotope: 15N, shift: 120 ppm}]
                sequence: {15N: [{delay: 500 ms}]}
                start: A.x
                detect: [A.p]
                """;
        assertThat(simulate(decay + "points: 1001", "--spectrum")
                        .get("warnings")
                        .toString())
                .contains("A at 120 ppm", "folded to 87.1", "more than 1218 points");
        assertThat(simulate(decay + "points: 1501", "--spectrum").get("warnings"))
                .isEmpty();
        String wide =
                decay.replace("shift: 120 ppm", "csa: {anisotropy: 100 ppm}").replace("500 ms", "10 ms");
        assertThat(simulate(wide + "points: 33", "--spectrum").get("warnings").toString())
                .contains("of its power");
    }

    @Test
    void aListOfOrientationsWithoutGammaAnglesIsSaidToLackThem() throws IOException {
        Powder spiral = Powder.spiral(377);
        String angles = IntStream.range(0, spiral.size())
                .mapToObj(index -> spiral.orientation(index).orientation())
                .map(each -> "[" + each.alphaDeg() + ", " + each.betaDeg() + ", 0]")
                .collect(Collectors.joining(", "));
        String echo = """
                spinning: 2 kHz
                spins: [{name: C, isotope: 13C, csa: {anisotropy: 3 kHz, eta: 0.5}}]
                sequence: {13C: [{delay: 1 tr}]}
                start: C.x
                detect: [C.p]
                points: 9
                powder:
                """ + "  angles: [" + angles + "]\n";
        assertThat(simulate(echo).get("warnings").toString()).contains("γ is undersampled", "gamma_angles");
        assertThat(simulate(echo + "  gamma_angles: 16").get("warnings")).isEmpty();
    }
}
