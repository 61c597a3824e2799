package org.spinframe.formats.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Csv;
import org.spinframe.formats.text.Headings;
import org.spinframe.formats.text.NumberTable;
import org.spinframe.formats.yaml.Value;
import org.spinframe.formats.yaml.YamlReader;
import org.spinframe.frame.SampledTrajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;

/** a(t) under the header {@code time_s,xx,…,zz}, and A(f) under {@code frequency_hz,xx_re,xx_im,…,zz_im,duration_s}. */
public final class TrajectoryFile {
    /** The elements' names, row by row. */
    public static final List<String> ELEMENTS = List.of("xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz");

    private static final String HEADER = "time_s," + String.join(",", ELEMENTS);

    private static final Headings TIME = new Headings("time t", List.of(Headings.TIME));
    private static final Headings DURATION = new Headings("duration", List.of(Headings.TIME));
    private static final Headings FREQUENCY = new Headings("frequency freq f", List.of(Headings.FREQUENCY));

    private final SampledTrajectory trajectory;
    private final boolean spectrum;
    private final int farthestLine;
    private final List<String> warnings;

    private TrajectoryFile(SampledTrajectory trajectory, boolean spectrum, int farthestLine, List<String> warnings) {
        this.warnings = List.copyOf(warnings);
        this.trajectory = trajectory;
        this.spectrum = spectrum;
        this.farthestLine = farthestLine;
    }

    /** Reads either CSV, or the JSON that the trajectory command prints. */
    public static TrajectoryFile read(Source source) {
        String text = source.text();
        try {
            if (text.stripLeading().startsWith("{")) {
                List<String> warnings = new ArrayList<>();
                Value root = new Value(YamlReader.read(source, warnings::add), source.name());
                return new TrajectoryFile(SampledTrajectory.of(fromJson(root)), true, 0, warnings);
            }
            NumberTable table = NumberTable.read(
                    source.name(),
                    text,
                    name -> TIME.has(name)
                            || FREQUENCY.has(name)
                            || DURATION.has(name)
                            || name.matches("[xyz]{2}(re|im)?"));
            return table.find(FREQUENCY).isPresent() && table.find("xx") < 0 ? spectral(table) : timed(table);
        } catch (InvalidInputException invalid) {
            throw invalid.at(source.name(), 0);
        }
    }

    private static TrajectoryFile spectral(NumberTable table) {
        Map<String, Headings> measured = Map.of("frequency_hz", FREQUENCY, "duration_s", DURATION);
        TrajectorySpectrum spectrum = spectrum(name -> Optional.ofNullable(measured.get(name))
                .flatMap(table::find)
                .map(table::converted)
                .orElseGet(() -> table.column(name, "that 'trajectory --out' writes")));
        return new TrajectoryFile(SampledTrajectory.of(spectrum), true, 0, table.warnings());
    }

    private static TrajectoryFile timed(NumberTable table) {
        if (table.find(TIME).isEmpty() && table.find("time", "t", "frequency") >= 0) {
            throw table.headerLine()
                    .error(
                            "the times or frequencies have no unit",
                            "Call their column time_s, time_ms, time_us or frequency_hz");
        }
        double[] times = table.find(TIME).map(table::converted).orElseGet(() -> table.column("time_s", HEADER));
        List<double[]> columns =
                ELEMENTS.stream().map(name -> table.column(name, HEADER)).toList();
        for (int row = 1; row < times.length; row++) {
            if (times[row] <= times[row - 1]) {
                throw table.line(row).error("the time does not come after the one before it", "Give rising times");
            }
        }
        SampledTrajectory read = SampledTrajectory.of(
                times,
                IntStream.range(0, times.length)
                        .mapToObj(row -> columns.stream()
                                .mapToDouble(column -> column[row])
                                .toArray())
                        .toList());
        List<String> warnings = new ArrayList<>(table.warnings());
        double[] first = read.matrix(0);
        if (IntStream.range(0, 9).anyMatch(i -> Math.abs(first[i] - (i % 4 == 0 ? 1 : 0)) > 0.01)) {
            warnings.add(
                    table.line(0)
                            .warning(
                                    "the first matrix is not the identity. The rf takes it to the later ones, and does not make it."));
        }
        return new TrajectoryFile(read, false, table.line(read.farthest()).number(), warnings);
    }

    private static TrajectorySpectrum fromJson(Value root) {
        return spectrum(name -> {
            Value value = root;
            for (String key : ELEMENTS.contains(name.substring(0, 2))
                    ? List.of("elements", name.substring(0, 2), name.substring(3))
                    : List.of(name)) {
                value = value.entries().stream()
                        .filter(entry -> entry.getKey().text().equals(key))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElseThrow(() ->
                                root.error("the JSON has no '" + key + "'", "Give what 'trajectory --json' prints"));
            }
            return value.items(1, Integer.MAX_VALUE, "[0, 1]").stream()
                    .mapToDouble(Value::number)
                    .toArray();
        });
    }

    private static TrajectorySpectrum spectrum(Function<String, double[]> column) {
        double[] frequencies = column.apply("frequency_hz");
        List<double[]> parts = ELEMENTS.stream()
                .flatMap(name -> Stream.of(name + "_re", name + "_im"))
                .map(column)
                .toList();
        if (parts.stream().anyMatch(part -> part.length != frequencies.length)) {
            throw new InvalidInputException(
                    "the spectrum's columns differ in length", "Give every element at every frequency");
        }
        double[] durations = column.apply("duration_s");
        if (Arrays.stream(durations)
                .anyMatch(other -> Math.abs(other - durations[0]) > 1e-9 * Math.abs(durations[0]))) {
            throw new InvalidInputException(
                    "the rows give different durations, so they are not one spectrum", "Keep one spectrum in a file");
        }
        return new TrajectorySpectrum(
                durations[0],
                frequencies,
                IntStream.range(0, frequencies.length)
                        .mapToObj(row -> ComplexMatrix.of(
                                3,
                                (i, j) ->
                                        new Complex(parts.get(6 * i + 2 * j)[row], parts.get(6 * i + 2 * j + 1)[row])))
                        .toList());
    }

    /** a(t), as read or as transformed back. */
    public SampledTrajectory trajectory() {
        return trajectory;
    }

    /** Whether the file held A(f), whose cut at the highest frequency leaves a(t) only near a rotation. */
    public boolean isSpectrum() {
        return spectrum;
    }

    /** The line of the matrix that is farthest from a rotation; 0 for a spectrum. */
    public int farthestLine() {
        return farthestLine;
    }

    /** What was passed over or is odd in the file. */
    public List<String> warnings() {
        return warnings;
    }

    public static String write(double[] timesS, List<Rotation> rotations) {
        Csv csv = new Csv().numbers("time_s", timesS);
        List<double[]> matrices = rotations.stream().map(Rotation::matrix).toList();
        IntStream.range(0, 9)
                .forEach(element -> csv.numbers(
                        ELEMENTS.get(element),
                        matrices.stream().mapToDouble(matrix -> matrix[element]).toArray()));
        return csv.toString();
    }

    public static String write(TrajectorySpectrum spectrum) {
        Csv csv = new Csv().numbers("frequency_hz", spectrum.frequenciesHz());
        for (String name : ELEMENTS) {
            Signal element = element(spectrum, name);
            csv.numbers(name + "_re", element.re()).numbers(name + "_im", element.im());
        }
        return csv.numbers(
                        "duration_s",
                        DoubleStream.generate(spectrum::durationS)
                                .limit(spectrum.size())
                                .toArray())
                .toString();
    }

    /** One of the {@link #ELEMENTS} at every frequency. */
    public static Signal element(TrajectorySpectrum spectrum, String name) {
        int index = ELEMENTS.indexOf(name);
        List<Complex> values = IntStream.range(0, spectrum.size())
                .mapToObj(k -> spectrum.at(k).get(index / 3, index % 3))
                .toList();
        return new Signal(
                name,
                values.stream().mapToDouble(Complex::re).toArray(),
                values.stream().mapToDouble(Complex::im).toArray());
    }
}
