package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;

class LineSumTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 25, 64, 1000, 1024})
    void everyLineIsWithinTheStatedError(int points) {
        Random random = new Random(points);
        LineSum sum = new LineSum(points);
        for (double turns : DoubleStream.concat(DoubleStream.of(0, -1e-18, 0.5, -3), random.doubles(60, -2, 2))
                .toArray()) {
            double[] values = new double[2 * points];
            sum.add(turns, 0.6, -0.8);
            sum.drain(values, 0, 2);
            assertThat(IntStream.range(0, points)
                            .mapToDouble(n -> Complex.phasor(2 * Math.PI * turns * (n - LineSum.origin(points)))
                                    .times(new Complex(0.6, -0.8))
                                    .minus(new Complex(values[2 * n], values[2 * n + 1]))
                                    .abs())
                            .max()
                            .orElseThrow())
                    .isLessThan(LineSum.ERROR);
        }
    }
}
