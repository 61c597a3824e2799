package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.internal.ZeemanBasis;
import org.spinframe.testing.Samples;

class SpinPartTest {

    @ParameterizedTest
    @EnumSource(names = {"ZZ", "DIPOLAR", "SCALAR"})
    void theCouplingMatrixAndTheElementsDescribeOneOperator(SpinPart part) {
        SpinSystem system = Samples.pair(Isotope.named("2H"), Isotope.named("23Na"), 1, 0, 0);
        ComplexMatrix cartesian = ComplexMatrix.zero(12);
        for (int k = 0; k < 9; k++) {
            String product = "A." + "xyz".charAt(k / 3) + "*B." + "xyz".charAt(k % 3);
            cartesian = cartesian.plus(
                    Complex.real(part.couplingMatrix()[k]),
                    Operator.parse(product, system).matrix(system));
        }
        ZeemanBasis basis = new ZeemanBasis(system);
        for (int state = 0; state < 12; state++) {
            assertThat(part.diagonal(1, basis.m(state, 0), basis.m(state, 1)))
                    .isCloseTo(cartesian.get(state, state).re(), within(1e-14));
        }
        for (int first = 0; first < 2; first++) {
            for (int second = 0; second < 3; second++) {
                double element = part.factorOf(OffDiagonal.FLIP_FLOP)
                        * OffDiagonal.FLIP_FLOP.element(basis, 0, first, 1, second);
                assertThat(element)
                        .isCloseTo(
                                cartesian
                                        .get(4 * (first + 1) + second, 4 * first + second + 1)
                                        .re(),
                                within(1e-14));
            }
        }
    }
}
