package org.spinframe.simulate.zeroquantum.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.spinframe.experiment.Signal;
import org.spinframe.numeric.internal.Loops;

/** The zero-quantum line, the correlation and the rates, each a weighted sum over crystallites. */
final class ZeroQuantumSums {
    /** P in seconds, at the frequencies of an FFT that is padded to over twice the sequence, and so determines all of P. */
    final double[] power;

    final double[] correlationRe;
    final double[] correlationIm;

    /** P where each harmonic of the pair's coupling probes it. */
    final double[] probed;

    double correlatedRate;

    /** The spacing of {@link #power}. */
    private final double binHz;

    ZeroQuantumSums(double durationS, int intervals, int harmonics) {
        power = new double[bins(intervals)];
        correlationRe = new double[intervals + 1];
        correlationIm = new double[intervals + 1];
        probed = new double[harmonics];
        binHz = intervals / durationS / power.length;
    }

    static int bins(int intervals) {
        return 4 * Integer.highestOneBit(intervals);
    }

    void add(double weight, ZeroQuantumSums other) {
        Loops.add(power, weight, other.power, power.length);
        Loops.add(correlationRe, weight, other.correlationRe, correlationRe.length);
        Loops.add(correlationIm, weight, other.correlationIm, correlationIm.length);
        Loops.add(probed, weight, other.probed, probed.length);
        correlatedRate += weight * other.correlatedRate;
    }

    /** P at the FFT's frequencies, from the last one below a range to the first above it. */
    double[] line(double fromHz, double toHz) {
        return IntStream.rangeClosed((int) Math.floor(fromHz / binHz), (int) Math.ceil(toHz / binHz))
                .mapToDouble(bin -> power[Math.floorMod(bin, power.length)])
                .toArray();
    }

    /** k_D, from the mean squares of the coupling's harmonics. */
    double rate(double[] meanSquares) {
        return IntStream.range(0, probed.length)
                .mapToDouble(n -> meanSquares[n] * probed[n])
                .sum();
    }

    /** g(t) = Tr(Q† UQU†) / ‖Q‖². */
    Signal correlation() {
        return new Signal("g", correlationRe, correlationIm);
    }

    /** The c_k for which P(f) = Re Σ c_k e^(−i2πf·k·dwell), with k from 0 to the number of intervals. */
    Signal lags() {
        double[][] lags = {power.clone(), new double[power.length]};
        FastFourierTransformer.transformInPlace(lags, DftNormalization.STANDARD, TransformType.INVERSE);
        double[][] kept = new double[2][];
        Arrays.setAll(kept, part -> IntStream.range(0, correlationRe.length)
                .mapToDouble(lag -> (lag == 0 ? 1 : 2) * lags[part][lag])
                .toArray());
        return new Signal("lags", kept[0], kept[1]);
    }
}
