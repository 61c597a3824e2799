package org.spinframe.operation.export;

import org.spinframe.formats.simpson.SimpsonExport;
import org.spinframe.operation.Invocation;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Synopsis;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.operation.common.ExperimentOperation;
import org.spinframe.report.Report;

/** {@code spinframe export}: an experiment as a SIMPSON input. */
public final class ExportOperation implements ExperimentOperation {
    @Override
    public Synopsis synopsis() {
        return ExperimentOperation.synopsis("Print an experiment as a SIMPSON input.", new OptionList());
    }

    @Override
    public Report run(Invocation invocation) {
        ExperimentInput input = ExperimentInput.of(invocation);
        return input.report(
                "Export",
                (experiment, report) -> ExportReport.addTo(
                        report,
                        input,
                        experiment,
                        SimpsonExport.write(experiment, input.file().title())));
    }
}
