package org.spinframe.operation;

import org.spinframe.formats.simpson.SimpsonExport;
import org.spinframe.report.Result;

/** The {@code export} operation: an experiment as a SIMPSON input. */
public final class ExperimentExport {
    private ExperimentExport() {}

    public static Result run(Input input) {
        return input.run("Export", (experiment, result) -> {
            String text = SimpsonExport.write(experiment, input.file().title());
            if (input.file().hasScan()) {
                result.warn("The scan is not exported: the input is one point of it.");
            }
            if (experiment.powder().isEmpty()) {
                result.warn("The file names no powder, so the input has a fixed one. Check that it is large enough.");
            }
            result.put("simpson", text)
                    .note("Run it with: simpson simpson.in")
                    .file("simpson.in", () -> text)
                    .printing("simpson.in")
                    .plots(() -> SequencePlots.timeline(experiment.sequence()));
        });
    }
}
