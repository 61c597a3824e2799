package org.spinframe.operation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.experiment.Engine;
import org.spinframe.formats.text.Decoding;
import org.spinframe.formats.text.Names;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.spin.EulerAngles;

/**
 * An operation's options as they were written, by their names without dashes. An error names the option.
 *
 * @param values each option's values; a flag has the value "true"
 */
public record Options(Map<String, List<String>> values) implements Serializable {
    public Options {
        Map<String, List<String>> copy = new TreeMap<>();
        values.forEach((name, list) -> copy.put(name, List.copyOf(list)));
        values = Collections.unmodifiableMap(copy);
    }

    /** Names and values in turn. */
    public static Options of(String... namesAndValues) {
        Map<String, List<String>> values = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.computeIfAbsent(namesAndValues[i], key -> new ArrayList<>()).add(namesAndValues[i + 1]);
        }
        return new Options(values);
    }

    public List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    public boolean has(String name) {
        return !all(name).isEmpty();
    }

    /** Reads each of an option's values. */
    public <T> List<T> each(String name, Function<String, T> reader) {
        try {
            return all(name).stream()
                    .map(text -> reader.apply(Decoding.normalise(text).strip()))
                    .toList();
        } catch (InvalidInputException invalid) {
            throw invalid.at("--" + name, 0);
        }
    }

    public <T> Optional<T> text(String name, Function<String, T> reader) {
        return each(name, reader).stream().findFirst();
    }

    public <T> Optional<T> quantity(String name, Function<Quantity, T> reader) {
        return text(name, text -> reader.apply(Quantity.parse(text)));
    }

    public int whole(String name, int least, int most, int fallback) {
        return quantity(name, quantity -> Numbers.whole("the value", quantity.number(), least, most))
                .orElse(fallback);
    }

    /** One of some words, in any letter case; the first unless another is given. */
    public String choice(String name, String... words) {
        return text(name, text -> Arrays.stream(words)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                "'" + Numbers.shortened(text) + "' is not known", "Use " + String.join(" or ", words))))
                .orElse(words[0]);
    }

    public Frame frame() {
        return text("frame", Frame::labelled).orElse(Frame.RF_AND_SHIFT);
    }

    public double tolerance() {
        return quantity("tolerance", quantity -> Checks.tolerance(quantity.number()))
                .orElse(Engine.DEFAULT_TOLERANCE);
    }

    public Optional<EulerAngles> orientation() {
        return text("orientation", text -> {
            double[] angles = Names.list(text).stream()
                    .mapToDouble(angle -> Quantity.parse(angle).degrees())
                    .toArray();
            if (angles.length != 3) {
                throw new InvalidInputException(
                        "an orientation has " + angles.length + " angles",
                        "Write it like 20,60,35, or 20,5;60;35 with decimal commas");
            }
            return new EulerAngles(angles[0], angles[1], angles[2]);
        });
    }

    /** The two sides of each value written as name=value. */
    public List<Map.Entry<String, String>> assignments(String name) {
        return each(name, text -> {
            int equals = text.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(
                        "'" + Numbers.shortened(text) + "' has no name and value", "Write it as name=value");
            }
            return Map.entry(
                    text.substring(0, equals).strip(),
                    text.substring(equals + 1).strip());
        });
    }

    /** The frequencies that from, to and points ask for. */
    double[] frequencies(Units units, double reachHz, int points) {
        double from = quantity("from", units::hertz).orElse(-reachHz);
        double to = quantity("to", units::hertz).orElse(reachHz);
        int count = whole("points", 1, 200_001, points);
        if (from > to || (from == to && count > 1)) {
            throw new InvalidInputException(
                            "the frequencies run from " + Text.frequency(from) + " to " + Text.frequency(to),
                            "Give --from below --to")
                    .at("--from", 0);
        }
        return Grids.even(from, to, count);
    }
}
