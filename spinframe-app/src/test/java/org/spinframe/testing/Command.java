package org.spinframe.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.cli.Spinframe;

/** One run of the command line, in this process. */
public record Command(int status, String out, String err) {
    public static Command run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Spinframe.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Command(status, out.toString(), err.toString());
    }

    /** The JSON of a command that must succeed. */
    public static JsonNode json(Object... arguments) {
        return parse(run(Stream.concat(Arrays.stream(arguments), Stream.of("--json", "--quiet"))
                        .toArray())
                .done());
    }

    public String done() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** The one message of a command that must refuse its input. */
    public String refusal() {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("Error: ").hasLineCount(1).doesNotContain("Exception");
        return err;
    }

    public static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    /** A number that must be there. Jackson's own accessors read a missing field, a null or a text as 0. */
    public static double number(JsonNode node) {
        assertThat(node != null && node.isNumber())
                .as("a number, and not '%s'", node)
                .isTrue();
        return node.doubleValue();
    }

    public static double[] numbers(JsonNode list) {
        assertThat(list.size()).isPositive();
        return IntStream.range(0, list.size())
                .mapToDouble(i -> number(list.get(i)))
                .toArray();
    }

    /** The largest distance between complex curves, of which there may be a list or a mapping. */
    public static double distance(JsonNode curves, JsonNode expected) {
        assertThat(curves.size()).isEqualTo(expected.size()).isPositive();
        double largest = 0;
        Iterator<JsonNode> others = expected.iterator();
        for (JsonNode curve : curves) {
            JsonNode other = others.next();
            double[][] own = {numbers(curve.required("re")), numbers(curve.required("im"))};
            double[][] wanted = {numbers(other.required("re")), numbers(other.required("im"))};
            assertThat(own[0]).hasSameSizeAs(wanted[0]);
            for (int i = 0; i < own[0].length; i++) {
                largest = Math.max(largest, Math.hypot(own[0][i] - wanted[0][i], own[1][i] - wanted[1][i]));
            }
        }
        return largest;
    }

    public static Path example(String name) {
        return Path.of("../examples", name + ".yaml");
    }

    public static Path referenceCase(String file) {
        return Path.of("src/test/resources/cases", file);
    }
}
