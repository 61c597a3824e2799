package org.spinframe.formats.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.NumberTable;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Shape;

/** A shape as a file holds it: amplitudes on the file's own scale, phases as written, and relative durations. */
public final class ShapeFile {
    /** What a file's numbers stand for, and what a Bruker header says of their power. */
    record Scale(
            ShapeFormat format,
            double fullScale,
            OptionalDouble fullScaleHz,
            OptionalDouble durationS,
            Optional<PowerFields> power) {
        Scale(ShapeFormat format, double fullScale, OptionalDouble fullScaleHz, OptionalDouble durationS) {
            this(format, fullScale, fullScaleHz, durationS, Optional.empty());
        }
    }

    final Scale scale;
    final double[] amplitudes;
    final double[] phasesDeg;
    final double[] weights;
    private final List<String> warnings;

    ShapeFile(Scale scale, double[] amplitudes, double[] phasesDeg, double[] weights, List<String> warnings) {
        Checks.count("the number of slices", amplitudes.length, 1, Shape.MAX_SLICES);
        if (!Double.isFinite(Arrays.stream(weights).sum()
                + Arrays.stream(amplitudes).map(value -> value * value).sum())) {
            throw new InvalidInputException("the shape's numbers are too large to add up", "Check them");
        }
        this.scale = scale;
        this.amplitudes = amplitudes;
        this.phasesDeg = phasesDeg;
        this.weights = weights;
        this.warnings = List.copyOf(warnings);
    }

    /** Reads any of the formats, telling them apart by their content. */
    public static ShapeFile read(Source source) {
        String text = source.text();
        try {
            return Bruker.recognises(text) ? Bruker.read(source.name(), text) : fromTable(source.name(), text);
        } catch (InvalidInputException invalid) {
            throw invalid.at(source.name(), 0);
        }
    }

    private static ShapeFile fromTable(String source, String text) {
        NumberTable table = NumberTable.read(source, text, NamedColumns::knows);
        table.dropCount("slices");
        NamedColumns named = new NamedColumns(table);
        return named.decide(source.toUpperCase(Locale.ROOT).endsWith(".DEC"))
                ? named.read()
                : new PlacedColumns(source, table, named.confirmsPlaces()).read();
    }

    /** A shape in Hz and seconds, with its peak for the full scale. */
    public static ShapeFile of(Shape shape) {
        return new ShapeFile(
                new Scale(
                        ShapeFormat.CSV,
                        shape.peakHz(),
                        OptionalDouble.of(shape.peakHz()),
                        OptionalDouble.of(shape.durationS())),
                shape.amplitudesHz(),
                shape.phasesDeg(),
                shape.durationsS(),
                List.of());
    }

    static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    public ShapeFormat format() {
        return scale.format;
    }

    /** As written, except that a slice whose gate is shut has 0. */
    public double[] amplitudes() {
        return amplitudes.clone();
    }

    public double[] phasesDeg() {
        return phasesDeg.clone();
    }

    /** The slices' relative durations. */
    public double[] weights() {
        return weights.clone();
    }

    /** The amplitude that stands for full scale: 100 in a Bruker file, and the largest one in the others. */
    public double fullScale() {
        return scale.fullScale;
    }

    /** The full scale in Hz, if the file says it. */
    public OptionalDouble fullScaleHz() {
        return scale.fullScaleHz;
    }

    /** The duration, if the file says it. */
    public OptionalDouble durationS() {
        return scale.durationS;
    }

    /** What was odd about the file. */
    public List<String> warnings() {
        return warnings;
    }

    /** The rf, for the amplitude of full scale and a duration. */
    public Shape toShape(double fullScaleHz, double durationS) {
        double total = Arrays.stream(weights).sum();
        return Shape.of(
                Arrays.stream(weights)
                        .map(weight -> Checks.duration("the shape's duration", durationS) * (weight / total))
                        .toArray(),
                Arrays.stream(amplitudes)
                        .map(amplitude -> fraction(amplitude) * fullScaleHz)
                        .toArray(),
                phasesDeg);
    }

    double fraction(double amplitude) {
        return scale.fullScale == 0 ? 0 : amplitude / scale.fullScale;
    }

    /** With the amplitude of full scale set, which a SIMPSON file needs. */
    public ShapeFile withFullScaleHz(double hz) {
        return new ShapeFile(
                new Scale(
                        scale.format,
                        scale.fullScale,
                        OptionalDouble.of(Checks.frequency("the full scale", hz)),
                        scale.durationS,
                        scale.power),
                amplitudes,
                phasesDeg,
                weights,
                warnings);
    }

    /** With its duration set, which a Bruker header needs for the power. */
    public ShapeFile withDurationS(double seconds) {
        if (Checks.duration("the shape's duration", seconds) == 0) {
            throw new InvalidInputException("the shape's duration is 0", "Give a positive one");
        }
        return new ShapeFile(
                new Scale(scale.format, scale.fullScale, scale.fullScaleHz, OptionalDouble.of(seconds), scale.power),
                amplitudes,
                phasesDeg,
                weights,
                warnings);
    }

    /** With every phase negated, for a spectrometer or an isotope that counts phases the other way round. */
    public ShapeFile mirrored() {
        return new ShapeFile(
                scale,
                amplitudes,
                Arrays.stream(phasesDeg).map(phase -> wrapped(-phase)).toArray(),
                weights,
                warnings);
    }

    /** From 0° up to 360°. */
    static double wrapped(double degrees) {
        double rest = degrees % 360;
        return rest < -1e-9 ? rest + 360 : Math.max(0, rest);
    }

    /** In so many equal slices, each the mean of the complex rf over its time. */
    public ShapeFile resampled(int slices) {
        Checks.count("the number of slices", slices, 1, Shape.MAX_SLICES);
        return EqualSlices.resampled(this, slices);
    }

    /**
     * The file's text in a format. A negative amplitude becomes a phase of 180°. Where the format has equal slices only,
     * longer ones are repeated, or resampled finely if their lengths have no common step.
     *
     * @param title goes into the header as one line of plain text
     */
    public String write(ShapeFormat format, String title) {
        ShapeFile plain = withoutSigns();
        String line = Numbers.shortened(title).replaceAll("[^\\x20-\\x7E]|[#$]", "_");
        return switch (format) {
            case BRUKER -> Bruker.write(EqualSlices.of(plain), line);
            case VARIAN -> Columns.varian(EqualSlices.inSteps(plain).orElseGet(() -> EqualSlices.of(plain)), line);
            case SIMPSON -> Columns.simpson(EqualSlices.of(plain));
            case CSV -> Columns.csv(plain);
        };
    }

    private ShapeFile withoutSigns() {
        double[] phases = new double[phasesDeg.length];
        Arrays.setAll(phases, i -> wrapped(phasesDeg[i] + (amplitudes[i] < 0 ? 180 : 0)));
        return new ShapeFile(scale, Arrays.stream(amplitudes).map(Math::abs).toArray(), phases, weights, warnings);
    }

    /** What a format cannot keep of it, or has to assume. */
    public List<String> warningsFor(ShapeFormat format) {
        List<String> lost = new ArrayList<>();
        if (isResampledFor(format)) {
            lost.add("The slices' lengths have no common step, so the shape was resampled to equal ones.");
        }
        if (format == ShapeFormat.SIMPSON && fullScaleHz().isEmpty()) {
            lost.add(
                    "SIMPSON reads amplitudes as Hz, and these are on the file's own scale. Give the full scale with --amplitude.");
        }
        if (format == ShapeFormat.VARIAN) {
            fullScaleHz()
                    .ifPresent(hz ->
                            lost.add("This format holds no full scale: 1023 stands for " + Text.frequency(hz) + "."));
        }
        if (format == ShapeFormat.VARIAN || format == ShapeFormat.SIMPSON) {
            durationS()
                    .ifPresent(seconds ->
                            lost.add("This format holds no duration: the shape lasts " + Text.duration(seconds) + "."));
        }
        if (format == ShapeFormat.BRUKER
                && scale.power.isEmpty()
                && (fullScaleHz().isEmpty() || durationS().isEmpty())) {
            lost.add("The shape's rotation is not known, so the header states "
                    + (PowerFields.of(EqualSlices.of(withoutSigns())).rotationDeg() == 0 ? "none" : "90°")
                    + ". Set the power yourself, or give --amplitude and --duration.");
        }
        return lost;
    }

    /** Whether writing it in a format changes its rf, because its slices have no common step that the format can keep. */
    public boolean isResampledFor(ShapeFormat format) {
        return format != ShapeFormat.CSV && EqualSlices.inSteps(this).isEmpty();
    }
}
