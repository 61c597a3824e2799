package org.spinframe.optimize.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.optimize.FreeElement;
import org.spinframe.sequence.Shape;
import org.spinframe.sequence.internal.Segment;

/**
 * Finds where the free slices are played. The experiment is made with shapes whose amplitudes are numbered far above any
 * real rf, so each slice can be recognised after repeats, phase shifts and stages have been laid out.
 */
public final class SliceTags {
    private static final double FIRST_HZ = 1e10;

    private SliceTags() {}

    /** One shape for each element. Slices are numbered through all of them. */
    public static List<Shape> shapes(List<FreeElement> elements) {
        List<Shape> shapes = new ArrayList<>();
        int first = 0;
        for (FreeElement element : elements) {
            shapes.add(Shape.even(
                    element.durationS(),
                    IntStream.range(first, first + element.slices())
                            .mapToDouble(slice -> FIRST_HZ + slice)
                            .toArray(),
                    new double[element.slices()]));
            first += element.slices();
        }
        return shapes;
    }

    /** The number of the free slice that a segment plays, or −1 for fixed rf. */
    static int slice(Segment segment, int slices) {
        double hz = segment.amplitude() / (2 * Math.PI);
        if (Math.abs(hz) < FIRST_HZ / 5) {
            return -1;
        }
        long slice = Math.round(hz - FIRST_HZ);
        if (slice < 0 || slice >= slices || Math.abs(hz - FIRST_HZ - slice) > 1e-3) {
            throw new InvalidInputException(
                    "the experiment scales a free element",
                    "Play it as it is, and scale the rf by a range or an rf profile");
        }
        return (int) slice;
    }
}
