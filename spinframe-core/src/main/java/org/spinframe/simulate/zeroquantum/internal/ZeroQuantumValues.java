package org.spinframe.simulate.zeroquantum.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spinframe.experiment.Signal;
import org.spinframe.numeric.Complex;

/**
 * The results of a zero-quantum calculation on which its errors are measured: the line P(f) within the frequencies
 * asked for, the exchange rates, and the correlation function g(t).
 */
final class ZeroQuantumValues {
    private final double[] line;
    private final double rate;
    private final double correlatedRate;
    private final Signal correlation;

    ZeroQuantumValues(double[] line, double rate, double correlatedRate, Signal correlation) {
        this.line = line;
        this.rate = rate;
        this.correlatedRate = correlatedRate;
        this.correlation = correlation;
    }

    /** The sizes that errors are shares of; g starts at 1. */
    ZeroQuantumSizes sizes() {
        return new ZeroQuantumSizes(Arrays.stream(line).max().orElseThrow(), rate, correlatedRate, 1);
    }

    /** The largest distances from values that have the same samples, or twice as many. */
    ZeroQuantumSizes distances(ZeroQuantumValues other) {
        return largest(List.of(other), 1);
    }

    /** The largest standard errors of these values, which are the mean of some independent others. */
    ZeroQuantumSizes standardErrors(List<ZeroQuantumValues> others) {
        return largest(others, others.size() * (others.size() - 1.0));
    }

    private ZeroQuantumSizes largest(List<ZeroQuantumValues> others, double divisor) {
        ToDoubleFunction<ToDoubleFunction<ZeroQuantumValues>> spread = distance ->
                Math.sqrt(others.stream().mapToDouble(distance).map(d -> d * d).sum() / divisor);
        int stride = (others.get(0).correlation.size() - 1) / (correlation.size() - 1);
        return new ZeroQuantumSizes(
                IntStream.range(0, line.length)
                        .mapToDouble(bin -> spread.applyAsDouble(other -> other.line[bin] - line[bin]))
                        .max()
                        .orElseThrow(),
                spread.applyAsDouble(other -> other.rate - rate),
                spread.applyAsDouble(other -> other.correlatedRate - correlatedRate),
                IntStream.range(0, correlation.size())
                        .mapToDouble(point -> {
                            Complex own = correlation.at(point);
                            return spread.applyAsDouble(other -> other.correlation
                                    .at(stride * point)
                                    .minus(own)
                                    .abs());
                        })
                        .max()
                        .orElseThrow());
    }
}
