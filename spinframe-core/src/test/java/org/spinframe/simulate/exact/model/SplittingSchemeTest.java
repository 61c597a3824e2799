package org.spinframe.simulate.exact.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.numeric.ComplexMatrix;

class SplittingSchemeTest {

    private static final ComplexMatrix A = ComplexMatrix.of(new double[][] {{1, 0}, {0, -1}}, new double[2][2]);
    private static final ComplexMatrix B = ComplexMatrix.of(new double[][] {{0, 0.7}, {0.7, 0}}, new double[2][2]);

    private static double error(SplittingScheme scheme, int steps) {
        ComplexMatrix step = ComplexMatrix.identity(2);
        for (int index = 0; index < 2 * scheme.stages(); index++) {
            ComplexMatrix a = A.propagator(scheme.fraction(index) / steps);
            ComplexMatrix b = B.propagator(scheme.fraction(index) / steps);
            step = step.times(index % 2 == 0 ? a.times(b) : b.times(a));
        }
        return step.power(steps).minus(A.plus(B).propagator(1)).norm();
    }

    @ParameterizedTest
    @CsvSource({"SECOND_ORDER,2", "FOURTH_ORDER,4"})
    void theErrorFallsWithTheOrder(SplittingScheme scheme, double order) {
        assertThat(Math.log(error(scheme, 8) / error(scheme, 16)) / Math.log(2)).isCloseTo(order, within(0.05));
    }
}
