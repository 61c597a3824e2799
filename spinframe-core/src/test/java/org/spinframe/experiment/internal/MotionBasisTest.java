package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Spinning;

class MotionBasisTest {

    private final MotionBasis basis = SampleMotion.of(Spinning.magicAngle(1e4)).basis(2);

    @Test
    void theFunctionsAreTheRotorsHarmonics() {
        double turn = 2 * Math.PI * 0.13;
        assertThat(basis.at(1.3e-5))
                .containsExactly(
                        new double[] {1, Math.cos(turn), Math.sin(turn), Math.cos(2 * turn), Math.sin(2 * turn)},
                        within(1e-14));
        assertThat(basis.frequency(-2)).isCloseTo(-4e4 * Math.PI, within(1e-9));
    }

    @Test
    void integralsAreAddedAndAgreeWithTheMidpointRule() {
        double[] integrals = new double[basis.size()];
        basis.addIntegrals(integrals, 2e-5, 2e-5);
        basis.addIntegrals(integrals, 5.5e-5, 5e-5);
        double[] sums = new double[basis.size()];
        for (int step = 0; step < 7000; step++) {
            double[] values = basis.at(1e-5 + (step + 0.5) * 1e-8);
            Arrays.setAll(sums, k -> sums[k] + 1e-8 * values[k]);
        }
        assertThat(integrals).containsExactly(sums, within(1e-11));
    }
}
