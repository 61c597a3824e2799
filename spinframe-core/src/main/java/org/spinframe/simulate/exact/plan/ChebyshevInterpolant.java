package org.spinframe.simulate.exact.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A propagator as a polynomial in one variable, through its values at the Chebyshev nodes of a range. It is evaluated
 * by the barycentric formula, as a weighted sum of those values.
 */
final class ChebyshevInterpolant {
    private final double[] positions;
    private final double[] barycentric;
    private final List<CachedPropagator> values = new ArrayList<>();

    ChebyshevInterpolant(double low, double high, int nodes, DoubleFunction<CachedPropagator> value) {
        positions = new double[nodes];
        barycentric = new double[nodes];
        for (int node = 0; node < nodes; node++) {
            double angle = Math.PI * (node + 0.5) / nodes;
            positions[node] = (low + high) / 2 + (high - low) / 2 * Math.cos(angle);
            barycentric[node] = (node % 2 == 0 ? 1 : -1) * Math.sin(angle);
            values.add(value.apply(positions[node]));
        }
    }

    CachedPropagator at(double position) {
        double[] weights = new double[positions.length];
        double sum = 0;
        for (int node = 0; node < weights.length; node++) {
            if (position == positions[node]) {
                return values.get(node);
            }
            weights[node] = barycentric[node] / (position - positions[node]);
            sum += weights[node];
        }
        for (int node = 0; node < weights.length; node++) {
            weights[node] /= sum;
        }
        return new CachedPropagator.Blend(weights, values);
    }
}
