package org.spinframe.simulate.zeroquantum.internal;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Loops;

/**
 * Adds up, over many functions x(t), |Σ x e^(−iωt)|² by the trapezoid rule, and x(0) conj x(t). A function is given by its
 * samples in the first of some periods, both ends included, and by the factor z that each period puts on it.
 *
 * <p>With one period that takes an FFT for each function. With M of them, the autocorrelation at m periods and s samples is
 * (M − |m|) zᵐ times that of one period at s. So those are added up, and one FFT serves all functions.
 */
final class PowerSpectra {
    private final int periods;
    private final int intervals;
    private final ZeroQuantumSums sums;
    private final double[][] padded;

    /** Σ zᵐ R(s), by part, by s + intervals and by m. */
    private final double[][][] lags;

    /** Σ zᵐ conj x(0) x(s), by part, by s and by m. */
    private final double[][][] overlaps;

    private final double[][] powers;

    /** Takes the intervals in each period, and where the results go. */
    PowerSpectra(int periods, int intervals, ZeroQuantumSums sums) {
        this.periods = periods;
        this.intervals = intervals;
        this.sums = sums;
        padded = new double[2][sums.power.length];
        lags = new double[2][periods > 1 ? 2 * intervals + 1 : 0][periods];
        overlaps = new double[2][periods > 1 ? intervals + 1 : 0][periods];
        powers = new double[2][periods];
    }

    /** The estimated flops for each function; those of loops that run on vectors count a third. */
    static double flops(int periods, int intervals) {
        double bins = ZeroQuantumSums.bins(intervals);
        return periods > 1 ? 8.0 * intervals * (periods + intervals) : 5 * bins * Math.log(bins) / Math.log(2);
    }

    /** Adds a function, whose samples it may overwrite. Its power spectrum gets a further factor. */
    void add(double weight, double powerFactor, double[] re, double[] im, Complex turn) {
        if (periods > 1) {
            addPeriodic(weight, powerFactor, re, im, turn);
            return;
        }
        // An operator in its own basis is real.
        if (re[0] != 0) {
            Loops.add(sums.correlationRe, weight * re[0], re, re.length);
            Loops.add(sums.correlationIm, -weight * re[0], im, im.length);
        }
        halveEnds(re, im);
        for (int part = 0; part < 2; part++) {
            System.arraycopy(part == 0 ? re : im, 0, padded[part], 0, intervals + 1);
            Arrays.fill(padded[part], intervals + 1, padded[part].length, 0);
        }
        FastFourierTransformer.transformInPlace(padded, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] x = padded[0];
        double[] y = padded[1];
        for (int bin = 0; bin < x.length; bin++) {
            sums.power[bin] += weight * powerFactor * (x[bin] * x[bin] + y[bin] * y[bin]);
        }
    }

    private void halveEnds(double[] re, double[] im) {
        re[0] /= 2;
        im[0] /= 2;
        re[intervals] /= 2;
        im[intervals] /= 2;
    }

    private void addPeriodic(double weight, double powerFactor, double[] re, double[] im, Complex turn) {
        powers[0][0] = 1;
        double stepRe = turn.re();
        double stepIm = turn.im();
        for (int known = 1; known < periods; known *= 2) {
            for (int m = known; m < Math.min(periods, 2 * known); m++) {
                powers[0][m] = stepRe * powers[0][m - known] - stepIm * powers[1][m - known];
                powers[1][m] = stepRe * powers[1][m - known] + stepIm * powers[0][m - known];
            }
            double squareRe = stepRe * stepRe - stepIm * stepIm;
            stepIm *= 2 * stepRe;
            stepRe = squareRe;
        }
        for (int s = 0; s <= intervals; s++) {
            spread(overlaps, s, weight * (re[0] * re[s] + im[0] * im[s]), weight * (re[0] * im[s] - im[0] * re[s]));
        }
        halveEnds(re, im);
        double scale = weight * powerFactor;
        for (int s = 0; s <= intervals; s++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int j = 0; j + s <= intervals; j++) {
                sumRe += re[j] * re[j + s] + im[j] * im[j + s];
                sumIm += re[j] * im[j + s] - im[j] * re[j + s];
            }
            spread(lags, intervals + s, scale * sumRe, scale * sumIm);
            if (s > 0) {
                spread(lags, intervals - s, scale * sumRe, -scale * sumIm);
            }
        }
    }

    private void spread(double[][][] target, int row, double re, double im) {
        Loops.addMultiple(target[0][row], target[1][row], re, im, powers[0], powers[1], periods);
    }

    /** Completes the sums, after the last function. */
    void finish() {
        if (periods == 1) {
            return;
        }
        for (int m = 0; m < periods; m++) {
            // Negative m give the conjugate, so the real part is doubled.
            double window = (m == 0 ? 1 : 2) * (periods - m);
            for (int s = -intervals; s <= intervals; s++) {
                int lag = Math.floorMod(m * intervals + s, padded[0].length);
                padded[0][lag] += window * lags[0][intervals + s][m];
                padded[1][lag] += window * lags[1][intervals + s][m];
            }
            for (int s = m == 0 ? 0 : 1; s <= intervals; s++) {
                sums.correlationRe[m * intervals + s] += overlaps[0][s][m];
                sums.correlationIm[m * intervals + s] -= overlaps[1][s][m];
            }
        }
        FastFourierTransformer.transformInPlace(padded, DftNormalization.STANDARD, TransformType.FORWARD);
        Loops.add(sums.power, 1, padded[0], padded[0].length);
    }
}
