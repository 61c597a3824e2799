package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
}
