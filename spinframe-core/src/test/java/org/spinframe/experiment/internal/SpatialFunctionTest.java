package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.experiment.Spinning;
import org.spinframe.spin.EulerAngles;
import org.spinframe.testing.Samples;

class SpatialFunctionTest {

    @ParameterizedTest
    @ValueSource(doubles = {0, 25, 90, 140})
    void aCouplingAtTheMagicAngleHasTheTextbooksHarmonics(double betaDeg) {
        Term coupling = Term.of(Samples.pair(Samples.C, Samples.C, -2000, 0, 0)).get(0);
        double[] series = new SpatialFunction(coupling, SampleMotion.of(Spinning.magicAngle(1e4)))
                .series(new EulerAngles(17, betaDeg, 40));
        double beta = Math.toRadians(betaDeg);
        double size = 2 * Math.PI * 2000;
        assertThat(SpatialFunction.harmonic(series, 0).abs()).isLessThan(1e-9);
        assertThat(SpatialFunction.harmonic(series, 1).abs())
                .isCloseTo(size * Math.abs(Math.sin(2 * beta)) / Math.sqrt(8), within(1e-9));
        assertThat(SpatialFunction.harmonic(series, 2).abs())
                .isCloseTo(size * Math.pow(Math.sin(beta), 2) / 4, within(1e-9));
        assertThat(SpatialFunction.harmonic(series, -2)
                        .minus(SpatialFunction.harmonic(series, 2).conjugate())
                        .abs())
                .isLessThan(1e-9);
    }
}
