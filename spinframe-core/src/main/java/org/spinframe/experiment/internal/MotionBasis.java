package org.spinframe.experiment.internal;

import java.util.Arrays;

/**
 * The real Fourier basis in which the sample's motion modulates an interaction: 1, and then a cosine and a sine for each
 * frequency. Under one rotor the frequencies are the first harmonics nω_r of the spinning rate.
 *
 * <p>A series is an array of coefficients in that order. The basis of a lower rank is the beginning of that of a higher one,
 * so series of different lengths can be added, and evaluated with the values of the longest.
 */
public final class MotionBasis {
    private final double rateHz;
    private final double rotorRate;
    private final int harmonics;
    private final boolean averagesOut;

    MotionBasis(double rateHz, int harmonics, boolean averagesOut) {
        this.rateHz = rateHz;
        this.harmonics = harmonics;
        this.averagesOut = averagesOut;
        rotorRate = 2 * Math.PI * rateHz;
    }

    /** The number of functions. */
    public int size() {
        return 2 * harmonics + 1;
    }

    /** The number of frequencies other than 0. */
    public int frequencies() {
        return harmonics;
    }

    /** The frequency in rad/s of the n-th cosine and sine, counted from 1; a negative n gives its negative. */
    public double frequency(int n) {
        return n * rotorRate;
    }

    /** The highest frequency, in rad/s. */
    public double bandwidth() {
        return frequency(harmonics);
    }

    public boolean isConstant() {
        return harmonics == 0;
    }

    /** The time after which all the functions repeat; 0 if they are constant. */
    public double periodS() {
        return isConstant() ? 0 : 1 / rateHz;
    }

    /** Whether the constant's coefficient is 0 for every crystallite, as that of rank 2 is at the magic angle. */
    public boolean averagesOut() {
        return averagesOut;
    }

    /** The functions' values at a time. */
    public double[] at(double timeS) {
        return atPhase(rotorRate * timeS);
    }

    private double[] atPhase(double rotorPhase) {
        double[] values = new double[size()];
        values[0] = 1;
        if (harmonics > 0) {
            values[1] = Math.cos(rotorPhase);
            values[2] = Math.sin(rotorPhase);
        }
        for (int n = 2; n <= harmonics; n++) {
            values[2 * n - 1] = values[2 * n - 3] * values[1] - values[2 * n - 2] * values[2];
            values[2 * n] = values[2 * n - 2] * values[1] + values[2 * n - 3] * values[2];
        }
        return values;
    }

    /** Adds each function's integral over a stretch of time, given by its middle and its length. */
    public void addIntegrals(double[] integrals, double middleS, double lengthS) {
        integrals[0] += lengthS;
        double[] middle = at(middleS);
        for (int n = 1; n <= harmonics; n++) {
            double window = 2 * Math.sin(frequency(n) * lengthS / 2) / frequency(n);
            integrals[2 * n - 1] += window * middle[2 * n - 1];
            integrals[2 * n] += window * middle[2 * n];
        }
    }

    /** The functions' values at instants over which they are orthogonal, so that a sum over these finds a series. */
    double[][] atSamples() {
        double[][] samples = new double[size()][];
        Arrays.setAll(samples, k -> atPhase(2 * Math.PI * k / samples.length));
        return samples;
    }
}
