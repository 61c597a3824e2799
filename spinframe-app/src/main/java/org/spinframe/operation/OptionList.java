package org.spinframe.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects a request's options as its constants are declared, so that one line both names an option and offers it. Help lists
 * them in the order in which they were added.
 */
public final class OptionList {
    private final Map<String, Option<?>> options = new LinkedHashMap<>();

    /** Adds an option, and returns it. */
    public <T> Option<T> add(Option<T> option) {
        if (options.putIfAbsent(option.name(), option) != null) {
            throw new IllegalStateException("--" + option.name() + " is declared twice");
        }
        return option;
    }

    /** Adds a group that several operations share, and returns this list. */
    public OptionList include(List<Option<?>> group) {
        group.forEach(this::add);
        return this;
    }

    public List<Option<?>> list() {
        return List.copyOf(options.values());
    }
}
