package org.spinframe.operation;

import java.util.Optional;
import org.spinframe.InvalidInputException;
import org.spinframe.report.Report;

/**
 * Something that Spinframe can be asked to do. It reads a typed request from the options, computes a typed result, and makes
 * a {@link Report} of it. The command line and the page's server know an operation only through this interface.
 */
public interface Operation {
    /** What it does and takes. */
    Synopsis synopsis();

    Report run(Invocation invocation);

    /** What is quick enough to follow the pointer or the keyboard on the page. */
    default Report preview(Invocation invocation) {
        throw new InvalidInputException("this operation has no preview", "Run it instead");
    }

    /** Whether it ends early with its result so far when its progress asks it to stop, as Ctrl-C then does. */
    default boolean stopsEarly() {
        return false;
    }

    /** Whether the page's server runs it. */
    default boolean isServed() {
        return true;
    }

    /** The {@code --out} folder in the command that the page shows, where the operation's name will not do. */
    default Optional<String> suggestedFolder() {
        return Optional.empty();
    }
}
