package org.spinframe.numeric.internal;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;

/** The range checks that the model's values share. */
public final class Checks {
    /** Far above any interaction or rf field of NMR and EPR in a rotating frame. */
    public static final double MAX_FREQUENCY_HZ = 1e11;

    /** An hour: far above any coherent evolution. */
    public static final double MAX_DURATION_S = 3600;

    /** Below this, rounding decides a signal. */
    public static final double MIN_TOLERANCE = 1e-10;

    private Checks() {}

    /** Refuses NaN and infinities. */
    public static double finite(String what, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(what + " is " + value, "Give a finite number");
        }
        return value;
    }

    /** Refuses what cannot be a frequency of either sign. */
    public static double frequency(String what, double hz) {
        if (Math.abs(finite(what, hz)) > MAX_FREQUENCY_HZ) {
            throw new InvalidInputException(
                    what + " is " + Text.number(hz) + " Hz, beyond the limit of 100 GHz",
                    "Check the value and its unit");
        }
        return hz;
    }

    /** Refuses what cannot be a duration. Zero can. */
    public static double duration(String what, double seconds) {
        if (finite(what, seconds) < 0) {
            throw new InvalidInputException(
                    what + " is negative (" + Text.duration(seconds) + ")", "Give a time of 0 or more");
        }
        if (seconds > MAX_DURATION_S) {
            throw new InvalidInputException(
                    what + " is " + Text.number(seconds) + " s, beyond the limit of one hour",
                    "Check the value and its unit");
        }
        return seconds;
    }

    /** Refuses an asymmetry parameter outside 0…1. */
    public static double eta(double eta) {
        if (!(eta >= 0 && eta <= 1)) {
            throw new InvalidInputException(
                    "eta is " + eta + ", outside 0 to 1", "Order the principal values by Haeberlen's convention");
        }
        return eta;
    }

    /** Refuses a count outside a range, both ends included. */
    public static int count(String what, long value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidInputException(
                    what + " is " + value + ", outside the limits",
                    "Give a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Refuses a tolerance that no engine can hold or that means nothing. */
    public static double tolerance(double tolerance) {
        if (!(tolerance >= MIN_TOLERANCE && tolerance <= 0.5)) {
            throw new InvalidInputException(
                    "the tolerance is " + tolerance + ", outside 1e-10 to 0.5", "Give one such as 1e-3");
        }
        return tolerance;
    }
}
