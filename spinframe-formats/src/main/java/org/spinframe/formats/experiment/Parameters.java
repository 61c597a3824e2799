package org.spinframe.formats.experiment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Value;

/**
 * Finds the parameters of an experiment file that do not act as their writer may expect.
 *
 * @param values the parameters in force
 * @param axes the scan's axes
 */
record Parameters(Map<String, Value> values, Map<String, AxisReader> axes) {
    /** Takes the file's top-level keys. */
    List<String> warnings(Fields fields) {
        Map<String, Value> declared = new LinkedHashMap<>();
        axes.forEach((name, axis) -> declared.put(name, axis.given()));
        declared.putAll(values);
        Set<String> used = reached(
                Stream.concat(
                        fields.keys().stream()
                                .filter(key -> !key.equals("parameters") && !key.equals("scan"))
                                .map(fields::required),
                        axes.values().stream().map(AxisReader::given)),
                declared.keySet());
        List<String> warnings = new ArrayList<>();
        declared.forEach((name, value) -> {
            if (!used.contains(name)) {
                warnings.add(value.warning("nothing uses $" + name + ", so it has no effect. Write $" + name
                        + " where its value belongs."));
            }
        });
        axes.forEach((name, axis) -> reached(Stream.of(axis.given()), declared.keySet()).stream()
                .filter(other -> !other.equals(name) && axes.containsKey(other))
                .sorted()
                .forEach(other -> warnings.add(axis.given()
                        .warning("the axis of $" + name + " takes $" + other
                                + " from 'parameters', and does not follow its scan."))));
        return warnings;
    }

    /** The parameters that some values name, themselves or through others. */
    private Set<String> reached(Stream<Value> from, Set<String> declared) {
        Set<String> reached = new HashSet<>();
        Deque<Value> open = new ArrayDeque<>(from.toList());
        while (!open.isEmpty()) {
            for (String written : open.pop().references()) {
                Value.nameAmong(written, declared)
                        .filter(reached::add)
                        .map(values::get)
                        .ifPresent(open::push);
            }
        }
        return reached;
    }
}
