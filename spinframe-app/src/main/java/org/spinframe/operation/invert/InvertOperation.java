package org.spinframe.operation.invert;

import org.spinframe.operation.Invocation;
import org.spinframe.operation.Operation;
import org.spinframe.operation.Synopsis;
import org.spinframe.report.Report;

/** {@code spinframe invert}: from a trajectory or its spectrum back to the rf. */
public final class InvertOperation implements Operation {
    @Override
    public Synopsis synopsis() {
        return new Synopsis(
                "Find the rf amplitude, phase and z field that make a trajectory.",
                Synopsis.Operand.file("a(t) under the header time_s,xx,xy,...,zz, or A(f) as 'trajectory' writes it."),
                InvertRequest.OPTIONS.list());
    }

    @Override
    public Report run(Invocation invocation) {
        InvertRequest request = InvertRequest.read(invocation.file(), invocation.options());
        return new InvertReport(request, InvertResult.compute(request)).create();
    }
}
