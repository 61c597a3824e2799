package org.spinframe.operation.design;

import java.util.Optional;
import org.spinframe.design.Design;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.operation.Invocation;
import org.spinframe.operation.Operation;
import org.spinframe.operation.Synopsis;
import org.spinframe.report.Report;

/** {@code spinframe design}: an AM-MIRROR shape for chosen shift differences, checked by exact simulation. */
public final class DesignOperation implements Operation {
    @Override
    public Synopsis synopsis() {
        return new Synopsis(
                "Design an AM-MIRROR proton shape that recouples chosen shift differences, and check it by exact simulation.",
                new Synopsis.Operand(
                        "FILE", "A YAML file with these options for keys. Options given here replace its own.", false),
                DesignRequest.OPTIONS);
    }

    @Override
    public Report run(Invocation invocation) {
        DesignSettings.Request request = DesignRequest.read(invocation);
        invocation
                .folder()
                .ifPresent(folder -> folder.requireFree(
                        DesignReport.FILES, invocation.inputs().get()));
        return DesignReport.of(request, Design.of(request.goal(), request.method(), invocation.progress()));
    }

    /** The analytic rf and its spectrum, without a simulation. */
    @Override
    public Report preview(Invocation invocation) {
        DesignSettings.Request request = DesignRequest.read(invocation);
        return DesignReport.preview(request, Design.analyticShape(request.goal()));
    }

    @Override
    public Optional<String> suggestedFolder() {
        return Optional.of("mirror");
    }
}
