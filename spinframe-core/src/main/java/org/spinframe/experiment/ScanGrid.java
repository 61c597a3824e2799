package org.spinframe.experiment;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.spinframe.numeric.internal.Checks;

/** Every combination of some axes' values, and the experiment at each. Points are counted with the last axis fastest. */
public final class ScanGrid {
    public static final int MAX_POINTS = 1_000_000;

    private final List<ScanAxis> axes;
    private final Function<List<Integer>, Experiment> experiments;
    private final int points;

    /**
     * A grid whose experiments are made as they are needed, on any thread.
     *
     * @param experiments makes the experiment for an index on each axis; all must detect equally many operators
     */
    public ScanGrid(List<ScanAxis> axes, Function<List<Integer>, Experiment> experiments) {
        this.axes = List.copyOf(axes);
        this.experiments = experiments;
        int count = 1;
        for (ScanAxis axis : axes) {
            count = Checks.count(
                    "the number of scan points", (long) count * axis.values().size(), 1, MAX_POINTS);
        }
        points = count;
    }

    /** A scan along one axis, from each value's experiment. */
    public static ScanGrid along(ScanAxis axis, DoubleFunction<Experiment> experiment) {
        return new ScanGrid(
                List.of(axis), indices -> experiment.apply(axis.values().get(indices.get(0))));
    }

    public List<ScanAxis> axes() {
        return axes;
    }

    public int points() {
        return points;
    }

    /** A point's index on each axis. */
    public List<Integer> indices(int point) {
        Integer[] indices = new Integer[axes.size()];
        int rest = Objects.checkIndex(point, points);
        for (int axis = indices.length - 1; axis >= 0; axis--) {
            indices[axis] = rest % axes.get(axis).values().size();
            rest /= axes.get(axis).values().size();
        }
        return List.of(indices);
    }

    /** The point that has these indices on the axes. */
    public int point(List<Integer> indices) {
        int point = 0;
        for (int axis = 0; axis < axes.size(); axis++) {
            int size = axes.get(axis).values().size();
            point = point * size + Objects.checkIndex(indices.get(axis), size);
        }
        return point;
    }

    public Experiment experiment(int point) {
        return experiments.apply(indices(point));
    }
}
