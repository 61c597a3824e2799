package org.spinframe.experiment;

import java.util.List;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Grids;

/**
 * The sampling that ends an experiment: one sample, and then stages and a sample in turn.
 *
 * @param points the number of samples
 * @param each what is played between two samples
 */
public record Acquisition(int points, List<Stage> each) {
    public Acquisition {
        Checks.count("the number of points to acquire", points, 1, Experiment.MAX_POINTS);
        each = List.copyOf(each);
        Checks.duration("the acquisition's duration", (points - 1) * Stage.durationS(each));
    }

    /** Free evolution between the samples. */
    public static Acquisition withDwellS(int points, double dwellS) {
        return new Acquisition(points, List.of(new Stage.Delay(dwellS)));
    }

    /** The time between two samples. */
    public double dwellS() {
        return Stage.durationS(each);
    }

    /** The times of the samples, from the first. */
    public double[] timesS() {
        return Grids.even(0, (points - 1) * dwellS(), points);
    }
}
