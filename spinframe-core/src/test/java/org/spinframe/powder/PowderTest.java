package org.spinframe.powder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PowderTest {
    @Test
    void aSpiralAveragesPolynomialsOfAllThreeAngles() {
        Powder powder = Powder.spiral(987);
        double[] means = new double[9];
        for (int i = 0; i < powder.size(); i++) {
            double[] matrix = powder.crystallite(i).orientation().rotation().matrix();
            Arrays.setAll(means, k -> means[k] + Math.pow(matrix[k], 4) / powder.size());
        }
        assertThat(means)
                .containsExactly(DoubleStream.generate(() -> 0.2).limit(9).toArray(), within(3e-3));
    }
}
