package org.spinframe.testing;

import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** Bessel functions of any order, for closed forms of powder averages. */
public final class Bessel {
    private Bessel() {}

    /** J of the first kind, by its series. */
    public static double j(double order, double x) {
        return IntStream.range(0, 40)
                .mapToDouble(k -> Math.pow(-1, k)
                        * Math.pow(x / 2, 2 * k + order)
                        / Gamma.gamma(k + 1)
                        / Gamma.gamma(k + order + 1))
                .sum();
    }
}
