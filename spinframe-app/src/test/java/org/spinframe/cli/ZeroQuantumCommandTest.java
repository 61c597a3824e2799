package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinframe.testing.Command;

class ZeroQuantumCommandTest {
    @TempDir
    Path folder;

    @Test
    void theLineUnderARampIsTheReferences() throws IOException {
        JsonNode expected = Command.parse(Files.readString(Command.referenceCase("zq-ramp.expected.json")))
                .required("zq-line");
        JsonNode result = Command.json(
                "zq-line",
                Command.referenceCase("zq-ramp.yaml"),
                "--pair=CA,CO",
                "--from=4kHz",
                "--to=14kHz",
                "--points=21",
                "--out",
                folder);
        double[] reference = Command.numbers(expected.get("line_s"));
        double[] line = Command.numbers(result.get("line_s"));
        double stated = Command.number(result.at("/errors/line_s/time"));
        assertThat(Command.numbers(result.get("frequency_hz")))
                .containsExactly(Command.numbers(expected.get("frequency_hz")));
        assertThat(2 * stated).isLessThan(0.01 * Arrays.stream(reference).max().orElseThrow());
        assertThat(line).containsExactly(reference, within(2 * stated));
        assertThat(Command.number(result.get("rate_per_s"))).isPositive();
        assertThat(Command.numbers(result.get("re"))).hasSize(21);
        assertThat(Command.numbers(result.get("im"))).hasSize(21);
        List<String> rows = Files.readAllLines(folder.resolve("zq-line.csv"));
        assertThat(rows.get(0)).isEqualTo("frequency_hz,re_s,im_s,line_s");
        assertThat(rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[3]))
                        .toArray())
                .containsExactly(line, within(1e-14));
    }

    @Test
    void theDarrExampleConvergesWithoutAWarning() {
        JsonNode result = Command.json("zq-line", Command.example("darr"), "--pair", "CA,CB");
        assertThat(result.required("warnings")).isEmpty();
        assertThat(Command.number(result.at("/errors/rate_per_s/powder")))
                .isPositive()
                .isLessThan(0.1 * Command.number(result.get("rate_per_s")));
    }

    private JsonNode shortDarr(String more) throws IOException {
        String yaml = Files.readString(Command.example("darr")).replace("20 ms", "1 ms");
        return Command.json("zq-line", Files.writeString(folder.resolve("e.yaml"), yaml + more), "--pair", "CA,CB");
    }

    @Test
    void followingTheAdviceOnAPowderEndsTheWarning() throws IOException {
        JsonNode few = shortDarr("powder: {orientations: 21}\n");
        Matcher advice = Pattern.compile("Replace the file's powder by '(.*?)'")
                .matcher(few.required("warnings").toString());
        assertThat(advice.find()).isTrue();
        JsonNode many = shortDarr(advice.group(1) + "\n");
        assertThat(many.required("warnings")).isEmpty();
        assertThat(Command.numbers(few.get("line_s")))
                .containsExactly(
                        Command.numbers(many.get("line_s")), within(Command.number(few.at("/errors/line_s/powder"))));
    }

    @Test
    void rfOnThePairItselfIsWarnedOf() throws IOException {
        Path file = Files.writeString(
                folder.resolve("own.yaml"),
                Files.readString(Command.referenceCase("zq-ramp.yaml"))
                        .replace("  1H:", "  13C:")
                        .replace("4 ms", "0.2 ms"));
        assertThat(Command.json("zq-line", file, "--pair", "CA,CO")
                        .required("warnings")
                        .toString())
                .contains("without rf of their own");
    }
}
