package org.spinframe.operation.shape;

import java.util.Optional;
import org.spinframe.formats.Source;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.sequence.Shape;

/**
 * What {@code shape} is asked for.
 *
 * @param source the shape's file
 * @param format the format to print it in, if any
 * @param fullScaleHz the amplitude of the file's full scale, if it is given
 * @param durationS the duration, if it is given
 * @param points the number of equal slices to resample it to, if any
 * @param mirror whether to negate every phase
 */
record ShapeRequest(
        Source source,
        Optional<ShapeFormat> format,
        Optional<Double> fullScaleHz,
        Optional<Double> durationS,
        Optional<Integer> points,
        boolean mirror) {
    static final OptionList OPTIONS = new OptionList();
    static final Option<ShapeFormat> TO = OPTIONS.add(
            Option.of("to", "FORMAT", "Print it as bruker, varian, simpson or csv.", ShapeFormat::labelled));
    static final Option<Quantity> AMPLITUDE = OPTIONS.add(
            Option.quantity("amplitude", "FREQ", "The amplitude of the file's full scale, for formats in Hz."));
    static final Option<Quantity> DURATION = OPTIONS.add(Option.quantity(
            "duration", "TIME", "Its duration. With the full scale, a Bruker header then gives the right power."));
    static final Option<Integer> POINTS = OPTIONS.add(
            Option.whole("points", "N", "Resample the complex rf to so many equal slices.", 1, Shape.MAX_SLICES));
    static final Option<Boolean> MIRROR = OPTIONS.add(Option.flag("mirror", "Negate every phase."));

    static ShapeRequest read(Source source, Options options) {
        return new ShapeRequest(
                source,
                options.get(TO),
                options.get(AMPLITUDE, Units.PLAIN::hertz),
                options.get(DURATION, Units.PLAIN::seconds),
                options.get(POINTS),
                options.has(MIRROR));
    }
}
