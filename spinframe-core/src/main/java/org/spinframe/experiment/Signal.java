package org.spinframe.experiment;

import java.util.Arrays;
import org.spinframe.numeric.Complex;

/** One detected operator's complex values, over time or over the points of a scan. */
public final class Signal {
    private final String detect;
    private final double[] re;
    private final double[] im;

    public Signal(String detect, double[] re, double[] im) {
        if (re.length != im.length) {
            throw new IllegalArgumentException(re.length + " real and " + im.length + " imaginary parts");
        }
        this.detect = detect;
        this.re = re.clone();
        this.im = im.clone();
    }

    /** The operator's label. */
    public String detect() {
        return detect;
    }

    public int size() {
        return re.length;
    }

    public Complex at(int index) {
        return new Complex(re[index], im[index]);
    }

    /** The last value. */
    public Complex end() {
        return at(re.length - 1);
    }

    /** ΔS/S₀ = 1 − S/S₀ of the real parts, with this signal as S. It is NaN where the reference S₀ is zero but for rounding. */
    public Signal dephasing(Signal reference) {
        if (reference.size() != size()) {
            throw new IllegalArgumentException(size() + " values, and " + reference.size() + " in the reference");
        }
        double[] shares = new double[re.length];
        Arrays.setAll(shares, i -> Math.abs(reference.re[i]) < 1e-12 ? Double.NaN : 1 - re[i] / reference.re[i]);
        return new Signal(detect, shares, new double[re.length]);
    }

    public double[] re() {
        return re.clone();
    }

    public double[] im() {
        return im.clone();
    }
}
