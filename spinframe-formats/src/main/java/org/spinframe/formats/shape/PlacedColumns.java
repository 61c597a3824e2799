package org.spinframe.formats.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinframe.formats.shape.ShapeFile.Scale;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.NumberTable;

/**
 * Reads a shape whose columns count by their places: one of amplitudes, SIMPSON's two, or Varian's two to four. Where the
 * numbers or the remarks suggest another meaning, a warning says which was taken.
 */
final class PlacedColumns {
    private static final Pattern AMPLITUDE = Pattern.compile("(?i)\\bamp|(?<![\\d.] ?)\\bk?hz\\b");
    private static final Pattern PHASE = Pattern.compile("(?i)\\bphases?\\b|(?<![\\d.] ?)\\bdeg");

    /** A unit that follows no number is said of a column. */
    private static final Pattern OTHER_MEANING =
            Pattern.compile("(?i)(?<![\\d.] ?)(?<![a-z])(khz|mhz|rad|radians?|percent|db|imag|imaginary)(?![a-z])");

    private final NumberTable table;
    private final String name;
    private final boolean confirmed;
    private final List<String> warnings = new ArrayList<>();

    /** Takes whether a header names the columns in their format's order. */
    PlacedColumns(String source, NumberTable table, boolean confirmed) {
        this.table = table;
        this.confirmed = confirmed;
        name = source.toUpperCase(Locale.ROOT);
    }

    ShapeFile read() {
        // Both Varian formats can hold the same numbers, so there the name decides; else a third column beyond 255
        // does.
        boolean decoupling = name.endsWith(".DEC");
        int width = table.row(0).length;
        if (!decoupling && width <= 2) {
            table.requireWidth(width, width);
            return width == 1 ? amplitudesAlone() : twoColumns();
        }
        if (!table.isSpaced() && !confirmed) {
            throw table.line(0)
                    .error(
                            "the columns have no known names, so their meaning is open",
                            "Begin the file with a header such as duration_s,amplitude_hz,phase_deg");
        }
        table.requireWidth(decoupling ? 2 : 3, decoupling ? 5 : 4);
        return varian(decoupling || (!confirmed && ShapeFile.peak(table.column(2)) > Columns.VARIAN_MAX_DURATION));
    }

    private ShapeFile shape(Scale scale, double[] amplitudes, double[] phases, double[] weights) {
        if (confirmed) {
            table.acceptHeader();
        }
        warnings.addAll(0, table.warnings());
        return new ShapeFile(scale, amplitudes, phases, weights, warnings);
    }

    private void warn(String message) {
        warnings.add(table.line(0).warning(message));
    }

    private static Scale relative(ShapeFormat format, double fullScale) {
        return new Scale(format, fullScale, OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** XWIN-NMR's text format is in percent. */
    private boolean isOldBruker() {
        return table.remarks().stream().anyMatch(line -> line.text().strip().equalsIgnoreCase("RFVERSION_F"));
    }

    private ShapeFile amplitudesAlone() {
        double[] amplitudes = table.column(0);
        if (amplitudes.length > 2 && amplitudes[0] == amplitudes.length - 1) {
            warn("the first number is read as an amplitude. If it counts the others, delete it.");
        }
        return shape(
                isOldBruker()
                        ? relative(ShapeFormat.BRUKER, 100)
                        : relative(ShapeFormat.CSV, ShapeFile.peak(amplitudes)),
                amplitudes,
                new double[table.size()],
                ShapeFile.ones(table.size()));
    }

    private ShapeFile twoColumns() {
        double[] first = table.column(0);
        double[] second = table.column(1);
        double[] weights = ShapeFile.ones(table.size());
        if (isOldBruker()) {
            return shape(relative(ShapeFormat.BRUKER, 100), first, second, weights);
        }
        Optional<Boolean> stated = confirmed ? Optional.of(false) : phaseIsFirstByRemark();
        boolean varianName = name.endsWith(".RF");
        if (varianName && stated.orElseGet(() -> phaseIsFirstByValue(first, second))) {
            if (stated.isEmpty()) {
                warn("the two columns are read as Varian's: phase, then amplitude. If they are hertz and degrees, begin"
                        + " the file with the header amplitude_hz,phase_deg.");
            }
            doubtRemarks("a phase in degrees and a relative amplitude");
            return shape(relative(ShapeFormat.VARIAN, ShapeFile.peak(second)), second, first, weights);
        }
        if (stated.orElse(false) || (stated.isEmpty() && (varianName || isUnlikeAmplitudeAndPhase(first, second)))) {
            warn("the two columns are read as amplitude in Hz, then phase in degrees. If they are something else, begin"
                    + " the file with a header such as phase,amplitude or real,imag or time_s,amplitude.");
        } else if (table.remarks().stream()
                .noneMatch(line -> line.text().toLowerCase(Locale.ROOT).contains("deg"))) {
            doubtDegrees(table, second, warnings);
        }
        doubtRemarks("hertz and degrees");
        double peak = ShapeFile.peak(first);
        return shape(
                new Scale(ShapeFormat.SIMPSON, peak, OptionalDouble.of(peak), OptionalDouble.empty()),
                first,
                second,
                weights);
    }

    /** From the last remark that speaks of both columns. */
    private Optional<Boolean> phaseIsFirstByRemark() {
        Optional<Boolean> order = Optional.empty();
        for (Line line : table.remarks()) {
            Matcher amplitude = AMPLITUDE.matcher(line.text());
            Matcher phase = PHASE.matcher(line.text());
            if (amplitude.find() && phase.find()) {
                order = Optional.of(phase.start() < amplitude.start());
            }
        }
        return order;
    }

    /** Varian's amplitudes lie from 0 to 1023 and mostly reach it, while phases mostly stay within a turn. */
    private static boolean phaseIsFirstByValue(double[] first, double[] second) {
        double peak = ShapeFile.peak(second);
        if (peak == 0
                || peak > Columns.VARIAN_FULL_SCALE + 1
                || Arrays.stream(second).anyMatch(value -> value < 0)) {
            return false;
        }
        return peak >= Columns.VARIAN_FULL_SCALE
                || (ShapeFile.peak(first) <= 360 && (peak > 360 || (inQuadrants(first) && !inQuadrants(second))));
    }

    private static boolean inQuadrants(double[] values) {
        return Arrays.stream(values).allMatch(value -> value % 90 == 0);
    }

    /** The columns may be swapped, the rf's two components, or a time and an amplitude. */
    private static boolean isUnlikeAmplitudeAndPhase(double[] first, double[] second) {
        double step = first.length < 3 ? 0 : first[1] - first[0];
        boolean evenlyRising = step > 0
                && IntStream.range(1, first.length)
                        .allMatch(i -> Math.abs(first[i] - first[i - 1] - step) < 0.02 * step);
        boolean bothSigned = Arrays.stream(first).anyMatch(value -> value < 0)
                && Arrays.stream(second).anyMatch(value -> value < 0);
        double peak = ShapeFile.peak(second);
        boolean beyondATurn = peak > 360
                && (ShapeFile.peak(first) <= 360
                        || IntStream.range(0, first.length)
                                .anyMatch(i -> first[i] == 0 && Math.abs(second[i]) == peak));
        return beyondATurn
                || (inQuadrants(first) && phaseIsFirstByValue(first, second))
                || (!inQuadrants(second)
                        && (bothSigned
                                || (evenlyRising
                                        && Arrays.stream(second)
                                                        .distinct()
                                                        .limit(2)
                                                        .count()
                                                > 1)));
    }

    private void doubtRemarks(String taken) {
        for (Line line : table.remarks()) {
            Matcher match = OTHER_MEANING.matcher(line.text());
            if (match.find()) {
                warnings.add(
                        line.warning(
                                "this line speaks of '" + match.group() + "', but the columns are read as " + taken
                                        + ". A header such as amplitude_khz,phase_rad or real,imag gives them another meaning."));
                return;
            }
        }
    }

    /** Warns if phases without a unit have the size of radians. */
    static void doubtDegrees(NumberTable table, double[] phases, List<String> warnings) {
        double peak = ShapeFile.peak(phases);
        if (peak > 0.5 && peak < 6.3 && peak != Math.rint(peak)) {
            warnings.add(
                    table.line(0)
                            .warning(
                                    "the phases are read as degrees, and none exceeds 2π. For radians, call their column phase_rad."));
        }
    }

    /** Sets to 0 the amplitudes of the rows whose gate is shut. The gate's lowest bit switches the transmitter. */
    static void shut(NumberTable table, double[] amplitudes, IntToDoubleFunction gates, List<String> warnings) {
        int[] rows = IntStream.range(0, amplitudes.length)
                .filter(row -> amplitudes[row] != 0 && (long) gates.applyAsDouble(row) % 2 == 0)
                .toArray();
        if (rows.length > 0) {
            warnings.add(table.line(rows[0])
                    .warning("the gate is shut in " + rows.length + (rows.length == 1 ? " row" : " rows")
                            + " with an amplitude, which is read as 0. Consoles differ in this."));
        }
        Arrays.stream(rows).forEach(row -> amplitudes[row] = 0);
    }

    /** An .RF row is phase, amplitude, duration, gate; a .DEC row is flip angle, phase, amplitude, gate. */
    private ShapeFile varian(boolean decoupling) {
        if (decoupling) {
            warn("this is read as a Varian .DEC pattern: flip angle, phase, amplitude.");
        } else if (!confirmed && !name.endsWith(".RF")) {
            warn("the columns are read as Varian's: phase, amplitude, relative duration, gate. If they are something"
                    + " else, begin the file with a header such as duration_s,amplitude_hz,phase_deg.");
        }
        double[] weights = table.column(decoupling ? 0 : 2);
        double[] phases = table.column(decoupling ? 1 : 0);
        double[] amplitudes = new double[weights.length];
        int extra = -1;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] < 0) {
                throw table.line(row).error("the relative duration is negative", "Check the order of the columns");
            }
            amplitudes[row] = table.width(row) == 2 ? Columns.VARIAN_FULL_SCALE : table.row(row)[decoupling ? 2 : 1];
            extra = extra < 0 && table.width(row) > 4 ? row : extra;
        }
        if (extra >= 0) {
            warnings.add(table.line(extra).warning("the fifth column is not used."));
        }
        double fullScale = ShapeFile.peak(amplitudes);
        shut(table, amplitudes, row -> table.width(row) > 3 && weights[row] > 0 ? table.row(row)[3] : 1, warnings);
        int[] slices = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        if (slices.length == 0) {
            throw table.line(0)
                    .error(
                            "no row has a duration, as a Varian shape's rows must",
                            "Name the columns in a header such as amplitude_hz,phase_deg,duration_s");
        }
        if (slices.length < weights.length - (weights[0] == 0 ? 1 : 0)) {
            warn((weights.length - slices.length) + " rows have no duration, so they only count for the full scale.");
        }
        return shape(
                relative(ShapeFormat.VARIAN, fullScale),
                Arrays.stream(slices).mapToDouble(row -> amplitudes[row]).toArray(),
                Arrays.stream(slices).mapToDouble(row -> phases[row]).toArray(),
                Arrays.stream(slices).mapToDouble(row -> weights[row]).toArray());
    }
}
