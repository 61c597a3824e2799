package org.spinframe.optimize;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;

/**
 * The values that a parameter takes, all equally likely.
 *
 * @param name the parameter's
 * @param unit that of its values, such as Hz; empty for none
 * @param from the lowest value
 * @param to the highest, which may be the same
 */
public record Range(String name, String unit, double from, double to) {
    /** The name of the one factor on the rf of all channels. */
    public static final String RF_SCALE = "rf_scale";

    public Range {
        if (Checks.finite("the range's start", from) > Checks.finite("the range's end", to)) {
            throw new InvalidInputException(
                    "the range of " + name + " runs down from " + Text.number(from) + " to " + Text.number(to),
                    "Give the lower end first");
        }
        if (name.equals(RF_SCALE) && (from <= 0 || to > 10)) {
            throw new InvalidInputException(
                    "the rf scale runs from " + Text.number(from) + " to " + Text.number(to),
                    "Give factors above 0 and up to 10, where 1 is the nominal rf");
        }
    }

    /** A range of the factor on the rf of all channels. */
    public static Range rfScale(double from, double to) {
        return new Range(RF_SCALE, "", from, to);
    }

    /** The value at a share of the way, from 0 to 1. */
    public double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }

    public boolean isPoint() {
        return from == to;
    }
}
