package org.spinframe.operation.shape;

import org.spinframe.operation.Invocation;
import org.spinframe.operation.Operation;
import org.spinframe.operation.Synopsis;
import org.spinframe.report.Report;

/** {@code spinframe shape}: reads an rf shape, and writes it in another format. */
public final class ShapeOperation implements Operation {
    @Override
    public Synopsis synopsis() {
        return new Synopsis(
                "Show an rf shape, or convert it.",
                Synopsis.Operand.file("A Bruker, Varian, SIMPSON or CSV shape, told by its content."),
                ShapeRequest.OPTIONS.list());
    }

    @Override
    public Report run(Invocation invocation) {
        ShapeRequest request = ShapeRequest.read(invocation.file(), invocation.options());
        return new ShapeReport(request, ShapeResult.compute(request)).create();
    }
}
