package org.spinframe.optimize.search;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.optimize.FreeElement;
import org.spinframe.sequence.Shape;

/** The variables of a search: those of each free element's {@link ShapeLimits} in turn, two for each slice. */
public final class Controls {
    final List<ShapeLimits> elements = new ArrayList<>();
    private final int size;

    public Controls(List<FreeElement> free) {
        int first = 0;
        for (FreeElement element : free) {
            elements.add(new ShapeLimits(element, first));
            first += 2 * element.slices();
        }
        size = first;
    }

    int size() {
        return size;
    }

    /** The x and y components of every slice's rf, in Hz. */
    double[] rf(double[] variables) {
        double[] rf = new double[size];
        elements.forEach(element -> element.toRf(variables, rf));
        return rf;
    }

    public List<Shape> shapes(double[] variables) {
        double[] rf = rf(variables);
        return elements.stream().map(element -> element.shape(rf)).toList();
    }
}
