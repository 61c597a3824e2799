package org.spinframe.optimize.ensemble;

import java.util.Arrays;
import java.util.List;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.Isotope;

/**
 * The mean rf that the coil makes in each step of a {@link TimeGrid}, as an affine function of the free slices, and the
 * adjoint of that function. A probe's response dy/dt = λ(u − y) is solved exactly within a step. For one thread.
 */
public final class StepRf {
    /** For each channel, the x and y of each step's rf, in rad/s. */
    public final double[][] rf;

    /** A gradient with respect to those, which callers add to. */
    public final double[][] gradient;

    private final int[][] slices;
    private final double[][] factors;

    /**
     * For each channel with a response and each step, how much of the lag y − u at its start is left at its end, and on
     * average; complex. Empty for the other channels.
     */
    private final double[][] lags;

    /** For so many of a grid's steps, from its first. */
    public StepRf(TimeGrid grid, int count) {
        List<TimeGrid.Step> steps = grid.steps().subList(0, count);
        int channels = grid.channels().size();
        rf = new double[channels][2 * steps.size()];
        gradient = new double[channels][2 * steps.size()];
        slices = new int[channels][steps.size()];
        factors = new double[channels][2 * steps.size()];
        lags = new double[channels][];
        for (int channel = 0; channel < channels; channel++) {
            Isotope isotope = grid.channels().get(channel);
            Complex rate = grid.probe()
                    .response(isotope)
                    .map(response -> response.rate(isotope))
                    .orElse(null);
            lags[channel] = new double[rate == null ? 0 : 4 * steps.size()];
            for (int k = 0; k < steps.size(); k++) {
                TimeGrid.Step step = steps.get(k);
                slices[channel][k] = step.slices().get(channel);
                put(factors[channel], 2 * k, step.rf().get(channel));
                if (rate != null) {
                    Complex exponent = rate.times(step.lengthS());
                    Complex left = Complex.phasor(-exponent.im()).times(StrictMath.exp(-exponent.re()));
                    put(lags[channel], 4 * k, left);
                    put(lags[channel], 4 * k + 2, Complex.ONE.minus(left).dividedBy(exponent));
                }
            }
        }
    }

    private static void put(double[] values, int at, Complex value) {
        values[at] = value.re();
        values[at + 1] = value.im();
    }

    private static Complex get(double[] values, int at) {
        return new Complex(values[at], values[at + 1]);
    }

    /** Fills {@link #rf} from the x and y of every free slice in Hz, and clears {@link #gradient}. */
    public void play(double[] free) {
        for (int channel = 0; channel < rf.length; channel++) {
            Arrays.fill(gradient[channel], 0);
            double[] own = rf[channel];
            for (int k = 0; k < slices[channel].length; k++) {
                int slice = slices[channel][k];
                put(
                        own,
                        2 * k,
                        get(factors[channel], 2 * k)
                                .times(new Complex(
                                        slice < 0 ? 1 : free[2 * slice], slice < 0 ? 0 : free[2 * slice + 1])));
            }
            Complex coil = Complex.ZERO;
            for (int k = 0; 4 * k < lags[channel].length; k++) {
                Complex drive = get(own, 2 * k);
                Complex lag = coil.minus(drive);
                put(own, 2 * k, drive.plus(lag.times(get(lags[channel], 4 * k + 2))));
                coil = drive.plus(lag.times(get(lags[channel], 4 * k)));
            }
        }
    }

    /** Adds {@link #gradient} to the gradient with respect to the free slices. */
    public void pullBack(double[] free) {
        for (int channel = 0; channel < rf.length; channel++) {
            double[] own = gradient[channel];
            Complex coil = Complex.ZERO;
            for (int k = lags[channel].length / 4 - 1; k >= 0; k--) {
                Complex mean = get(own, 2 * k);
                Complex lag = mean.times(get(lags[channel], 4 * k + 2).conjugate())
                        .plus(coil.times(get(lags[channel], 4 * k).conjugate()));
                put(own, 2 * k, mean.plus(coil).minus(lag));
                coil = lag;
            }
            for (int k = 0; k < slices[channel].length; k++) {
                int slice = slices[channel][k];
                if (slice >= 0) {
                    put(
                            free,
                            2 * slice,
                            get(free, 2 * slice)
                                    .plus(get(own, 2 * k)
                                            .times(get(factors[channel], 2 * k).conjugate())));
                }
            }
        }
    }
}
