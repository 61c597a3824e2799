package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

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

    @Test
    void aSpinInATiltedFieldHasEvenlySpacedLevels() {
        SpinSystem sodium =
                SpinSystem.builder().spin("A", Isotope.named("23Na")).build();
        ComplexMatrix field = Operator.parse("2*A.x + 3*A.y + 6*A.z", sodium).matrix(sodium);
        HermitianEigen eigen = new HermitianEigen(field);
        for (int level = 0; level < 4; level++) {
            assertThat(eigen.value(level)).isCloseTo(7 * (level - 1.5), within(1e-12));
        }
        ComplexMatrix levels = ComplexMatrix.of(4, (row, column) -> Complex.real(row == column ? 7 * (row - 1.5) : 0));
        assertThat(eigen.vectors()
                        .adjoint()
                        .times(field)
                        .times(eigen.vectors())
                        .minus(levels)
                        .norm())
                .isLessThan(1e-12);
    }
}
