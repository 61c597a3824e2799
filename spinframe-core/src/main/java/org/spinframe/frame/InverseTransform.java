package org.spinframe.frame;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.GaussPanel;

/**
 * The inverse Fourier transform from samples of a spectrum A(f) back to the trajectory a(t) of a spin's interaction
 * frame. A trajectory starts and stops abruptly, so its spectrum falls only as 1/f and a plain sum rings at both ends
 * (the Gibbs phenomenon). The ends' values and derivatives are therefore fitted to the outer spectrum, as the
 * coefficients of a polynomial; only the smooth rest is summed.
 */
final class InverseTransform {
    /** The polynomial's terms: enough for the value, slope and curvature at each end. */
    private static final int TERMS = 6;

    private static final int MIN_POINTS = 24;
    private static final double MAX_WORK = 4e9;

    private final double duration;
    private final double spacing;
    private final double[] frequencies;
    private final double[] weights;

    /** What the polynomial leaves, by frequency, as nine real and nine imaginary parts. */
    private final double[][] rest;

    private final RealMatrix polynomial;

    InverseTransform(TrajectorySpectrum spectrum) {
        duration = spectrum.durationS();
        double[] all = spectrum.frequenciesHz();
        spacing = all.length < 2 ? 0 : (all[all.length - 1] - all[0]) / (all.length - 1);
        check(all);
        // A real a(t) has A(−f) = A(f)*, so a frequency counts twice unless its mirror image is there too.
        double shared = Math.min(-all[0], all[all.length - 1]) + spacing / 2;
        frequencies = all;
        weights = Arrays.stream(all).map(hz -> Math.abs(hz) < shared ? 1 : 2).toArray();
        Complex[][] basis = new Complex[all.length][];
        Arrays.setAll(basis, k -> basis(all[k]));
        int[] outer = IntStream.range(0, all.length)
                .filter(k -> Math.abs(all[k]) >= 0.6 * highest())
                .toArray();
        double[][] design = new double[2 * outer.length][];
        double[][] data = new double[2 * outer.length][];
        for (int i = 0; i < outer.length; i++) {
            ComplexMatrix value = spectrum.at(outer[i]);
            design[2 * i] =
                    Arrays.stream(basis[outer[i]]).mapToDouble(Complex::re).toArray();
            design[2 * i + 1] =
                    Arrays.stream(basis[outer[i]]).mapToDouble(Complex::im).toArray();
            data[2 * i] = IntStream.range(0, 9)
                    .mapToDouble(e -> value.get(e / 3, e % 3).re())
                    .toArray();
            data[2 * i + 1] = IntStream.range(0, 9)
                    .mapToDouble(e -> value.get(e / 3, e % 3).im())
                    .toArray();
        }
        polynomial = new SingularValueDecomposition(new Array2DRowRealMatrix(design, false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(data, false));
        rest = new double[all.length][18];
        for (int k = 0; k < all.length; k++) {
            for (int e = 0; e < 9; e++) {
                Complex left = spectrum.at(k).get(e / 3, e % 3);
                for (int term = 0; term < TERMS; term++) {
                    left = left.minus(basis[k][term].times(polynomial.getEntry(term, e)));
                }
                rest[k][e] = left.re();
                rest[k][9 + e] = left.im();
            }
        }
    }

    private void check(double[] all) {
        boolean even = all.length >= MIN_POINTS
                && spacing > 0
                && duration > 0
                && IntStream.range(0, all.length)
                        .allMatch(k -> Math.abs(all[k] - all[0] - k * spacing) < 1e-4 * spacing);
        double offset = even ? 2 * all[0] / spacing : 0;
        if (!even
                || all[0] > 1e-6 * spacing
                || all[all.length - 1] < 0
                || Math.abs(offset - Math.rint(offset)) > 1e-3) {
            throw new InvalidInputException(
                    "the spectrum's frequencies cannot be transformed back",
                    "Give " + MIN_POINTS + " or more, rising evenly, from 0 or symmetrically about it");
        }
        if (spacing * duration > 1 + 1e-6) {
            throw new InvalidInputException(
                    "the spectrum's points lie " + Text.frequency(spacing) + " apart, too far for a trajectory of "
                            + Text.duration(duration),
                    "Compute it with points no more than " + Text.frequency(1 / duration) + " apart");
        }
        if ((double) all.length * all.length * spacing * duration > MAX_WORK) {
            throw new InvalidInputException(
                    "the spectrum has too many points (" + all.length + ") to transform back", "Invert a(t) instead");
        }
    }

    private double highest() {
        return Math.max(-frequencies[0], frequencies[frequencies.length - 1]);
    }

    /** As many as the highest frequency resolves. */
    int slices() {
        return (int) Math.max(1, Math.round(2 * highest() * duration));
    }

    /** The spectra of the powers of 2t/T − 1. */
    private Complex[] basis(double hz) {
        GaussPanel rule = GaussPanel.of(TERMS);
        Complex[] filon = rule.oscillatingWeights(2 * Math.PI * hz * duration);
        Complex[] spectra = new Complex[TERMS];
        for (int term = 0; term < TERMS; term++) {
            spectra[term] = Complex.ZERO;
            for (int node = 0; node < TERMS; node++) {
                spectra[term] = spectra[term].plus(filon[node].times(Math.pow(2 * rule.position(node) - 1, term)));
            }
        }
        return spectra;
    }

    double[] at(double time) {
        double[] matrix = new double[9];
        Complex step = Complex.phasor(2 * Math.PI * spacing * time);
        Complex phasor = Complex.phasor(2 * Math.PI * frequencies[0] * time).times(duration * spacing);
        for (int k = 0; k < frequencies.length; k++) {
            for (int e = 0; e < 9; e++) {
                matrix[e] += weights[k] * (phasor.re() * rest[k][e] - phasor.im() * rest[k][9 + e]);
            }
            phasor = phasor.times(step);
        }
        for (int term = 0; term < TERMS; term++) {
            for (int e = 0; e < 9; e++) {
                matrix[e] += polynomial.getEntry(term, e) * Math.pow(2 * time / duration - 1, term);
            }
        }
        return matrix;
    }
}
