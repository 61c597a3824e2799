package org.spinframe.spin.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

class SparseOperatorTest {

    private static final SpinSystem SYSTEM = SpinSystem.builder()
            .spin("A", Samples.C)
            .spin("D", Isotope.named("2H"))
            .build();

    private static SparseOperator sparse(String text) {
        return SparseOperator.of(Operator.parse(text, SYSTEM), SYSTEM);
    }

    @Test
    void aProductIsTheKroneckerProductWithTheFirstSpinSlowest() {
        ComplexMatrix y = ComplexMatrix.of(new double[2][2], new double[][] {{0, -0.5}, {0.5, 0}});
        ComplexMatrix plus = ComplexMatrix.of(3, (row, column) -> Complex.real(column == row + 1 ? Math.sqrt(2) : 0));
        SparseOperator product = sparse("A.y*D.p");
        assertThat(product.dense().minus(y.kronecker(plus)).norm()).isLessThan(1e-15);
        assertThat(product.normSquared()).isCloseTo(2, within(1e-14));
        assertThat(product.entries())
                .map(entry -> 6 * entry.row() + entry.column())
                .containsExactly(4, 11, 19, 26);
    }

    @Test
    void elementsThatCancelAreNotKept() {
        assertThat(sparse("A.x - A.x").entries()).isEmpty();
        assertThat(sparse("A.z + 0.5").entries())
                .map(SparseOperator.Entry::value)
                .containsExactly(Complex.ONE, Complex.ONE, Complex.ONE);
    }
}
