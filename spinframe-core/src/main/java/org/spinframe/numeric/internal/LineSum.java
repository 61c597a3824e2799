package org.spinframe.numeric.internal;

import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Sums of many undamped lines at evenly spaced times, by a non-uniform FFT: each line is spread onto a few points of a
 * frequency grid with a Kaiser–Bessel kernel, and the kernel's transform is divided out (J. I. Jackson et al., IEEE Trans.
 * Med. Imaging 10, 473). For one thread.
 */
public final class LineSum {
    /** The error of a value, as a share of the sum of the amplitudes' sizes. */
    public static final double ERROR = 1e-6;

    private static final int WIDTH = 8;
    private static final double SHAPE = 2.34 * WIDTH;

    /** The kernel's taps, for so many places of a line between two points of the grid. */
    private static final int PLACES = 1024;

    private static final double[] TAPS = taps();

    private final int points;
    private final int size;

    /** The grid's real and imaginary parts in turn, with room for the taps that wrap round. */
    private final double[] grid;

    private final double[] corrections;

    public LineSum(int points) {
        this.points = points;
        size = Math.max(2 * WIDTH, Integer.highestOneBit(4 * points - 1));
        grid = new double[2 * (size + WIDTH)];
        corrections = new double[points / 2 + 1];
        for (int n = 0; n < corrections.length; n++) {
            double root = Math.sqrt(SHAPE * SHAPE - Math.pow(Math.PI * WIDTH * n / size, 2));
            corrections[n] = 2 * root / (WIDTH * Math.exp(root));
        }
    }

    private static double[] taps() {
        double[] taps = new double[(PLACES + 1) * WIDTH];
        // The kernel is even, so the second half of the table is the first one backwards.
        for (int index = 0; 2 * index < taps.length; index++) {
            double x =
                    (index % WIDTH + 1 - WIDTH / 2.0 - (double) Math.floorDiv(index, WIDTH) / PLACES) / (WIDTH / 2.0);
            double quarterSquare = SHAPE * SHAPE * (1 - x * x) / 4;
            double term = 1;
            for (int k = 1; term > 1e-10 * taps[index]; k++) {
                taps[index] += term;
                term *= quarterSquare / (k * k);
            }
            taps[taps.length - 1 - index] = taps[index];
        }
        return taps;
    }

    /** The point to whose time the amplitudes refer. */
    public static int origin(int points) {
        return points / 2;
    }

    /** Adds the line (re + i im) e^(2πi · turns · (n − origin)). */
    public void add(double turns, double re, double im) {
        double position = (turns - Math.floor(turns)) * size;
        int cell = (int) position;
        double place = (position - cell) * PLACES;
        int row = (int) place;
        double between = place - row;
        int tap = row * WIDTH;
        int at = 2 * ((cell + 1 - WIDTH / 2) & (size - 1));
        for (int i = 0; i < WIDTH; i++) {
            double weight = TAPS[tap + i] + between * (TAPS[tap + WIDTH + i] - TAPS[tap + i]);
            grid[at + 2 * i] += weight * re;
            grid[at + 2 * i + 1] += weight * im;
        }
    }

    /** Adds each point's real and imaginary part to an array, from an index on and a stride apart, and forgets the lines. */
    public void drain(double[] values, int first, int stride) {
        double[][] parts = new double[2][size];
        for (int i = 0; i < size + WIDTH; i++) {
            parts[0][i & (size - 1)] += grid[2 * i];
            parts[1][i & (size - 1)] += grid[2 * i + 1];
        }
        Arrays.fill(grid, 0);
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int point = 0; point < points; point++) {
            int n = point - origin(points);
            values[first + stride * point] += corrections[Math.abs(n)] * parts[0][-n & (size - 1)];
            values[first + stride * point + 1] += corrections[Math.abs(n)] * parts[1][-n & (size - 1)];
        }
    }
}
