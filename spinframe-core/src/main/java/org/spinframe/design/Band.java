package org.spinframe.design;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;

/**
 * A range of shift differences; a line if both ends are the same.
 *
 * @param fromHz its lower end
 * @param toHz its upper end
 * @param weight how much transfer is wanted there, relative to the other targets
 */
public record Band(double fromHz, double toHz, double weight) {
    public Band {
        if (Checks.frequency("a target", fromHz) < 0 || Checks.frequency("a target", toHz) < fromHz || toHz > 1e7) {
            throw new InvalidInputException(
                    "the shift differences " + Text.frequency(fromHz) + " to " + Text.frequency(toHz)
                            + " make no target",
                    "Give sizes of differences from 0 to 10 MHz, the lower one first");
        }
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new InvalidInputException("a target's weight is " + weight, "Give a positive weight");
        }
    }

    public static Band line(double hz) {
        return new Band(hz, hz, 1);
    }

    public static Band of(double fromHz, double toHz) {
        return new Band(fromHz, toHz, 1);
    }

    /** The differences between any line in one spectral region and any in another. */
    public static Band between(double oneFromHz, double oneToHz, double otherFromHz, double otherToHz) {
        double low = Math.min(otherFromHz, otherToHz) - Math.max(oneFromHz, oneToHz);
        double high = Math.max(otherFromHz, otherToHz) - Math.min(oneFromHz, oneToHz);
        return of(Math.max(0, Math.max(low, -high)), Math.max(high, -low));
    }

    public Band weighted(double changed) {
        return new Band(fromHz, toHz, changed);
    }

    public boolean isLine() {
        return fromHz == toHz;
    }

    public double widthHz() {
        return toHz - fromHz;
    }

    public boolean contains(double hz) {
        return hz >= fromHz && hz <= toHz;
    }

    @Override
    public String toString() {
        return isLine() ? Text.frequency(fromHz) : Text.frequency(fromHz) + " to " + Text.frequency(toHz);
    }
}
