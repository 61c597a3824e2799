package org.spinframe.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.spinframe.Text;
import org.spinframe.formats.Source;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.text.Units;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;
import org.spinframe.sequence.Shape;

/** The {@code shape} operation: reads an rf shape, and writes it in another format. */
public final class ShapeConversion {
    private static final Map<ShapeFormat, String> ENDINGS = Map.of(
            ShapeFormat.BRUKER, "shape", ShapeFormat.VARIAN, "RF", ShapeFormat.SIMPSON, "dat", ShapeFormat.CSV, "csv");

    private ShapeConversion() {}

    public static Result run(Source source, Options options) {
        ShapeFile read = ShapeFile.read(source);
        ShapeFile mirrored = options.has("mirror") ? read.mirrored() : read;
        ShapeFile scaled = options.quantity(
                        "amplitude", quantity -> mirrored.withFullScaleHz(Units.PLAIN.hertz(quantity)))
                .orElse(mirrored);
        ShapeFile timed = options.quantity("duration", quantity -> scaled.withDurationS(Units.PLAIN.seconds(quantity)))
                .orElse(scaled);
        ShapeFile shape =
                options.has("points") ? timed.resampled(options.whole("points", 1, Shape.MAX_SLICES, 1)) : timed;
        double[] amplitudes = shape.amplitudes();
        double[] phases = shape.phasesDeg();
        double[] weights = shape.weights();
        Result result = new Result("Shape: " + source.fileName()).warn(read.warnings());
        result.put(
                "format",
                read.format().label(),
                "full_scale",
                shape.fullScale(),
                "full_scale_hz",
                shape.fullScaleHz(),
                "duration_s",
                shape.durationS(),
                "amplitude",
                amplitudes,
                "phase_deg",
                phases,
                "weight",
                weights);
        result.note("Format " + read.format().label() + ", " + amplitudes.length + " slices, full scale "
                + Text.number(shape.fullScale(), 7)
                + shape.fullScaleHz().stream()
                        .mapToObj(hz -> " = " + Text.frequency(hz))
                        .findFirst()
                        .orElse("")
                + shape.durationS().stream()
                        .mapToObj(seconds -> ", " + Text.duration(seconds))
                        .findFirst()
                        .orElse("") + ".");
        result.table(Table.sampled(
                "Slices",
                List.of("slice", "amplitude", "phase (deg)", "weight"),
                amplitudes.length,
                i -> List.of(
                        "" + (i + 1),
                        Table.fixed(amplitudes[i], 3),
                        Table.fixed(phases[i], 2),
                        Text.number(weights[i]))));
        result.file("shape.csv", () -> shape.write(ShapeFormat.CSV, ""));
        options.text("to", ShapeFormat::labelled).ifPresent(format -> {
            String name = "shape." + ENDINGS.get(format);
            result.file(name, () -> shape.write(format, source.fileName())).printing(name);
            result.warn(shape.warningsFor(format));
        });
        return result.plots(() -> {
            double[] starts = new double[weights.length];
            double total = Arrays.stream(weights).sum();
            for (int i = 1; i < starts.length; i++) {
                starts[i] = starts[i - 1] + 100 * weights[i - 1] / total;
            }
            Plot.Axis time = new Plot.Axis("Time", "% of the duration");
            return List.of(
                    Plot.lines("Amplitude", time, Plot.Axis.plain("As written"))
                            .curve("amplitude", starts, amplitudes, Plot.Style.STEPS),
                    Plot.lines("Phase", time, new Plot.Axis("Phase", "deg"))
                            .curve("phase", starts, phases, Plot.Style.STEPS));
        });
    }
}
