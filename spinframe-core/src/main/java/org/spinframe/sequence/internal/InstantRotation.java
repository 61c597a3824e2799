package org.spinframe.sequence.internal;

import java.util.List;
import org.spinframe.numeric.Rotation;

/**
 * Ideal pulses at one instant of a {@link Schedule}.
 *
 * @param timeS when they act
 * @param closing whether they end the stretch before that time, and do not begin the one after it
 * @param rotations one for each spin of the system
 */
public record InstantRotation(double timeS, boolean closing, List<Rotation> rotations) {
    /** Whether they belong to the stretch between two times, given how close two times must be to be one. */
    boolean isBetween(double from, double to, double slack) {
        return closing ? timeS > from + slack && timeS <= to + slack : timeS >= from - slack && timeS < to - slack;
    }
}
