package org.spinframe.operation.simulate;

import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.operation.Invocation;
import org.spinframe.operation.Synopsis;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.operation.common.ExperimentOperation;
import org.spinframe.report.Report;

/** {@code spinframe simulate}: signals over time, and their spectrum. */
public final class SimulateOperation implements ExperimentOperation {
    @Override
    public Synopsis synopsis() {
        return ExperimentOperation.synopsis(
                "Compute the signals of an experiment over time, and their spectrum.", SimulateRequest.OPTIONS);
    }

    @Override
    public Report run(Invocation invocation) {
        ExperimentInput input = ExperimentInput.of(invocation);
        return input.report("Simulation", (experiment, report) -> {
            SimulateRequest request = SimulateRequest.read(
                    experiment, input.file().reference().map(ExperimentFile::experiment), invocation.options());
            new SimulateReport(request, SimulateResult.compute(request, invocation.progress())).addTo(report);
        });
    }
}
