package org.spinframe.frame;

import static org.spinframe.testing.Samples.H;

import org.spinframe.sequence.Element;
import org.spinframe.testing.Samples;

/** Trajectories that several tests start from. */
final class Trajectories {
    private Trajectories() {}

    static Trajectory trajectoryOf(double offsetHz, Element... elements) {
        return Trajectory.of(Samples.lone(H, offsetHz, elements), "A", Frame.RF_AND_SHIFT);
    }
}
