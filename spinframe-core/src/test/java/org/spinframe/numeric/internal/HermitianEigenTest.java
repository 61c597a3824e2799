package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

class HermitianEigenTest {
    @Test
    void degenerateEigenvectorsAreOrthonormal() {
        Random random = new Random(3);
        ComplexMatrix any = ComplexMatrix.of(5, (i, j) -> new Complex(random.nextDouble(), random.nextDouble()));
        ComplexMatrix unitary = any.plus(any.adjoint()).propagator(1);
        ComplexMatrix diagonal = ComplexMatrix.of(5, (i, j) -> Complex.real(i != j ? 0 : i < 3 ? -1 : 2));
        ComplexMatrix matrix = unitary.times(diagonal).times(unitary.adjoint());
        ComplexMatrix vectors = new HermitianEigen(matrix).vectors();
        assertThat(vectors.adjoint()
                        .times(matrix)
                        .times(vectors)
                        .minus(diagonal)
                        .norm())
                .isLessThan(1e-12);
    }
}
