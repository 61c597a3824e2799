package org.spinframe.simulate.exact.stages;

import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

/**
 * One operator for each lane of a batch of crystallites: propagators, density matrices or observables, over the whole
 * Hilbert space. Instances are never changed, and the operands of one operation have one layout.
 */
sealed interface OperatorBatch permits ElementwiseOperators, DenseOperator {
    /** this · other. It is quickest where this one is mostly zeros. */
    OperatorBatch times(OperatorBatch other);

    OperatorBatch adjoint();

    /** Each element times a factor of its own, the same in all lanes. */
    OperatorBatch weighted(ComplexMatrix.Elements factors);

    /** this + factor · other. */
    OperatorBatch plus(Complex factor, OperatorBatch other);

    /** Adds Tr(this · other) to each lane's real and imaginary part. */
    void addTrace(OperatorBatch other, double[] re, double[] im);

    /** this · other · this†. */
    default OperatorBatch conjugate(OperatorBatch other) {
        return times(times(other).adjoint()).adjoint();
    }
}
