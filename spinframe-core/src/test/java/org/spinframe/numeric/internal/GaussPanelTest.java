package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 16})
    void polynomialsAreIntegratedAndInterpolatedExactly(int nodes) {
        GaussPanel panel = GaussPanel.of(nodes);
        double[] atPoint = panel.interpolationWeights(0.37);
        double whole = 0;
        double value = 0;
        for (int node = 0; node < nodes; node++) {
            whole += panel.weight(node) * Math.pow(panel.position(node), 2 * nodes - 1);
            value += atPoint[node] * Math.pow(panel.position(node), nodes - 1);
            double running = 0;
            for (int other = 0; other < nodes; other++) {
                running += panel.runningWeight(node, other) * Math.pow(panel.position(other), nodes - 1);
            }
            assertThat(running).isCloseTo(Math.pow(panel.position(node), nodes) / nodes, within(1e-14));
        }
        assertThat(whole).isCloseTo(0.5 / nodes, within(1e-14));
        assertThat(value).isCloseTo(Math.pow(0.37, nodes - 1), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 4, GaussPanel.MAX_PHASE})
    void aPanelSizedForAnOscillationIntegratesIt(double radians) {
        GaussPanel panel = GaussPanel.forPhase(radians);
        double integral = IntStream.range(0, panel.nodes())
                .mapToDouble(node -> panel.weight(node) * Math.cos(radians * panel.position(node)))
                .sum();
        assertThat(integral).isCloseTo(Math.sin(radians) / radians, within(1e-10));
    }
}
