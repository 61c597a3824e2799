package org.spinframe.optimize.search;

import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** An ideal low-pass filter for the slices of a shape, by FFT. */
final class BandLimit {
    private final int slices;
    private final int length;
    private final int highest;
    private final boolean holdsEnds;

    /**
     * A filter for so many slices.
     *
     * @param cyclesPerSlice the highest frequency that passes
     * @param holdsEnds whether the values go on beyond the ends, as a phase does, or are 0 there, as rf is
     */
    BandLimit(int slices, double cyclesPerSlice, boolean holdsEnds) {
        this.slices = slices;
        this.holdsEnds = holdsEnds;
        length = Integer.highestOneBit(4 * slices - 1);
        highest = (int) Math.min(length, cyclesPerSlice * length);
    }

    /** Filters the complex values that begin at an index, real and imaginary parts in turn. */
    void apply(double[] values, int first) {
        double[][] parts = new double[2][length];
        for (int i = 0; i < (holdsEnds ? length : slices); i++) {
            // Beyond the end, the values lead back to the first one.
            double back = Math.max(0, (i - slices + 1.0) / (length - slices + 1));
            for (int part = 0; part < 2; part++) {
                parts[part][i] =
                        (1 - back) * values[first + 2 * Math.min(i, slices - 1) + part] + back * values[first + part];
            }
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int i = highest + 1; i < length - highest; i++) {
            parts[0][i] = 0;
            parts[1][i] = 0;
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
        for (int i = 0; i < 2 * slices; i++) {
            values[first + i] = parts[i % 2][i / 2];
        }
    }
}
