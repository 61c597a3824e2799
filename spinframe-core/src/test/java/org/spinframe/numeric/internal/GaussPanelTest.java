package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;

class GaussPanelTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 2 * Math.PI, -9, 31, 4000})
    void filonsWeightsIntegrateAnExponentialAtAnyFrequency(double phase) {
        GaussPanel rule = GaussPanel.of(16);
        Complex[] weights = rule.oscillatingWeights(phase);
        Complex sum = IntStream.range(0, 16)
                .mapToObj(node -> weights[node].times(Math.exp(rule.position(node))))
                .reduce(Complex::plus)
                .orElseThrow();
        Complex exact = Complex.phasor(-phase).times(Math.E).minus(Complex.ONE).dividedBy(new Complex(1, -phase));
        assertThat(sum.minus(exact).abs()).isLessThan(1e-13);
    }
}
