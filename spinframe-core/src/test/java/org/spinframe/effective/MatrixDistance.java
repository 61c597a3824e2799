package org.spinframe.effective;

import org.spinframe.numeric.ComplexMatrix;

/** How far apart two matrices are. */
final class MatrixDistance {
    private MatrixDistance() {}

    static double relative(ComplexMatrix one, ComplexMatrix other) {
        return one.minus(other).norm() / other.norm();
    }
}
