package org.spinframe.simulate.internal;

import java.util.Arrays;
import org.spinframe.numeric.internal.Loops;

/**
 * The phase of the rotor or of an rf cycle on a grid: 2L + 1 equally spaced phases θ, whose values fix a Fourier series with the harmonics −L … L.
 * The derivative and the interpolation are those of Fourier collocation.
 */
public final class PhaseAxis {
    public final int points;

    /** The mode's frequency ω in rad/s. */
    public final double rate;

    /** The cosine and sine of half of each point's phase. */
    private final double[] halfCos;

    private final double[] halfSin;

    public PhaseAxis(int limit, double rate) {
        this.rate = rate;
        points = 2 * limit + 1;
        halfCos = new double[points];
        halfSin = new double[points];
        Arrays.setAll(halfCos, point -> Math.cos(Math.PI * point / points));
        Arrays.setAll(halfSin, point -> Math.sin(Math.PI * point / points));
    }

    /** Writes one row of the matrix of ω ∂/∂θ. */
    public void derivative(int point, double[] row) {
        for (int other = 0; other < points; other++) {
            int distance = Math.abs(point - other);
            double sign = (distance % 2 == 0) == (point > other) ? 1 : -1;
            row[other] = distance == 0 ? 0 : sign * rate / (2 * halfSin[distance]);
        }
    }

    /** Each point's weight in the series' value at a phase, by the barycentric formula, which is stable near a point too. */
    public double[] weights(double phase) {
        double cos = Math.cos(phase / 2);
        double sin = Math.sin(phase / 2);
        double[] weights = new double[points];
        double sum = 0;
        for (int point = 0; point < points; point++) {
            double distance = sin * halfCos[point] - cos * halfSin[point];
            weights[point] = (point % 2 == 0 ? 1 : -1) / (Math.abs(distance) < 1e-100 ? 1e-100 : distance);
            sum += weights[point];
        }
        Loops.affine(weights, 0, 1 / sum, weights, points);
        return weights;
    }

    /**
     * Turns the harmonics −L … L into the values at the points, in arrays in which this mode's index advances every
     * {@code stride} places.
     */
    public void synthesise(double[] re, double[] im, int stride) {
        double[] lineRe = new double[points];
        double[] lineIm = new double[points];
        for (int line = 0; line < re.length / points; line++) {
            int first = line / stride * stride * points + line % stride;
            Arrays.fill(lineRe, 0);
            Arrays.fill(lineIm, 0);
            for (int index = 0; index < points; index++) {
                double a = re[first + index * stride];
                double b = im[first + index * stride];
                int harmonic = Math.floorMod(index - points / 2, points);
                for (int point = 0, turn = 0; point < points && (a != 0 || b != 0); point++) {
                    double cos = 1 - 2 * halfSin[turn] * halfSin[turn];
                    double sin = 2 * halfSin[turn] * halfCos[turn];
                    lineRe[point] += a * cos - b * sin;
                    lineIm[point] += a * sin + b * cos;
                    turn += turn + harmonic < points ? harmonic : harmonic - points;
                }
            }
            for (int point = 0; point < points; point++) {
                re[first + point * stride] = lineRe[point];
                im[first + point * stride] = lineIm[point];
            }
        }
    }
}
