package org.spinframe.experiment;

import org.spinframe.Progress;
import org.spinframe.numeric.internal.Checks;

/** A way to compute an experiment's signals. Engines use all cores, and give the same numbers for any number of them. */
public interface Engine {
    /** The largest absolute error of a signal that engines allow unless told otherwise. */
    double DEFAULT_TOLERANCE = 1e-3;

    /** Computes the signals. Where the experiment names no powder, the engine enlarges one until they settle. */
    Simulation simulate(Experiment experiment, Progress progress);

    default Simulation simulate(Experiment experiment) {
        return simulate(experiment, Progress.NONE);
    }

    /** Returns a tolerance that the engines take, and refuses any other. */
    static double checkedTolerance(double tolerance) {
        return Checks.tolerance(tolerance);
    }
}
