package org.spinframe.simulate.exact.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevInterpolantTest {

    private final List<Double> positions = new ArrayList<>();
    private final List<CachedPropagator> nodes = new ArrayList<>();
    private final ChebyshevInterpolant interpolant = new ChebyshevInterpolant(2, 5, 6, position -> {
        positions.add(position);
        nodes.add(new CachedPropagator.Product(List.of()));
        return nodes.get(nodes.size() - 1);
    });

    @ParameterizedTest
    @ValueSource(doubles = {2, 3.1, 5})
    void theWeightsReproduceEveryPowerBelowTheNumberOfNodes(double position) {
        CachedPropagator.Blend blend = (CachedPropagator.Blend) interpolant.at(position);
        assertThat(blend.nodes).isEqualTo(nodes);
        for (int power = 0; power < 6; power++) {
            double sum = 0;
            for (int node = 0; node < 6; node++) {
                sum += blend.weights[node] * Math.pow(positions.get(node), power);
            }
            assertThat(sum).isCloseTo(Math.pow(position, power), within(1e-10));
        }
    }

    @Test
    void atANodeItIsThatNode() {
        assertThat(interpolant.at(positions.get(2))).isSameAs(nodes.get(2));
    }
}
