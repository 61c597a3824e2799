package org.spinframe.operation.examples;

import java.util.Optional;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;

/**
 * What {@code spinframe examples} is asked for.
 *
 * @param example the one that is named; none for the list
 * @param run whether to run it
 */
record ExamplesRequest(Optional<Example> example, boolean run) {
    static final OptionList OPTIONS = new OptionList();
    static final Option<Boolean> RUN = OPTIONS.add(Option.flag("run", "Run the example with its own command."));

    static ExamplesRequest read(Optional<String> name, Options options) {
        if (name.isEmpty() && options.has(RUN)) {
            throw RUN.invalid("no example is named", "Name one; 'spinframe examples' lists them");
        }
        return new ExamplesRequest(name.map(Example::named), options.has(RUN));
    }
}
