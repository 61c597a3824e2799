package org.spinframe.simulate.zeroquantum.internal;

import java.util.function.DoubleBinaryOperator;

/**
 * One size, or one error, for each result of a zero-quantum line.
 *
 * @param line of P, in seconds
 * @param rate of the rate, in 1/s
 * @param correlatedRate of the rate with each crystallite's own coupling
 * @param correlation of g
 */
public record ZeroQuantumSizes(double line, double rate, double correlatedRate, double correlation) {
    static final ZeroQuantumSizes ZERO = new ZeroQuantumSizes(0, 0, 0, 0);

    ZeroQuantumSizes with(ZeroQuantumSizes other, DoubleBinaryOperator rule) {
        return new ZeroQuantumSizes(
                rule.applyAsDouble(line, other.line),
                rule.applyAsDouble(rate, other.rate),
                rule.applyAsDouble(correlatedRate, other.correlatedRate),
                rule.applyAsDouble(correlation, other.correlation));
    }

    ZeroQuantumSizes plus(double factor, ZeroQuantumSizes other) {
        return with(other, (own, more) -> own + factor * more);
    }

    /** These errors as shares of some sizes. */
    ZeroQuantumSizes over(ZeroQuantumSizes sizes) {
        return with(sizes, (error, size) -> size > 0 ? error / size : 0);
    }
}
