package org.spinframe.powder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.spin.EulerAngles;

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

    @Test
    void gammaAnglesRunFastestAndShareTheirOrientationsWeight() {
        Powder powder = Powder.of(List.of(
                        new Crystallite(new EulerAngles(0, 10, 5), 1), new Crystallite(new EulerAngles(20, 30, 40), 3)))
                .withGammaAngles(4);
        assertThat(powder.size()).isEqualTo(8);
        assertThat(powder.orientation(1).weight()).isEqualTo(0.75);
        assertThat(powder.crystallite(1)).isEqualTo(new Crystallite(new EulerAngles(0, 10, 95), 1.0 / 16));
        assertThat(powder.crystallite(6)).isEqualTo(new Crystallite(new EulerAngles(20, 30, 220), 3.0 / 16));
    }

    @Test
    void aPowderWithoutWeightIsRefused() {
        assertThatThrownBy(() -> Powder.spiral(0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Powder.of(List.of(new Crystallite(EulerAngles.ZERO, 0))))
                .isInstanceOf(InvalidInputException.class);
    }
}
