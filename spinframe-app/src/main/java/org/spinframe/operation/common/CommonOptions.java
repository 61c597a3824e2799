package org.spinframe.operation.common;

import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Engine;
import org.spinframe.formats.text.Names;
import org.spinframe.formats.text.Quantity;
import org.spinframe.frame.Frame;
import org.spinframe.operation.Option;
import org.spinframe.spin.EulerAngles;

/** Options that are parsed alike wherever they occur, and whose help differs between operations. */
public final class CommonOptions {
    /** The interaction frame unless another is named. */
    public static final Frame DEFAULT_FRAME = Frame.RF_AND_SHIFT;

    private CommonOptions() {}

    /** {@code --frame}, an interaction frame. */
    public static Option<Frame> frame(String help) {
        return Option.of("frame", "FRAME", help, Frame::labelled);
    }

    /** {@code --tolerance}, the largest error allowed. */
    public static Option<Double> tolerance(String help) {
        return Option.of(
                "tolerance",
                "X",
                help,
                text -> Engine.checkedTolerance(Quantity.parse(text).number()));
    }

    /** {@code --orientation}, a crystallite's three Euler angles. */
    public static Option<EulerAngles> orientation(String help) {
        return Option.of("orientation", "A,B,G", help, text -> {
            double[] angles = Names.list(text).stream()
                    .mapToDouble(angle -> Quantity.parse(angle).degrees())
                    .toArray();
            if (angles.length != 3) {
                throw new InvalidInputException(
                        "an orientation has " + angles.length + " angles",
                        "Write it like 20,60,35, or 20,5;60;35 with decimal commas");
            }
            return new EulerAngles(angles[0], angles[1], angles[2]);
        });
    }
}
