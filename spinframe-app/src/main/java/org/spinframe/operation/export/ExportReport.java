package org.spinframe.operation.export;

import org.spinframe.experiment.Experiment;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.operation.common.SequencePlots;
import org.spinframe.report.Report;

/** A SIMPSON input as the file that is printed, with warnings of what it lacks. */
final class ExportReport {
    private ExportReport() {}

    static void addTo(Report report, ExperimentInput input, Experiment experiment, String text) {
        if (input.file().hasScan()) {
            report.warn("The scan is not exported: the input is one point of it.");
        }
        if (experiment.powder().isEmpty()) {
            report.warn("The file names no powder, so the input has a fixed one. Check that it is large enough.");
        }
        report.put("simpson", text)
                .note("Run it with: simpson simpson.in")
                .file("simpson.in", () -> text)
                .printing("simpson.in")
                .plots(() -> SequencePlots.timeline(experiment));
    }
}
