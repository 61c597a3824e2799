package org.spinframe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.testing.Command;

class ReferenceCasesTest {
    private static final List<String> PERIODIC =
            List.of("mirror-term", "post-c7", "redor", "rotational-resonance", "tppm");
    private static final List<String> ALL = Stream.concat(
                    PERIODIC.stream(), Stream.of("deuterium-echo", "mirror-ramp", "ramped-cp"))
            .toList();

    private static JsonNode expected(String name, String command) {
        try {
            return Command.parse(Files.readString(Command.referenceCase(name + ".expected.json")))
                    .path(command);
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    private static Path file(String name) {
        return Command.referenceCase(name + ".yaml");
    }

    /** Terms that vanish are not listed. */
    private static double term(JsonNode terms, String label) {
        return terms.has(label) ? Command.number(terms.get(label)) : 0;
    }

    static Stream<String[]> engines() {
        return Stream.of("exact", "effective", "floquet").flatMap(engine -> (engine.equals("floquet") ? PERIODIC : ALL)
                .stream().map(name -> new String[] {name, engine}));
    }

    static Stream<String> withHamiltonians() {
        return ALL.stream().filter(name -> !expected(name, "effective").isMissingNode());
    }

    static Stream<String> withTrajectories() {
        return ALL.stream().filter(name -> !expected(name, "trajectory").isMissingNode());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void signals(String name, String engine) {
        JsonNode result = Command.json("simulate", file(name), "--engine", engine);
        JsonNode expected = expected(name, "simulate");
        assertThat(Command.numbers(result.get("time_s")))
                .containsExactly(Command.numbers(expected.get("time_s")), within(1e-9));
        assertThat(Command.distance(result.get("signals"), expected.get("signals")))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @MethodSource("withHamiltonians")
    void hamiltonians(String name) {
        JsonNode expected = expected(name, "effective");
        JsonNode result = Command.json(
                "effective",
                file(name),
                "--order",
                expected.get("orders").size(),
                "--frame",
                expected.get("frame").asText(),
                "--orientation",
                expected.get("orientation").toString().replaceAll("[\\[\\]]", ""));
        assertThat(result.required("orders")).hasSameSizeAs(expected.required("orders"));
        assertThat(expected.findValues("terms_hz")).anyMatch(terms -> !terms.isEmpty());
        for (int order = 0; order < expected.get("orders").size(); order++) {
            JsonNode wanted = expected.get("orders").get(order).get("terms_hz");
            JsonNode found = result.get("orders").get(order).get("terms_hz");
            double largest = wanted.valueStream()
                    .mapToDouble(term -> Math.abs(term.doubleValue()))
                    .max()
                    .orElse(0);
            Stream.concat(wanted.propertyStream(), found.propertyStream())
                    .map(Map.Entry::getKey)
                    .forEach(label -> assertThat(term(found, label))
                            .as(label)
                            .isCloseTo(term(wanted, label), within(0.01 + 1e-4 * largest)));
        }
    }

    @ParameterizedTest
    @MethodSource("withTrajectories")
    void trajectories(String name) {
        JsonNode expected = expected(name, "trajectory");
        double[] grid = Command.numbers(expected.get("frequency_hz"));
        JsonNode result = Command.json(
                "trajectory",
                file(name),
                "--spin",
                expected.get("spin").asText(),
                "--frame",
                expected.get("frame").asText(),
                "--from=" + grid[0] + "Hz",
                "--to=" + grid[grid.length - 1] + "Hz",
                "--points",
                grid.length);
        assertThat(Command.distance(result.get("elements"), expected.get("elements")))
                .isLessThan(1e-4);
    }

    @Test
    void theFloquetEnginePointsElsewhereForARamp() {
        assertThat(Command.run("simulate", file("ramped-cp"), "--engine", "floquet")
                        .refusal())
                .contains("periodic", "exact");
    }
}
