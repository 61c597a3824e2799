package org.spinframe.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelLinesTest {
    private static final double[] AXIS =
            IntStream.rangeClosed(-50, 50).mapToDouble(i -> i / 25.0).toArray();

    @Test
    void aGaussianHasCirclesAtItsLevels() {
        double[] values = new double[AXIS.length * AXIS.length];
        Arrays.setAll(
                values, i -> -Math.exp(-Math.pow(AXIS[i % AXIS.length] - 0.2, 2) - Math.pow(AXIS[i / AXIS.length], 2)));
        LevelLines lines = new LevelLines(AXIS, AXIS, values);
        assertThat(lines.path(1)[0]).isEmpty();
        double[][] path = lines.path(-1);
        double[] levels = IntStream.range(0, path[0].length)
                .filter(i -> !Double.isNaN(path[1][i]))
                .mapToDouble(
                        i -> (Math.pow(path[0][i] - 0.2, 2) + Math.pow(path[1][i], 2) + Math.log(0.9)) / Math.log(1.5))
                .toArray();
        assertThat(Arrays.stream(levels)
                        .map(level -> Math.abs(level - Math.rint(level)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.01);
        assertThat(Arrays.stream(levels).mapToLong(Math::round).distinct()).hasSize(8);
    }

    @Test
    void zeroHasNoLines() {
        LevelLines lines = new LevelLines(AXIS, AXIS, new double[AXIS.length * AXIS.length]);
        assertThat(lines.path(1)[0]).isEmpty();
        assertThat(lines.describe()).contains("zero");
    }
}
