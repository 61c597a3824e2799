package org.spinframe.formats.design;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.spinframe.design.Band;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Value;

/**
 * Reads targets such as {@code 10kHz}, {@code 7.5kHz..12.5kHz} and {@code 50..65ppm@2}, where the @ gives a weight.
 *
 * @param hertz converts a shift or a difference of shifts
 */
record TargetReader(ToDoubleFunction<Quantity> hertz) {
    private record Range(double from, double to, double weight) {}

    Band band(Value value) {
        Range range = range(value);
        return value.locate(() -> new Band(range.from, range.to, range.weight));
    }

    Band between(Value one, Value other) {
        Range first = range(one);
        Range second = range(other);
        return one.locate(() ->
                Band.between(first.from, first.to, second.from, second.to).weighted(first.weight * second.weight));
    }

    /** The distinct differences, to the nearest hertz, that some in ppm come to. */
    List<Double> wholeHertz(List<Double> differencesPpm) {
        return differencesPpm.stream()
                .map(ppm -> Math.rint(hertz.applyAsDouble(new Quantity(ppm, "ppm"))))
                .distinct()
                .toList();
    }

    private Range range(Value value) {
        if (value.isMapping()) {
            Fields keys = value.fields("a target", "at", "from", "to", "weight");
            boolean line = keys.oneOf("at", "from").equals("at");
            if (line && keys.has("to")) {
                throw value.error("a target has 'at' and 'to'", "Give 'at' for a line, or 'from' and 'to' for a band");
            }
            return new Range(
                    keys.required(line ? "at" : "from").quantity(hertz::applyAsDouble),
                    keys.required(line ? "at" : "to").quantity(hertz::applyAsDouble),
                    keys.optional("weight").map(Value::number).orElse(1.0));
        }
        return value.text(text -> {
            String[] weighted = text.split("@", 2);
            String[] ends = weighted[0].replace("…", "..").split("\\.\\.", 2);
            String last = ends[ends.length - 1].strip();
            // The first end may share the second one's unit.
            boolean shares = ends.length == 2 && Quantity.parse(ends[0]).unit().isEmpty();
            return new Range(
                    hertz.applyAsDouble(Quantity.parse(
                            shares ? ends[0] + last.replaceFirst("^[-+−]?[\\d.,]+([eE][-+]?\\d+)?", "") : ends[0])),
                    hertz.applyAsDouble(Quantity.parse(last)),
                    weighted.length == 2 ? Quantity.parse(weighted[1]).number() : 1);
        });
    }
}
