package org.spinframe.cli;

import org.spinframe.operation.ExperimentExport;
import org.spinframe.operation.Input;
import org.spinframe.report.Result;
import picocli.CommandLine.Command;

/** {@code spinframe export}. */
@Command(name = "export", description = "Print an experiment as a SIMPSON input.")
final class ExportCommand extends ExperimentTask {
    @Override
    Result run(Input input, Context context) {
        return ExperimentExport.run(input);
    }
}
