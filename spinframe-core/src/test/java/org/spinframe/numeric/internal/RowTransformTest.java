package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;

class RowTransformTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 10, 16, 45})
    void aToneLandsInItsRow(int length) {
        RowTransform rows = new RowTransform(length, length);
        for (int k = 0; k < length * length; k++) {
            Complex value = Complex.phasor(2 * Math.PI * Math.floorDiv(k, length) * (k % length) / length + 1);
            rows.re[k / length][k % length] = value.re();
            rows.im[k / length][k % length] = value.im();
        }
        rows.transform(length);
        for (int k = 0; k < length * length; k++) {
            assertThat(new Complex(rows.re[k / length][k % length], rows.im[k / length][k % length])
                            .minus(Complex.phasor(1).times(k / length == k % length ? length : 0))
                            .abs())
                    .isLessThan(1e-12);
        }
    }
}
