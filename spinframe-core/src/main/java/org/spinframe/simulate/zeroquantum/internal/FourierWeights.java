package org.spinframe.simulate.zeroquantum.internal;

import java.util.List;
import org.spinframe.numeric.Complex;

/**
 * The weights that turn evenly spaced samples of f into ∫₀ᵀ f(t) e^(−iωt) dt at one frequency. The trapezoid rule is exact
 * for what resonates, but at three samples a period it gives under two thirds of a slow f's tail, which comes from the
 * two ends. So the ends are corrected, exactly for a parabola.
 */
final class FourierWeights {
    private static final double STEP = 1e-2;

    private final int periods;
    private final double dwell;
    private final double[] re;
    private final double[] im;

    /** What the first samples' weights gain over the trapezoid rule's; the last ones gain the conjugates. */
    private final List<Complex> ends;

    /** e^(−iωt) after one period. */
    private final Complex advance;

    /** Takes a frequency below the sampling rate, and the intervals in each period: at least two. */
    FourierWeights(double frequencyHz, double durationS, int periods, int intervals) {
        this.periods = periods;
        dwell = durationS / periods / intervals;
        double turn = -2 * Math.PI * frequencyHz * dwell;
        // For f = e^(iφt/dwell) the start lacks i·defect(turn + φ). That is expanded in u = e^(iφ) − 1, a forward
        // difference.
        double slope = (defect(turn + STEP) - defect(turn - STEP)) / (2 * STEP);
        double bend = (defect(turn + STEP) - 2 * defect(turn) + defect(turn - STEP)) / (STEP * STEP);
        Complex second = new Complex(-slope / 2, -bend / 2);
        ends = List.of(
                new Complex(-slope, defect(turn)).plus(second),
                Complex.real(slope).minus(second.times(2)),
                second);
        advance = Complex.phasor(turn * intervals);
        re = new double[intervals + 1];
        im = new double[intervals + 1];
        for (int point = 0; point <= intervals; point++) {
            double weight = point == 0 || point == intervals ? 0.5 : 1;
            re[point] = weight * Math.cos(turn * point);
            im[point] = weight * Math.sin(turn * point);
        }
    }

    /** ∫₀^∞ e^(iθs) ds less its trapezoid sum at whole s, over i. */
    private static double defect(double theta) {
        return Math.abs(theta) < STEP ? theta / 12 + Math.pow(theta, 3) / 720 : 1 / theta - 0.5 / Math.tan(theta / 2);
    }

    /** Takes the first period's samples, and the factor that each period puts on them. */
    Complex integral(double[] samplesRe, double[] samplesIm, Complex turn) {
        double sumRe = 0;
        double sumIm = 0;
        for (int point = 0; point < re.length; point++) {
            sumRe += re[point] * samplesRe[point] - im[point] * samplesIm[point];
            sumIm += re[point] * samplesIm[point] + im[point] * samplesRe[point];
        }
        Complex start = Complex.ZERO;
        Complex end = Complex.ZERO;
        for (int point = 0; point < ends.size(); point++) {
            int back = re.length - 1 - point;
            start = start.plus(ends.get(point).times(new Complex(samplesRe[point], samplesIm[point])));
            end = end.plus(ends.get(point).conjugate().times(new Complex(samplesRe[back], samplesIm[back])));
        }
        // With r the factor from one period's integral to the next one's: Σ rᵐ and r^(M−1), by doubling.
        Complex ratio = turn.times(advance);
        Complex series = Complex.ZERO;
        Complex last = Complex.ONE;
        for (int bit = Integer.highestOneBit(periods - 1); bit > 0; bit >>= 1) {
            series = series.plus(series.times(last));
            last = last.times(last);
            if (((periods - 1) & bit) != 0) {
                series = series.plus(last);
                last = last.times(ratio);
            }
        }
        return new Complex(sumRe, sumIm)
                .times(series.plus(last))
                .plus(start)
                .plus(end.times(advance).times(last))
                .times(dwell);
    }
}
