package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinframe.testing.Command;

class ScanTest {
    private static final Path STORED = Path.of("src/test/resources/version-1");
    private static final Path NUTATION = STORED.resolve("nutation.yaml");
    private static final Path TWO_SCANS = STORED.resolve("two-scans.yaml");

    @TempDir
    Path folder;

    @Test
    void theLastAxisRunsFastestAndTheRfProfileIsAveraged() {
        JsonNode result = Command.json("scan", NUTATION, "--tolerance", "1e-8");
        assertThat(result.at("/axes/0/unit").asText() + " "
                        + result.at("/axes/1/unit").asText())
                .isEqualTo("s Hz");
        double[] expected = Arrays.stream(new double[] {1e-4, 3e-4})
                .flatMap(time -> Arrays.stream(new double[] {1e3, 2e3, 3e3})
                        .map(hz -> 0.25 * Math.cos(2 * Math.PI * 0.9 * hz * time)
                                + 0.75 * Math.cos(2 * Math.PI * hz * time)))
                .toArray();
        assertThat(Command.numbers(result.at("/signals/0/re"))).containsExactly(expected, within(1e-8));
    }

    @Test
    void aScanThatWasCutShortResumesToTheSameNumbers() throws IOException {
        Path file = Command.example("horror-narrowing");
        JsonNode whole = Command.json("scan", file, "--out", folder);
        Path journal = folder.resolve("scan.journal");
        String written = Files.readString(journal);
        Files.writeString(journal, written.substring(0, written.length() * 2 / 3));
        JsonNode resumed = Command.json("scan", file, "--out", folder);
        assertThat(resumed.get("resumed_points").asInt()).isBetween(1, 65);
        assertThat(resumed.required("signals")).isEqualTo(whole.required("signals"));
        assertThat(Command.json("scan", file, "--out", folder)
                        .get("resumed_points")
                        .asInt())
                .isEqualTo(66);
    }

    @Test
    void anotherExperimentIsNotResumed() throws IOException {
        Path out = folder.resolve("out");
        Command.json("scan", NUTATION, "--out", out);
        String journal = Files.readString(out.resolve("scan.journal"));
        Path changed = Files.writeString(
                folder.resolve("changed.yaml"), Files.readString(NUTATION).replace("0.9", "0.8"));
        assertThat(Command.run("scan", changed, "--out", out).refusal()).contains("different experiment");
        assertThat(Command.run("scan", NUTATION, "--out", out, "--tolerance", "1e-5")
                        .refusal())
                .contains("other options");
        assertThat(Files.readString(out.resolve("scan.journal"))).isEqualTo(journal);
    }

    @Test
    void aFolderOfFormatVersionOneOpensWhole() throws IOException {
        Files.copy(STORED.resolve("scan.journal"), folder.resolve("scan.journal"));
        JsonNode resumed = Command.json("scan", NUTATION, "--out", folder);
        assertThat(resumed.get("resumed_points").asInt()).isEqualTo(6);
        assertThat(Command.distance(
                        resumed.required("signals"),
                        Command.json("scan", NUTATION).required("signals")))
                .isLessThan(1e-3);
    }

    private JsonNode twice(String first, String last) {
        return Command.json("scan", TWO_SCANS, "--set", first, "--set", last, "--out", folder);
    }

    private void requireRefused(String first, String last) throws IOException {
        String journal = Files.readString(folder.resolve("scan.journal"));
        assertThat(Command.run("scan", TWO_SCANS, "--set", first, "--set", last, "--out", folder, "--quiet")
                        .refusal())
                .contains("different experiment");
        assertThat(Files.readString(folder.resolve("scan.journal"))).isEqualTo(journal);
    }

    @Test
    void theLastOfTwoSettingsDecidesWhichScanItIs() throws IOException {
        JsonNode first = twice("t=0.1ms", "t=0.2ms");
        requireRefused("t=0.2ms", "t=0.1ms");
        JsonNode respelled = twice("t=7ms", "$T=200 us");
        assertThat(respelled.get("resumed_points").asInt()).isEqualTo(3);
        assertThat(respelled.required("signals")).isEqualTo(first.required("signals"));
    }

    @Test
    void aJournalThatDoesNotSayWhichSettingCountedIsCheckedPointByPoint() throws IOException {
        Files.copy(STORED.resolve("two-scans.journal"), folder.resolve("scan.journal"));
        requireRefused("t=2ms", "t=1ms");
        JsonNode resumed = twice("t=1ms", "t=2ms");
        assertThat(resumed.get("resumed_points").asInt()).isEqualTo(3);
        assertThat(Command.number(resumed.at("/signals/0/re/0"))).isCloseTo(-0.6137, within(1e-3));
        assertThat(twice("t=2ms", "t=2ms").get("resumed_points").asInt()).isEqualTo(3);
    }

    @Test
    void aJournalResumesOnlyIfItsReleaseReadTheSameRfFromAShapeFile() throws IOException {
        Path file = STORED.resolve("shaped.yaml");
        Path journal = Files.copy(STORED.resolve("shaped.journal"), folder.resolve("scan.journal"));
        assertThat(Command.json("scan", file, "--out", folder)
                        .get("resumed_points")
                        .asInt())
                .isEqualTo(3);
        Files.write(journal, List.of(Files.readAllLines(journal).get(0), signed("0 0.0 NaN 1.0 0.0 1.0 0.0 1.0 0.0")));
        assertThat(Command.run("scan", file, "--out", folder, "--quiet").refusal())
                .contains("other numbers from the same files");
    }

    private static String signed(String line) {
        CRC32 sum = new CRC32();
        sum.update(line.getBytes(StandardCharsets.ISO_8859_1));
        return line + " " + Long.toHexString(sum.getValue());
    }

    @Test
    void onlyAJournalCutInItsFirstLineIsStartedAnew() throws IOException {
        List<String> lines = Files.readAllLines(STORED.resolve("scan.journal"));
        Path journal = folder.resolve("scan.journal");
        for (String kept : List.of(
                "my notes on this scan",
                lines.get(1),
                signed("spinframe-scan 2 abc 1 1"),
                signed("spinframe-scan 1 abc"),
                String.join("\n", lines.get(0), lines.get(1), lines.get(0)))) {
            Files.writeString(journal, kept);
            assertThat(Command.run("scan", NUTATION, "--out", folder).refusal()).contains("this is damaged");
            assertThat(Files.readString(journal)).isEqualTo(kept);
        }
        Files.writeString(journal, lines.get(0).substring(0, 40));
        for (int resumed : new int[] {0, 6}) {
            assertThat(Command.json("scan", NUTATION, "--out", folder)
                            .get("resumed_points")
                            .asInt())
                    .isEqualTo(resumed);
        }
    }

    @Test
    void theNumbersDoNotDependOnTheThreads() {
        Path file = Command.example("mirror");
        assertThat(Command.json("scan", file, "--threads", 1).required("signals"))
                .isEqualTo(Command.json("scan", file, "--threads", 3).required("signals"));
    }

    @Test
    void withoutItsModuleSparkIsRefused() {
        assertThat(Command.run("scan", NUTATION, "--spark", "local[2]").refusal())
                .contains("has no Spark module");
    }
}
