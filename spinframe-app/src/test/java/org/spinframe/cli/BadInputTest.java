package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.testing.Command;

class BadInputTest {
    private static final String GOOD = """
            spinning: 10 kHz
            spins:
              - {name: A, isotope: 13C, shift: 1 kHz, csa: {anisotropy: 2 kHz, eta: 0.5}}
            sequence:
              13C:
                - pulse: {amplitude: 5 kHz, duration: 1 ms}
            start: A.z
            detect: [A.z]
            points: 11
            powder: {orientations: 5}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10 kHz          | 10000                  | 1  | has no unit
            10 kHz          | 10 ms                  | 1  | is not a frequency
            10 kHz          | NaN kHz                | 1  | not a finite number
            spinning        | spining                | 1  | nearest is 'spinning'
            points: 11      | spinning: 2 kHz        | 9  | repeated
            isotope: 13C    | isotope: 12C           | 3  | 12C' is unknown
            eta: 0.5        | eta: 1.5               | 3  | eta is 1.5
            shift: 1 kHz    | shift: 10 ppm          | 3  | no field is given
            1 ms            | -1 ms                  | 6  | negative
            1 ms            | 1e30 s                 | 6  | beyond the limit
            5 kHz           | $power                 | 6  | $power is not declared
            detect: [A.z]   | detect: [B.z]          | 8  | no spin named 'B'
            points: 11      | points: 99999999999    | 9  | number of points is 99999999999
            orientations: 5 | orientations: 1e12     | 10 | number of orientations is
            orientations: 5 | file: missing.cry      | 10 | missing.cry' does not exist
            points: 11      | version: 2             | 9  | newer
            """)
    void aMistakeIsNamedWithItsLineAndLeavesNothing(String good, String bad, int line, String cause)
            throws IOException {
        Path file = Files.writeString(folder.resolve("bad.yaml"), GOOD.replace(good, bad));
        assertThat(Command.run("simulate", file, "--out", folder.resolve("out")).refusal())
                .contains("bad.yaml, line " + line + ":", cause);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            simulat                                                                   | nearest is simulate
            simulate FILE --engine exakt                                              | Use exact or
            simulate FILE --tolerance 0                                               | tolerance is 0.0, outside
            simulate FILE --set nothing=1                                             | no parameter 'nothing'
            simulate absent.yaml                                                      | absent.yaml' does not exist
            effective FILE --order 4                                                  | --order: the value is 4
            effective FILE --orientation 1,2,3,4                                      | has 4 angles
            trajectory FILE --spin Q                                                  | no spin named 'Q'
            zq-line FILE --pair A,A                                                   | two different spins
            shape FILE                                                                | good.yaml
            examples post-c8                                                          | nearest is 'post-c7'
            design --spinning 50 --duration 20ms --line 10kHz                         | has no unit
            design --spinning 50kHz --duration 20ms                                   | nothing to recouple
            design --spinning 50kHz --duration 20ms --line 60ppm                      | no field is given
            design --spinning 50kHz --duration 20ms --line 20kHz --max-amplitude 1kHz | cannot be recoupled
            """)
    void aWrongOptionIsNamed(String command, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("good.yaml"), GOOD);
        assertThat(Command.run(Arrays.stream(command.split(" "))
                                .map(word -> word.equals("FILE") ? file : word)
                                .toArray())
                        .refusal())
                .contains(cause);
    }

    @Test
    void outputNeverReplacesAnInput() throws IOException {
        Path file = Files.writeString(folder.resolve("signals.csv"), GOOD);
        assertThat(Command.run("simulate", file, "--out", folder).refusal()).contains("would overwrite an input");
        assertThat(file).hasContent(GOOD);
        assertThat(folder.resolve("report.html")).doesNotExist();
    }

    @Test
    void aSystemThatCannotFitIsRefusedWithItsSize() throws IOException {
        String spins = IntStream.range(0, 22)
                .mapToObj(i -> "  - {name: C" + i + ", isotope: 13C, position: [" + 2 * i + ", 0, 0]}\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("large.yaml"), GOOD.replace("spins:\n", "spins:\n" + spins));
        assertThat(Command.run("simulate", file).refusal()).containsPattern("\\d [GTP]B");
    }

    @Test
    void aTitleStaysTextInEveryOutput() throws IOException {
        Path file = Files.writeString(
                folder.resolve("title.yaml"), "title: \"</script><b>bold</b>\\nexit [exit] \\\\\"\n" + GOOD);
        Command.run("simulate", file, "--out", folder.resolve("out")).done();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .doesNotContain("<b>bold")
                .contains("&lt;b&gt;bold");
        assertThat(Command.run("export", file).done().lines().filter(line -> line.contains("exit")))
                .singleElement()
                .asString()
                .startsWith("#")
                .doesNotEndWith("\\");
    }
}
