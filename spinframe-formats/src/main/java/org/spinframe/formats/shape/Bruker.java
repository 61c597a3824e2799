package org.spinframe.formats.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Shape;

/** Bruker's JCAMP-DX shapes. Full scale is 100 whatever the file's peak, and no derived field of the header changes the rf. */
final class Bruker {
    /** Library shapes overshoot 100 by their rounding; more than this is a mistake. */
    private static final double FAR_ABOVE = 101;

    private static final Pattern FIELD = Pattern.compile("(?m)^[ \\t\"]*##[$A-Za-z][\\w$ -]{0,40}=");

    private final Map<String, Line> fields = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<double[]> blocks = new ArrayList<>();
    private DoubleStream.@Nullable Builder block;
    private int rows;
    private int overshoots;

    /** The last field's label, and whether it announced an array, whose values follow on lines of their own. */
    private String label = "";

    private boolean array;
    private @Nullable Line firstStray;
    private int strays;

    private Bruker() {}

    static boolean recognises(String text) {
        return FIELD.matcher(text).region(0, Math.min(text.length(), 20_000)).find();
    }

    static ShapeFile read(String source, String text) {
        Bruker reader = new Bruker();
        for (Line whole : Line.of(source, text)) {
            Line line = whole.before("$$");
            if (line.text().stripLeading().startsWith("\"##")) {
                reader.field(new Line(source, line.number(), line.text().replace("\"", "")));
            } else if (line.text().stripLeading().startsWith("##")) {
                reader.field(line);
            } else if (!line.text().isBlank()) {
                reader.row(line);
            }
        }
        if (reader.block != null) {
            reader.warnings.add(source + ": the file ends without ##END, so it may be cut short.");
        }
        reader.endBlock();
        return reader.shape();
    }

    private void field(Line line) {
        String text = line.text().strip().substring(2);
        int equals = text.indexOf('=');
        label = (equals < 0 ? text : text.substring(0, equals))
                .replaceAll("[\\s_-]", "")
                .toUpperCase(Locale.ROOT);
        String value = equals < 0 ? "" : text.substring(equals + 1).strip();
        Line field = new Line(line.source(), line.number(), value);
        Line before = fields.put(label, field);
        array = value.startsWith("(");
        if (before != null && label.startsWith("$SPINFRAME") && !before.text().equals(value)) {
            warnings.add(line.warning("this field replaces the one on line " + before.number() + "."));
        }
        if (label.equals("$SHAPEEXMODE") && value.toLowerCase(Locale.ROOT).contains("gradient")) {
            throw line.error(
                    "this is a gradient shape, with one column and no phases, and not an rf shape",
                    "Give an rf shape, which has ##XYPOINTS");
        }
        if (label.equals("XYDATA")) {
            throw line.error(
                    "the file has ##XYDATA, as a gradient shape or a spectrum has, and is not an rf shape",
                    "Give an rf shape, which has ##XYPOINTS");
        }
        if (!value.isEmpty()
                && ((label.matches("[XY]FACTOR") && Numbers.lenient(value) != 1)
                        || (label.matches("[XY]UNITS") && !value.matches("(?i)%|percent|deg.*|arbitrary.*")))) {
            warnings.add(line.warning(label + " is not applied: the rows are read as percent and degrees."));
        }
        endBlock();
        if (label.equals("XYPOINTS")) {
            block = DoubleStream.builder();
            rows = 0;
            // The first pairs may follow the form on its line.
            Line rest = new Line(line.source(), line.number(), value.replaceFirst("(?i)^\\(?[XY. ]*\\)?", ""));
            if (rest.text().contains(")")) {
                throw line.error("the points have the form " + Numbers.shortened(value), "Give pairs, as (XY..XY)");
            }
            if (!rest.text().isBlank()) {
                row(rest);
            }
        }
    }

    private void endBlock() {
        if (block != null) {
            blocks.add(block.build().toArray());
            block = null;
        }
    }

    /** Outside a block, a line continues a field's text or array. Any other is lost, and is counted. */
    private void row(Line line) {
        List<String> cells = line.cells();
        if (cells.isEmpty()) {
            return;
        }
        if (block == null) {
            boolean numbers = cells.stream().noneMatch(cell -> Double.isNaN(Numbers.lenient(cell)));
            if ((label.isEmpty() || label.equals("END") || (numbers && !array)) && strays++ == 0) {
                firstStray = line;
            }
            return;
        }
        // JCAMP-DX allows several pairs on a line, parted by semicolons or spaces.
        if (cells.size() != 2 || Double.isNaN(Numbers.lenient(cells.get(0)))) {
            cells = new Line(line.source(), line.number(), line.text().replaceAll("[;,]", " ")).words();
        }
        if (cells.size() % 2 != 0
                || (cells.size() > 2
                        && line.text().indexOf(' ') < 0
                        && line.text().indexOf(';') < 0)) {
            throw line.error(
                    "the row has " + cells.size() + " values where an amplitude and a phase belong",
                    "Write it like 1.000000E02, 1.800000E02");
        }
        double[] values = line.numbers(cells);
        rows += values.length / 2;
        line.locate(() -> Checks.count("the number of slices", rows, 1, Shape.MAX_SLICES));
        for (int i = 0; i < values.length; i++) {
            if (i % 2 == 0 && Math.abs(values[i]) > FAR_ABOVE && overshoots++ == 0) {
                warnings.add(line.warning("the amplitude " + Text.number(values[i])
                        + " is far above the full scale of 100. It is taken as written."));
            }
            block.add(values[i]);
        }
    }

    private ShapeFile shape() {
        blocks.removeIf(values -> values.length == 0);
        if (blocks.isEmpty()) {
            throw new InvalidInputException(
                    "the file has no ##XYPOINTS with rows, so it holds no rf shape",
                    "Give a shape file, such as one from TopSpin's wave folder");
        }
        double[] pairs = blocks.get(0);
        if (blocks.stream().anyMatch(other -> !Arrays.equals(other, pairs))) {
            throw new InvalidInputException(
                    "the file has " + blocks.size() + " blocks of points that differ", "Keep the one that is meant");
        }
        if (blocks.size() > 1) {
            warnings.add(Objects.requireNonNull(fields.get("XYPOINTS"))
                    .warning("the file has the same block of points " + blocks.size() + " times. It is read once."));
        }
        if (firstStray != null) {
            warnings.add(
                    firstStray.warning("'" + Numbers.shortened(firstStray.text().strip())
                            + "' stands outside the block of points, and is passed over"
                            + (strays > 1 ? " with " + (strays - 1) + " more lines." : ".")));
        }
        int count = pairs.length / 2;
        Line stated = fields.get("NPOINTS");
        boolean fits = true;
        if (stated != null && !stated.text().isEmpty() && Numbers.lenient(stated.text()) != count) {
            fits = false;
            warnings.add(stated.warning("NPOINTS is " + Numbers.shortened(stated.text()) + ", but the file has " + count
                    + " rows. The rows are used."));
        }
        return new ShapeFile(
                new ShapeFile.Scale(
                        ShapeFormat.BRUKER,
                        100,
                        own("$SPINFRAMEFULLSCALE", "Hz"),
                        own("$SPINFRAMEDURATION", "s"),
                        fits ? PowerFields.stated(this::text) : Optional.empty()),
                IntStream.range(0, count).mapToDouble(i -> pairs[2 * i]).toArray(),
                IntStream.range(0, count).mapToDouble(i -> pairs[2 * i + 1]).toArray(),
                ShapeFile.ones(count),
                warnings);
    }

    /** A field's value without the angle brackets that some writers add; empty if it is absent. */
    private String text(String name) {
        Line line = fields.get(name);
        return line == null ? "" : line.text().replaceAll("[<>\\\\]", "").strip();
    }

    private OptionalDouble own(String name, String unit) {
        Line line = fields.get(name);
        return line == null || line.text().isEmpty()
                ? OptionalDouble.empty()
                : line.locate(() -> {
                    Quantity quantity = Quantity.parse(line.text());
                    return OptionalDouble.of(
                            unit.equals("s") ? Units.PLAIN.seconds(quantity) : Units.PLAIN.hertz(quantity));
                });
    }

    /** Takes equal slices without negative amplitudes. */
    static String write(ShapeFile shape, String title) {
        double[] percent = Arrays.stream(shape.amplitudes)
                .map(amplitude -> 100 * shape.fraction(amplitude))
                .toArray();
        PowerFields power = PowerFields.of(shape);
        StringBuilder text = new StringBuilder("##TITLE= " + title + "\n");
        text.append(
                "##JCAMP-DX= 5.00 Bruker JCAMP library\n##DATA TYPE= Shape Data\n##ORIGIN= Spinframe\n##OWNER= <spinframe>\n##$SHAPE_PARAMETERS= \n");
        shape.fullScaleHz().ifPresent(hz -> text.append("##$SPINFRAME_FULL_SCALE= ")
                .append(Numbers.tidy(hz))
                .append(" Hz\n"));
        shape.durationS().ifPresent(seconds -> text.append("##$SPINFRAME_DURATION= ")
                .append(Numbers.tidy(1e6 * seconds))
                .append(" us\n"));
        text.append("##MINX= ").append(number(Arrays.stream(percent).min().orElseThrow()));
        text.append("\n##MAXX= ").append(number(Arrays.stream(percent).max().orElseThrow()));
        text.append("\n##MINY= ")
                .append(number(Arrays.stream(shape.phasesDeg).min().orElseThrow()));
        text.append("\n##MAXY= ")
                .append(number(Arrays.stream(shape.phasesDeg).max().orElseThrow()));
        text.append("\n##$SHAPE_EXMODE= ").append(power.mode());
        text.append("\n##$SHAPE_TOTROT= ").append(number(power.rotationDeg()));
        text.append("\n##$SHAPE_TYPE= ").append(power.type());
        text.append("\n##$SHAPE_USER_DEF= \n##$SHAPE_REPHFAC= \n##$SHAPE_BWFAC= ")
                .append(number(power.bandwidthFactor()));
        text.append("\n##$SHAPE_BWFAC50= \n##$SHAPE_INTEGFAC= ").append(number(power.integralFactor()));
        text.append("\n##$SHAPE_MODE= 0\n##NPOINTS= ").append(percent.length).append("\n##XYPOINTS= (XY..XY)\n");
        for (int i = 0; i < percent.length; i++) {
            text.append(number(percent[i]))
                    .append(", ")
                    .append(number(shape.phasesDeg[i]))
                    .append('\n');
        }
        return text.append("##END=\n").toString();
    }

    /** Seven digits, as in 1.800000E02. A formatter would take seconds for a million rows. */
    private static String number(double value) {
        if (value < 1e-30) {
            return "0.000000E00";
        }
        int exponent = (int) Math.floor(Math.log10(value));
        long digits = Math.round(value * Math.pow(10, 6 - exponent));
        if (digits >= 10_000_000) {
            digits = Math.round(digits / 10.0);
            exponent++;
        }
        String mantissa = Long.toString(digits);
        return mantissa.charAt(0) + "." + mantissa.substring(1) + (exponent < 0 ? "E-" : "E")
                + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }
}
