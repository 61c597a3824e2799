package org.spinframe.operation.design;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.spinframe.design.Design;
import org.spinframe.design.DesignGoal;
import org.spinframe.formats.design.DesignFiles;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.report.Report;
import org.spinframe.sequence.Shape;

/** A design's whole report: its summary, warnings, files and plots. */
final class DesignReport {
    /** The files that a design writes beside its report. */
    static final List<String> FILES =
            List.of(DesignFiles.SHAPE, "rf.csv", "profile.csv", "experiment.yaml", "simpson.in");

    private DesignReport() {}

    /** The analytic rf and its spectrum, without a simulation. */
    static Report preview(DesignSettings.Request request, Shape shape) {
        DesignGoal goal = request.goal();

        Report report = new Report("Preview").warn(request.warnings()).warn(Design.warnings(goal, shape));
        return report.note("This is the paper's recipe, not yet tuned or checked.")
                .note("The spins are " + DesignSummary.spins(goal) + ".")
                .plot(() -> DesignPlots.rf(shape, Optional.empty()))
                .plot(() -> DesignPlots.spectrum(goal, shape));
    }

    static Report of(DesignSettings.Request request, Design design) {

        Report report = DesignSummary.of(design);
        design.shortfall().ifPresent(report::warn);
        report.warn(request.warnings()).warn(design.warnings());
        Map<String, String> files = new HashMap<>();
        FILES.forEach(name -> report.file(name, () -> {
            if (files.isEmpty()) {
                files.putAll(DesignFiles.of(design));
            }
            return Objects.requireNonNull(files.get(name));
        }));
        return report.plot(() -> DesignPlots.transfer(design))
                .plot(() -> DesignPlots.rf(design.shape(), design.analytic().map(Design::shape)))
                .plot(() -> DesignPlots.spectrum(design.goal(), design.shape()));
    }
}
