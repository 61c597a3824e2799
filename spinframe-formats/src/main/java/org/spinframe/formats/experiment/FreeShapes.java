package org.spinframe.formats.experiment;

import org.spinframe.formats.yaml.Value;
import org.spinframe.sequence.Shape;

/** Says what is played where a timeline has a {@code free} element. */
@FunctionalInterface
interface FreeShapes {
    /** For every command but {@code optimize}. */
    FreeShapes NONE = (body, timeline) -> {
        FreeElementReader.keys(body);
        throw body.error(
                "a free element has no shape yet",
                "Run 'spinframe optimize' with --out, and use the experiment.yaml that it writes");
    };

    /** The shape of the element that a value describes, without its {@code phase}. */
    Shape shape(Value body, TimelineReader timeline);
}
