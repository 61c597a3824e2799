package org.spinframe.operation.scan;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.experiment.ScanAxis;

/**
 * Places on a scan's grid, in words.
 *
 * @param axes the grid's axes
 */
record ScanCoordinates(List<ScanAxis> axes) {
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
