package org.spinframe.effective.internal;

import java.util.Arrays;
import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.numeric.internal.Waveforms;

/**
 * The second order of Chávez and Ernst's continuous Floquet theory, (T/4π) PV∫ [S(Ω), S(−Ω)]/Ω dΩ, where S is the
 * Fourier transform of the Hamiltonian over its duration T.
 *
 * <p>With S = A + iB and {A, B} = −i[A, B], it is (T/π) ∫₀^∞ {A, B}/Ω dΩ, whose integrand is regular at 0. That
 * integrand is the transform of something no longer than 2T, so the midpoint rule with a step of π/T is exact; only the
 * range is cut, and what lies beyond it falls as its third power.
 */
public final class PrincipalValue {
    /** Adds factor · {A, B} to a sum. */
    @FunctionalInterface
    public interface Commutator {
        void add(double[] sum, double factor, double[] re, double[] im);
    }

    private static final int MAX_POINTS = 1 << 22;

    private PrincipalValue() {}

    /**
     * Doubles the range until the last doubling changes the result by less than a relative tolerance.
     *
     * @param bandwidth the highest frequency within the functions' panels, in rad/s
     * @param floor a size of the result below which its relative error does not matter
     */
    public static double[] secondOrder(
            Waveforms samples,
            double duration,
            double bandwidth,
            int size,
            double tolerance,
            double floor,
            Commutator commutator) {
        double step = Math.PI / duration;
        double[] total = new double[size];
        // Slices put images of the spectrum at multiples of their rate, which the first range must reach.
        double reach = Math.max(2 * bandwidth / step, 4.0 * samples.panels().size());
        int done = 0;
        for (double points = Math.max(64, reach); points <= MAX_POINTS; points *= 2) {
            int first = done;
            int count = (int) points - done;
            double[] change = new double[size];
            for (int wave = 0; wave < count; wave += 1024) {
                int start = first + wave;
                List<double[][]> spectra =
                        Parallel.map(Math.min(1024, count - wave), k -> samples.transform((start + k + 0.5) * step, 0));
                for (int k = 0; k < spectra.size(); k++) {
                    commutator.add(
                            change, 1 / (Math.PI * duration * (start + k + 0.5)), spectra.get(k)[0], spectra.get(k)[1]);
                }
            }
            Loops.add(total, 1, change, size);
            if (done > 0 && largest(change) <= tolerance * Math.max(floor, largest(total))) {
                // The tail beyond a range is a seventh of that of its last doubling.
                Loops.add(total, 1.0 / 7, change, size);
                return total;
            }
            done += count;
        }
        throw new InvalidInputException(
                "the sequence is too long for the integral over frequency",
                "Integrate in time, which gives the same numbers");
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
