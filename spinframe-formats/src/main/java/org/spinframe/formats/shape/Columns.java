package org.spinframe.formats.shape;

import java.math.BigDecimal;
import java.util.Arrays;
import org.spinframe.formats.text.Csv;
import org.spinframe.formats.text.Numbers;

/** Writes the shape formats that are tables of numbers: CSV, SIMPSON's two columns and Varian's three. */
final class Columns {
    static final double VARIAN_FULL_SCALE = 1023;

    /** The longest relative duration of a row in an .RF file. */
    static final int VARIAN_MAX_DURATION = 255;

    private Columns() {}

    /** Takes whole weights. A first row without duration keeps the scale of a shape that stays below it. */
    static String varian(ShapeFile shape, String title) {
        StringBuilder text = new StringBuilder("# " + title + "\n# phase, amplitude, relative duration\n");
        if (shape.fraction(ShapeFile.peak(shape.amplitudes)) < 1) {
            text.append("0 1023 0\n");
        }
        for (int i = 0; i < shape.weights.length; i++) {
            for (long rest = (long) shape.weights[i]; rest > 0; rest -= VARIAN_MAX_DURATION) {
                text.append(decimals(shape.phasesDeg[i]))
                        .append(' ')
                        .append(decimals(VARIAN_FULL_SCALE * shape.fraction(shape.amplitudes[i])));
                text.append(' ').append(Math.min(rest, VARIAN_MAX_DURATION)).append('\n');
            }
        }
        return text.toString();
    }

    private static String decimals(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString();
    }

    /** SIMPSON reads no comments, so there is no title. Without a full scale in Hz the amplitudes stay as they are. */
    static String simpson(ShapeFile shape) {
        StringBuilder text = new StringBuilder();
        double[] amplitudes = inHertz(shape);
        for (int i = 0; i < amplitudes.length; i++) {
            text.append(Numbers.exact(amplitudes[i]))
                    .append(' ')
                    .append(Numbers.exact(shape.phasesDeg[i]))
                    .append('\n');
        }
        return text.toString();
    }

    private static double[] inHertz(ShapeFile shape) {
        double fullScale = shape.fullScaleHz().orElse(shape.fullScale());
        return fullScale == shape.fullScale()
                ? shape.amplitudes
                : Arrays.stream(shape.amplitudes)
                        .map(amplitude -> fullScale * shape.fraction(amplitude))
                        .toArray();
    }

    static String csv(ShapeFile shape) {
        Csv csv = new Csv();
        double total = Arrays.stream(shape.weights).sum();
        double factor = shape.durationS().orElse(total) / total;
        csv.numbers(
                shape.durationS().isPresent() ? "duration_s" : "weight",
                Arrays.stream(shape.weights).map(weight -> factor * weight).toArray());
        if (shape.fullScaleHz().isPresent()) {
            csv.numbers("amplitude_hz", inHertz(shape));
        } else {
            csv.numbers(
                    "amplitude_percent",
                    shape.fullScale() == 100
                            ? shape.amplitudes
                            : Arrays.stream(shape.amplitudes)
                                    .map(amplitude -> 100 * shape.fraction(amplitude))
                                    .toArray());
        }
        return csv.numbers("phase_deg", shape.phasesDeg).toString();
    }
}
