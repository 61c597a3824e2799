package org.spinframe.optimize;

import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/**
 * The real part of the signal from one operator to another, at the experiment's end. Of an acquisition it is the mean
 * over the samples.
 *
 * @param start ρ₀
 * @param detect what is detected
 */
public record Transfer(Operator start, Operator detect) {
    /** From operators written as {@link Operator#parse} reads them. */
    public static Transfer parse(String start, String detect, SpinSystem system) {
        return new Transfer(Operator.parse(start, system), Operator.parse(detect, system));
    }

    @Override
    public String toString() {
        return start.label() + " → " + detect.label();
    }
}
