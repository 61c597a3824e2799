package org.spinframe.operation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The options of one call as they were written. Each is parsed by its {@link Option} when it is asked for.
 *
 * @param values each option's values, by its name without dashes; a flag has the value "true"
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

    /** An option's values, unparsed. */
    public List<String> written(Option<?> option) {
        return values.getOrDefault(option.name(), List.of());
    }

    public boolean has(Option<?> option) {
        return !written(option).isEmpty();
    }

    /** The values of a repeatable option. */
    public <T> List<T> all(Option<T> option) {
        return written(option).stream().map(option::parse).toList();
    }

    /** An option's value, if it was given. */
    public <T> Optional<T> get(Option<T> option) {
        return all(option).stream().findFirst();
    }

    /** An option's value after a conversion, such as a quantity's to hertz. An error in that names the option too. */
    public <T, U> Optional<U> get(Option<T> option, Function<T, U> conversion) {
        return option.blaming(() -> get(option).map(conversion));
    }
}
