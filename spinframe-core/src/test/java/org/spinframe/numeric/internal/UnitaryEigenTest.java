package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

class UnitaryEigenTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 21})
    void vectorsAreOrthonormalAndGiveTheMatrixBack(int size) {
        Random random = new Random(size);
        UnitaryEigen eigen = new UnitaryEigen(size);
        for (int kind = 0; kind < 12; kind++) {
            ComplexMatrix noise =
                    ComplexMatrix.of(size, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
            ComplexMatrix turn = noise.plus(noise.adjoint()).propagator(kind % 4 == 0 ? 0 : kind % 4 == 1 ? 1e-9 : 1);
            // Random, equal and opposite phases.
            int pattern = kind / 4;
            ComplexMatrix unitary = turn.times(ComplexMatrix.of(
                            size,
                            (i, j) -> i != j
                                    ? Complex.ZERO
                                    : Complex.phasor(
                                            pattern == 0 ? 6 * random.nextDouble() : pattern == 1 ? 0.3 : i % 3 - 1)))
                    .times(turn.adjoint());
            eigen.decompose(
                    IntStream.range(0, size * size)
                            .mapToDouble(at -> unitary.get(at / size, at % size).re())
                            .toArray(),
                    IntStream.range(0, size * size)
                            .mapToDouble(at -> unitary.get(at / size, at % size).im())
                            .toArray(),
                    0);
            ComplexMatrix vectors = ComplexMatrix.of(size, (i, j) -> new Complex(eigen.re[j][i], eigen.im[j][i]));
            assertThat(vectors.adjoint()
                            .times(vectors)
                            .minus(ComplexMatrix.identity(size))
                            .norm())
                    .isLessThan(1e-12);
            assertThat(vectors.times(ComplexMatrix.of(
                                    size, (i, j) -> i == j ? Complex.phasor(-eigen.phases[i]) : Complex.ZERO))
                            .times(vectors.adjoint())
                            .minus(unitary)
                            .norm())
                    .isLessThan(1e-10);
        }
    }
}
