package org.spinframe.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinframe.cli.Main;
import org.spinframe.cli.Spinframe;
import org.spinframe.testing.Command;

class OutputFolderTest {
    private static final Path SCAN = Path.of("src/test/resources/version-1/two-scans.yaml");
    private static final String BUSY = "another scan is writing to this folder";

    @TempDir
    Path folder;

    /** The other process comes last, since on POSIX a careless attempt from this one would have dropped the lock. */
    @Test
    void aScanThatHasWrittenNothingYetKeepsOutEveryOtherCommand() throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        try (OutputFolder first = new OutputFolder(out)) {
            first.claim();
            Path alias = Files.createSymbolicLink(folder.resolve("alias"), out);
            assertThat(Command.run("scan", SCAN, "--out", alias).refusal()).contains(BUSY);
            assertThat(Command.run("simulate", SCAN, "--out", out).refusal()).contains(BUSY);
            Process other = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "scan",
                            SCAN.toString(),
                            "--out",
                            out.toString())
                    .redirectErrorStream(true)
                    .start();
            assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains(BUSY);
            assertThat(other.waitFor()).isEqualTo(2);
            assertThat(out.toFile().list()).containsExactly(OutputFolder.JOURNAL);
        }
        assertThat(out).doesNotExist();
    }

    @Test
    void ofTwoScansThatStartTogetherOneIsRefusedAndTheOtherKeepsItsResults() throws Exception {
        List<String> settings = List.of("t=0.1ms", "t=0.2ms");
        CyclicBarrier start = new CyclicBarrier(2);
        List<FutureTask<Command>> runs = settings.stream()
                .map(setting -> new FutureTask<>(() -> {
                    start.await();
                    return Command.run("scan", SCAN, "--set", setting, "--out", folder.resolve("both"));
                }))
                .toList();
        runs.forEach(run -> new Thread(run).start());
        assertThat(List.of(runs.get(0).get().status(), runs.get(1).get().status()))
                .containsExactlyInAnyOrder(0, 2);
        String winner = settings.get(runs.get(0).get().status() == 0 ? 0 : 1);
        Command.json("scan", SCAN, "--set", winner, "--out", folder.resolve("alone"));
        for (String name : List.of("scan.csv", OutputFolder.JOURNAL)) {
            assertThat(folder.resolve("both/" + name)).hasSameTextualContentAs(folder.resolve("alone/" + name));
        }
    }

    @Test
    void aCommandThatBeganBeforeAScanDoesNotWriteWhileItRuns() {
        try (OutputFolder earlier = new OutputFolder(folder);
                OutputFolder scan = new OutputFolder(folder)) {
            scan.claim();
            assertThatThrownBy(() -> earlier.write(Map.of("report.html", ""), List.of()))
                    .hasMessageContaining(BUSY);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aScanStopsWhenAnotherProgramWritesToItsJournalOrDeletesIt() throws IOException {
        try (OutputFolder scan = new OutputFolder(folder)) {
            LockedFile journal = scan.claim();
            Files.writeString(journal.path(), "foreign", StandardOpenOption.APPEND);
            assertThatThrownBy(() -> journal.append(new byte[1])).hasMessageContaining("changed or deleted");
            assertThat(journal.path()).hasContent("foreign");
        }
        try (OutputFolder scan = new OutputFolder(folder)) {
            Files.delete(scan.claim().path());
            assertThatThrownBy(() -> scan.write(Map.of("scan.csv", ""), List.of()))
                    .hasMessageContaining("changed or deleted");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aScanThatIsRefusedLeavesNoFolder() throws IOException {
        Path file = Files.writeString(
                folder.resolve("blind.yaml"), Files.readString(SCAN).replace("detect: [B.x]", ""));
        assertThat(Command.run("scan", file, "--out", folder.resolve("new/out")).refusal())
                .contains("detect");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void aFailedWriteNamesItsFileAndLeavesNoPart() throws IOException {
        String tooLong = "a".repeat(300) + ".csv";
        try (OutputFolder out = new OutputFolder(folder)) {
            assertThatThrownBy(() -> out.write(new TreeMap<>(Map.of(tooLong, "1", "b.csv", "2")), List.of()))
                    .isInstanceOf(WriteFailure.class)
                    .hasMessageStartingWith(folder.resolve(tooLong) + " cannot be written: ");
        }
        assertThat(folder).isEmptyDirectory();
        Files.createSymbolicLink(folder.resolve(OutputFolder.JOURNAL), folder.resolve("gone/journal"));
        Command scan = Command.run("scan", SCAN, "--out", folder);
        assertThat(scan.status()).isEqualTo(1);
        assertThat(scan.err())
                .startsWith("Error: " + folder.resolve(OutputFolder.JOURNAL) + " cannot be written: No such file")
                .hasLineCount(1);
    }

    @Test
    void aFailedWriteToStandardOutputIsNamed() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Spinframe.run(new String[] {"examples", "darr"}, new PrintWriter(closed), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).startsWith("Error: standard output cannot be written");
    }
}
