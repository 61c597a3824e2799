package org.spinframe.effective.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

class SpinTensorsTest {

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6})
    void theTensorsAreAnOrthogonalHermitianBasis(int levels) {
        SpinTensors tensors = SpinTensors.of(levels);
        Random random = new Random(levels);
        ComplexMatrix any =
                ComplexMatrix.of(levels, (row, column) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        ComplexMatrix rebuilt = ComplexMatrix.zero(levels);
        for (int rank = 0; rank < levels; rank++) {
            for (int component = 0; component <= 2 * rank; component++) {
                ComplexMatrix operator = tensors.operator(rank, component);
                assertThat(operator.minus(operator.adjoint()).norm()).isLessThan(1e-12 * operator.norm());
                rebuilt = rebuilt.plus(tensors.coefficient(any, rank, component), operator);
            }
        }
        assertThat(rebuilt.minus(any).norm()).isLessThan(1e-11);
        assertThat(tensors.meanSquare(1)).as("I(I+1)/3").isCloseTo((levels * levels - 1) / 12.0, within(1e-13));
    }
}
