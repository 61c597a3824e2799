package org.spinframe.numeric;

import org.spinframe.numeric.internal.Grids;

/** Evenly spaced values, such as the frequencies of a spectrum. */
public final class UniformGrid {
    private UniformGrid() {}

    /** Both ends are included and exact. One point gives the first end. */
    public static double[] of(double from, double to, int points) {
        return Grids.even(from, to, points);
    }
}
