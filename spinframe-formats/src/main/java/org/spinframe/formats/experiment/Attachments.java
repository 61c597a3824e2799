package org.spinframe.formats.experiment;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.spinframe.formats.Source;
import org.spinframe.formats.yaml.Value;

/** The files that an experiment file names, each read once however many scan points use it, and the warnings so far. */
final class Attachments {
    private final Source source;
    private final Map<List<Object>, Object> read = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Attachments(Source source) {
        this.source = source;
    }

    /** The content of the file that a value names, read in a way that these options set apart from others. */
    synchronized <T> T file(Value name, Class<T> type, Object options, Function<Source, T> reader) {
        List<Object> key = List.of(name.text(), type, options);
        return type.cast(
                read.computeIfAbsent(key, unused -> name.locate(() -> reader.apply(source.sibling(name.text())))));
    }

    /** A value that is costly to compute from these inputs, and that a scan's points mostly share. */
    synchronized <T> T computed(Class<T> type, Object inputs, Supplier<T> computation) {
        return type.cast(read.computeIfAbsent(List.of(type, inputs), unused -> computation.get()));
    }

    /** The names of the files that were read so far. */
    synchronized Set<String> names() {
        return read.keySet().stream()
                .map(key -> key.get(0))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .collect(Collectors.toSet());
    }

    synchronized void warn(List<String> more) {
        warnings.addAll(more);
    }

    synchronized void warn(String warning) {
        warnings.add(warning);
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }
}
