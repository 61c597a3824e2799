package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;

class LoopsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.8, 1.6, Math.PI, 500})
    void vectorSinesMatchTheJdks(double bound) {
        double[] angles = Grids.even(-bound, bound, 101);
        double[] cos = new double[101];
        double[] sin = new double[101];
        Loops.cosSin(angles.clone(), bound, cos, sin, 101);
        assertThat(cos).containsExactly(Arrays.stream(angles).map(Math::cos).toArray(), within(1e-13));
        assertThat(sin).containsExactly(Arrays.stream(angles).map(Math::sin).toArray(), within(1e-13));
    }

    private static double[][] arrays(int count) {
        Random random = new Random(count);
        return IntStream.range(0, count)
                .mapToObj(index -> random.doubles(40, -1, 1).toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 8, 11})
    void anyNumberOfArraysIsCombinedAndTheTailIsLeftAlone(int count) {
        double[][] arrays = arrays(count);
        double[] weights = new Random(1).doubles(count).toArray();
        double[] out = new double[40];
        Arrays.fill(out, 9);
        Loops.combine(out, 0.25, weights, arrays, 37);
        for (int i = 0; i < 40; i++) {
            double sum = 0.25;
            for (int k = 0; k < count; k++) {
                sum += weights[k] * arrays[k][i];
            }
            assertThat(out[i]).isCloseTo(i < 37 ? sum : 9, within(1e-14));
        }
    }

    @Test
    void complexLoopsAgreeWithComplexNumbers() {
        double[][] in = arrays(4);
        double[] re = new double[40];
        double[] im = new double[40];
        Loops.addProduct(re, im, in[0], in[1], in[2], in[3], 40);
        Loops.turn(re, im, in[0], in[1], 40);
        Loops.addConjugateProduct(re, im, in[0], in[1], in[2], in[3], 40);
        Loops.addMultiple(re, im, 0.3, -0.7, in[2], in[3], 40);
        Loops.turn(re, im, 0.6, 0.8, 0, 40);
        for (int i = 0; i < 40; i++) {
            Complex a = new Complex(in[0][i], in[1][i]);
            Complex b = new Complex(in[2][i], in[3][i]);
            Complex expected = a.times(a.conjugate())
                    .plus(a.conjugate())
                    .plus(new Complex(0.3, -0.7))
                    .times(b)
                    .times(new Complex(0.6, -0.8));
            assertThat(expected.minus(new Complex(re[i], im[i])).abs()).isLessThan(1e-14);
        }
    }
}
