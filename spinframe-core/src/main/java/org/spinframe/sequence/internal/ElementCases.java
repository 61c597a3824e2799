package org.spinframe.sequence.internal;

import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;

/**
 * Something done with an {@link Element} of a timeline, with one method for each kind, so that the compiler names every place
 * that a new kind must reach.
 *
 * @param <T> what comes of it
 */
public interface ElementCases<T> {
    T pulse(Element.Pulse pulse);

    T delay(Element.Delay delay);

    T ramp(Element.Ramp ramp);

    T shape(Shape shape);

    T repeat(Element.Repeat repeat);

    /** Calls the method for the element's kind. */
    default T of(Element element) {
        if (element instanceof Element.Pulse pulse) {
            return pulse(pulse);
        }
        if (element instanceof Element.Delay delay) {
            return delay(delay);
        }
        if (element instanceof Element.Ramp ramp) {
            return ramp(ramp);
        }
        if (element instanceof Shape shape) {
            return shape(shape);
        }
        if (element instanceof Element.Repeat repeat) {
            return repeat(repeat);
        }
        throw new IllegalStateException("no case for " + element);
    }
}
