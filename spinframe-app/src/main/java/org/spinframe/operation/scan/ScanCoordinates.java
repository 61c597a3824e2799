package org.spinframe.operation.scan;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.experiment.ScanAxis;

/**
 * Places in a scan's result, as indices and in words.
 *
 * @param axes the result's axes, with the time of an acquisition last
 */
record ScanCoordinates(List<ScanAxis> axes) {
    /** The number of values of a signal. */
    int size() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    /** A value's index on each axis; the last runs fastest. */
    List<Integer> indices(int place) {
        Integer[] indices = new Integer[axes.size()];
        int rest = place;
        for (int axis = indices.length - 1; axis >= 0; axis--) {
            indices[axis] = rest % axes.get(axis).values().size();
            rest /= axes.get(axis).values().size();
        }
        return List.of(indices);
    }

    /** One value of an axis, with its unit. */
    String value(int axis, int index) {
        double value = axes.get(axis).values().get(index);
        String unit = axes.get(axis).unit();
        return unit.equals("Hz")
                ? Text.frequency(value)
                : unit.equals("s") ? Text.duration(value) : (Text.number(value, 6) + " " + unit).strip();
    }

    /** Some axes' names and values at a point's indices. */
    String place(List<Integer> indices, IntStream shown) {
        return shown.mapToObj(axis -> axes.get(axis).name() + " = " + value(axis, indices.get(axis)))
                .collect(Collectors.joining(", "));
    }
}
