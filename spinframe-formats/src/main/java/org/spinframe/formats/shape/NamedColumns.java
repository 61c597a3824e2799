package org.spinframe.formats.shape;

import static org.spinframe.formats.text.Headings.ANGLE;
import static org.spinframe.formats.text.Headings.BARE;
import static org.spinframe.formats.text.Headings.FREQUENCY;
import static org.spinframe.formats.text.Headings.PERCENT;
import static org.spinframe.formats.text.Headings.TIME;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Text;
import org.spinframe.formats.shape.ShapeFile.Scale;
import org.spinframe.formats.text.Headings;
import org.spinframe.formats.text.Headings.Column;
import org.spinframe.formats.text.NumberTable;

/** Reads a shape whose header says what its columns are: amplitude and phase or two components, and their times. */
final class NamedColumns {
    private static final List<Map<String, Double>> SIZES = List.of(FREQUENCY, PERCENT, BARE);
    private static final Headings AMPLITUDE =
            new Headings("amplitude amplitudes amp ampl magnitude mag abs rfamplitude rfamp rf b1 nu1", SIZES);
    private static final Headings PHASE =
            new Headings("phase phases phi pha ph rfphase angle arg", List.of(ANGLE, BARE));
    private static final Headings REAL = new Headings("real re realpart rfx b1x ux cx x i", SIZES);
    private static final Headings IMAGINARY = new Headings("imag im imaginary imaginarypart rfy b1y uy cy y q", SIZES);
    private static final Headings LENGTH =
            new Headings("duration weight relativeduration dur dt length width", List.of(TIME, BARE));
    private static final Headings START = new Headings("time t start", List.of(TIME, BARE));
    private static final Headings GATE = new Headings("gate", List.of(BARE));
    private static final Headings COUNTER = new Headings("index slice point step n", List.of(BARE));

    private final NumberTable table;
    private final Optional<Column> amplitude;
    private final Optional<Column> phase;
    private final Optional<Column> length;
    private final List<String> warnings = new ArrayList<>();

    NamedColumns(NumberTable table) {
        this.table = table;
        amplitude = table.find(AMPLITUDE);
        phase = table.find(PHASE);
        length = table.find(LENGTH);
    }

    static boolean knows(String heading) {
        return Stream.of(AMPLITUDE, PHASE, REAL, IMAGINARY, LENGTH, START, GATE, COUNTER)
                .anyMatch(headings -> headings.has(heading));
    }

    /** Whether the header must be followed. If not, it is a title, or says no more than the columns' places do. */
    boolean decide(boolean decoupling) {
        List<String> names = table.names();
        long known = names.stream().filter(NamedColumns::knows).count();
        boolean parted = table.headerLine().text().matches(".*[,;|\\t].*");
        boolean fits = names.size() == table.width(0) || (parted && known == names.size());
        if (!table.headerIsComment()
                && is(amplitude, "amplitude")
                && table.find(GATE).isEmpty()
                && (fits || parted)) {
            return true;
        }
        if (known == 0
                || decoupling
                || isVarian()
                || isSimpson()
                || (!parted && 2 * known <= names.size() && known < names.size())) {
            requireKnownUnits(fits && !decoupling && (parted || known > 0) && !isVarian());
            return false;
        }
        return fits || 2 * known > names.size();
    }

    /** Whether every column that matters is named, and stands where its format has it. */
    boolean confirmsPlaces() {
        return amplitude.isPresent() && phase.isPresent() && (isVarian() || isSimpson());
    }

    private static boolean is(Optional<Column> column, String name) {
        return column.filter(found -> found.name().equals(name)).isPresent();
    }

    private static boolean isAt(Optional<Column> column, int index) {
        return column.filter(found -> found.index() == index && found.factor() == 1)
                .isPresent();
    }

    private boolean isVarian() {
        return table.width(0) > 2
                && isAt(phase, 0)
                && isAt(amplitude, 1)
                && amplitude.orElseThrow().isIn(BARE)
                && Stream.of(length, table.find(START), table.find(GATE))
                        .flatMap(Optional::stream)
                        .allMatch(column -> column.isIn(BARE)
                                && column.index() == (column.name().equals("gate") ? 3 : 2))
                && (table.headerIsComment()
                        || length.isPresent()
                        || table.find(GATE).isPresent());
    }

    private boolean isSimpson() {
        return table.width(0) == 2
                && table.names().size() == 2
                && (isAt(amplitude, 0) || !knows(table.names().get(0)))
                && (isAt(phase, 1) || !knows(table.names().get(1)));
    }

    /** "amplitude_db" must not pass for hertz, nor "phase_mrad" for degrees or for no phase at all. */
    private void requireKnownUnits(boolean isHeader) {
        Map<String, Boolean> found = Map.of(
                "amplitude",
                amplitude.isPresent(),
                "power",
                amplitude.isPresent(),
                "phase",
                phase.isPresent(),
                "duration",
                length.isPresent());
        for (int column = 0; isHeader && column < table.names().size(); column++) {
            String name = table.names().get(column);
            if (!knows(name)
                    && found.entrySet().stream().anyMatch(stem -> !stem.getValue() && name.startsWith(stem.getKey()))) {
                throw table.headerLine()
                        .error(
                                "column " + (column + 1) + " has a quantity or unit that is not known",
                                "Give amplitudes in Hz, kHz, MHz, rad/s or %, phases in deg or rad, and durations in s, ms, us or ns");
            }
        }
    }

    ShapeFile read() {
        requireKnownUnits(true);
        Column size;
        double[] amplitudes;
        double[] phases;
        if (amplitude.isPresent() && (phase.isPresent() || table.find(IMAGINARY).isEmpty())) {
            size = amplitude.get();
            amplitudes = table.namedColumn(size.index());
            phases = phases();
        } else {
            size = table.find(REAL)
                    .filter(real ->
                            table.find(IMAGINARY).isPresent() || real.name().startsWith("re"))
                    .orElseThrow(() -> table.headerLine()
                            .error(
                                    "no column is called amplitude, and no two are called real and imag",
                                    "Use a header such as duration_s,amplitude_hz,phase_deg"));
            double[] x = table.namedColumn(size.index());
            double[] y = imaginary(size);
            amplitudes = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.hypot(x[i], y[i]))
                    .toArray();
            phases = IntStream.range(0, x.length)
                    .mapToDouble(i -> ShapeFile.wrapped(Math.toDegrees(Math.atan2(y[i], x[i]))))
                    .toArray();
        }
        double peak = ShapeFile.peak(amplitudes);
        table.find(GATE).ifPresent(gate -> {
            double[] gates = table.namedColumn(gate.index());
            PlacedColumns.shut(table, amplitudes, row -> gates[row], warnings);
        });
        Optional<Column> timing = length.or(() -> table.find(START));
        double[] weights = timing.isEmpty()
                ? ShapeFile.ones(table.size())
                : length.isPresent() ? lengths(length.get()) : between(timing.get());
        OptionalDouble duration = timing.filter(column -> column.isIn(TIME) && (length.isPresent() || table.size() > 1))
                .map(column -> OptionalDouble.of(
                        column.factor() * Arrays.stream(weights).sum()))
                .orElse(OptionalDouble.empty());
        warnings.addAll(0, table.warnings());
        return new ShapeFile(
                new Scale(
                        ShapeFormat.CSV,
                        size.isIn(PERCENT) ? 100 : peak,
                        size.isIn(FREQUENCY) ? OptionalDouble.of(size.factor() * peak) : OptionalDouble.empty(),
                        duration),
                amplitudes,
                phases,
                weights,
                warnings);
    }

    private double[] phases() {
        if (phase.isEmpty()) {
            if (table.names().stream().anyMatch(name -> !knows(name))) {
                warnings.add(table.headerLine().warning("no column is called phase_deg, so all phases are 0."));
            }
            return new double[table.size()];
        }
        double[] phases = table.converted(phase.get());
        if (phase.get().isIn(BARE)) {
            PlacedColumns.doubtDegrees(table, phases, warnings);
        }
        return phases;
    }

    /** In the real part's unit. */
    private double[] imaginary(Column real) {
        Optional<Column> imaginary = table.find(IMAGINARY);
        if (imaginary.isEmpty()) {
            return new double[table.size()];
        }
        if (!imaginary.get().isIn(real.units())) {
            throw table.headerLine()
                    .error("the real and imaginary parts have different kinds of unit", "Give both the same");
        }
        if (real.name().equals("x") && real.isIn(BARE)) {
            warnings.add(table.headerLine()
                    .warning("x and y are read as the rf's two components. If they are something else, such as a time"
                            + " and an amplitude, call them so."));
        }
        return Arrays.stream(table.converted(imaginary.get()))
                .map(value -> value / real.factor())
                .toArray();
    }

    private double[] lengths(Column column) {
        double[] weights = table.namedColumn(column.index());
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] <= 0) {
                throw table.line(row)
                        .error("the slice's duration is " + Text.number(weights[row]), "Give a positive one");
            }
        }
        return weights;
    }

    /** Times that are all the same can only be the slices' lengths. */
    private double[] between(Column column) {
        double[] times = table.namedColumn(column.index());
        int last = times.length - 1;
        if (last == 0) {
            return ShapeFile.ones(1);
        }
        if (Arrays.stream(times).allMatch(time -> time == times[0])) {
            warnings.add(
                    table.headerLine().warning("the times are all the same, so they are read as the slices' lengths."));
            return lengths(column);
        }
        double[] weights = new double[times.length];
        for (int row = 0; row < last; row++) {
            weights[row] = times[row + 1] - times[row];
            if (!(weights[row] > 0)) {
                throw table.line(row + 1)
                        .error(
                                "the time does not come after the one before it",
                                "Give one shape with rising times; the slices' lengths go under duration_s");
            }
        }
        weights[last] = weights[last - 1];
        // Times that were rounded for printing stay within a small part of a step of the even grid.
        double step = (times[last] - times[0]) / last;
        if (IntStream.range(0, last).allMatch(row -> Math.abs(times[row] - times[0] - row * step) <= 0.02 * step)) {
            Arrays.fill(weights, step);
        }
        warnings.add(table.headerLine()
                .warning("each time is read as its slice's start, and the last slice is as long as the one before it."
                        + " A column duration_s gives the lengths themselves."));
        return weights;
    }
}
