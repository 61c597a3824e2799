package org.spinframe.sequence;

import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** Exact simulations of named sequences. */
final class SequenceRuns {
    private SequenceRuns() {}

    static double[] run(
            SpinSystem system, double spinningHz, PulseSequence sequence, String start, String detect, int points) {
        return Samples.signal(Experiment.of(system, Spinning.magicAngle(spinningHz), sequence)
                        .observing(start, detect)
                        .withPoints(points)
                        .withPowder(Powder.spiral(233)))
                .re();
    }

    static double end(SpinSystem system, double spinningHz, PulseSequence sequence, String start, String detect) {
        return run(system, spinningHz, sequence, start, detect, 2)[1];
    }
}
