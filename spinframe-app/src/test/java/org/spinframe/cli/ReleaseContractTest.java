package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.testing.Command;
import picocli.CommandLine;

/**
 * Every option and JSON field of release 1.0.0 is still there. More may be added.
 *
 * <p>A file in {@code version-1/json} holds commands, and then the path and type of each field that the release printed for the
 * last of them. In a command, IN is the folder of the release's files and OUT an empty one.
 */
class ReleaseContractTest {
    private static final Path RELEASE = Path.of("src/test/resources/version-1");

    static List<Path> runs() throws IOException {
        try (Stream<Path> files = Files.list(RELEASE.resolve("json"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("runs")
    void everyFieldKeepsItsPlaceAndItsType(Path run, @TempDir Path out) throws IOException {
        List<String> lines = Files.readAllLines(run);
        List<String> commands =
                lines.stream().takeWhile(line -> line.startsWith("spinframe ")).toList();
        Set<String> fields = new TreeSet<>();
        for (String command : commands) {
            fields.clear();
            collect(
                    Command.json(Arrays.stream(command.split(" "))
                            .skip(1)
                            .map(word -> located(word, out))
                            .toArray()),
                    "$",
                    fields);
        }
        assertThat(fields).as("%s", commands).containsAll(lines.subList(commands.size(), lines.size()));
    }

    @Test
    void everyCommandKeepsItsOptions() throws IOException {
        CommandLine whole = Spinframe.whole();
        List<String> lines = Files.readAllLines(RELEASE.resolve("options.txt"));
        assertThat(lines).hasSize(14);
        for (String line : lines) {
            List<String> words = List.of(line.split(" "));
            CommandLine command = words.get(0).equals("spinframe")
                    ? whole
                    : whole.getSubcommands().get(words.get(0));
            assertThat(command).as(words.get(0)).isNotNull();
            assertThat(command.getCommandSpec().optionsMap().keySet())
                    .as(words.get(0))
                    .containsAll(words.subList(1, words.size()));
        }
    }

    private static String located(String word, Path out) {
        if (word.startsWith("IN/")) {
            return RELEASE + word.substring("IN".length());
        }
        return word.startsWith("OUT") ? out + word.substring("OUT".length()) : word;
    }

    private static void collect(JsonNode node, String path, Set<String> fields) {
        fields.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        if (node.isArray()) {
            node.forEach(item -> collect(item, path + "[]", fields));
        }
        node.properties().forEach(field -> collect(field.getValue(), path + "." + field.getKey(), fields));
    }
}
