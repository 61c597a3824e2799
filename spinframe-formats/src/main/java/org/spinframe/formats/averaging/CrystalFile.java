package org.spinframe.formats.averaging;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Headings;
import org.spinframe.formats.text.NumberTable;
import org.spinframe.formats.text.Numbers;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/** SIMPSON's {@code .cry} files: a count, and then rows of α, β and weight, or of α, β, γ and weight. */
public final class CrystalFile {
    private static final List<Map<String, Double>> ANGLE_UNITS = List.of(Headings.ANGLE, Headings.BARE);
    private static final Headings ALPHA = new Headings("alpha", ANGLE_UNITS);
    private static final Headings BETA = new Headings("beta", ANGLE_UNITS);
    private static final Headings GAMMA = new Headings("gamma", ANGLE_UNITS);
    private static final Headings WEIGHT = new Headings("weight weights w", List.of(Headings.BARE, Headings.PERCENT));

    private CrystalFile() {}

    /** Reads a file, and drops the warnings. */
    public static Powder read(Source source) {
        return read(source, warning -> {});
    }

    /**
     * Reads a file. The count may be absent, but if it is there it must be right. A header may give the columns another
     * order and unit.
     *
     * @param warnings takes what was passed over or is in doubt
     */
    public static Powder read(Source source, Consumer<String> warnings) {
        NumberTable table = NumberTable.read(source.name(), source.text(), name -> Stream.of(ALPHA, BETA, GAMMA, WEIGHT)
                .anyMatch(headings -> headings.has(name)));
        table.dropCount("crystallites");
        boolean named = table.find(BETA).isPresent() && table.names().size() == table.width(0) && !agreesByPlace(table);
        List<double[]> columns = named ? named(table) : placed(table);
        List<Crystallite> crystallites = IntStream.range(0, table.size())
                .mapToObj(row -> table.line(row)
                        .locate(() -> new Crystallite(
                                new EulerAngles(columns.get(0)[row], columns.get(1)[row], columns.get(2)[row]),
                                columns.get(3)[row])))
                .toList();
        Powder powder = table.line(0).locate(() -> Powder.of(crystallites));
        table.warnings().forEach(warnings);
        doubt(table, named, columns).map(table.line(0)::warning).ifPresent(warnings);
        return powder;
    }

    /** Whether an unknown heading stands where SIMPSON's order gives it a meaning, and no known one says otherwise. */
    private static boolean agreesByPlace(NumberTable table) {
        List<Headings> order = table.width(0) == 3 ? List.of(ALPHA, BETA, WEIGHT) : List.of(ALPHA, BETA, GAMMA, WEIGHT);
        List<Headings.Column> found = Stream.of(ALPHA, BETA, GAMMA, WEIGHT)
                .flatMap(headings -> table.find(headings).stream())
                .toList();
        return order.size() == table.width(0)
                && found.size() < order.size()
                && found.stream()
                        .allMatch(column -> column.factor() == 1
                                && order.get(column.index()).has(table.names().get(column.index())));
    }

    /** α, β, γ and weight. */
    private static List<double[]> named(NumberTable table) {
        Function<Headings, double[]> angles =
                headings -> table.find(headings).map(table::converted).orElseGet(() -> new double[table.size()]);
        return List.of(
                angles.apply(ALPHA),
                angles.apply(BETA),
                angles.apply(GAMMA),
                table.find(WEIGHT)
                        .map(column -> table.namedColumn(column.index()))
                        .orElseGet(() -> DoubleStream.generate(() -> 1)
                                .limit(table.size())
                                .toArray()));
    }

    private static List<double[]> placed(NumberTable table) {
        int width = table.width(0);
        for (int row = 0; row < table.size(); row++) {
            if (table.row(row).length != width || width < 3 || width > 4) {
                throw table.line(row)
                        .error(
                                "the row has " + table.width(row) + " numbers",
                                "Give alpha, beta and weight in every row, or alpha, beta, gamma and weight");
            }
        }
        return List.of(
                table.column(0),
                table.column(1),
                width == 4 ? table.column(2) : new double[table.size()],
                table.column(width - 1));
    }

    /** Other programs write radians, three angles without a weight, or β first. */
    private static Optional<String> doubt(NumberTable table, boolean named, List<double[]> columns) {
        double[] peaks = columns.stream()
                .mapToDouble(
                        column -> Arrays.stream(column).map(Math::abs).max().orElseThrow())
                .toArray();
        boolean hasUnit = named && table.find(BETA).orElseThrow().isIn(Headings.ANGLE);
        if (!hasUnit && peaks[1] > 0.5 && peaks[1] < 3.15 && Math.max(peaks[0], peaks[2]) < 6.3) {
            return Optional.of("the angles are read as degrees, and none exceeds 2π. For radians, begin the file with"
                    + " a header such as alpha_rad,beta_rad,weight.");
        }
        if (!named && peaks[1] > 180.001 && peaks[0] <= 180) {
            return Optional.of("the second column is read as beta, and goes beyond 180°. If the columns are in another"
                    + " order, begin the file with a header such as beta,alpha,weight.");
        }
        if (!named
                && peaks[3] > 20
                && peaks[3] <= 360
                && Math.abs(Arrays.stream(columns.get(3)).sum() - 100) > 0.1) {
            return Optional.of("the last column is read as weights, and has the size of angles. If it is gamma, begin"
                    + " the file with a header such as alpha,beta,gamma.");
        }
        return Optional.empty();
    }

    /** Every crystallite that has a weight, with its own γ. */
    public static String write(Powder powder) {
        List<String> rows = IntStream.range(0, powder.size())
                .mapToObj(powder::crystallite)
                .filter(crystallite -> crystallite.weight() > 0)
                .map(each -> DoubleStream.of(
                                each.orientation().alphaDeg(),
                                each.orientation().betaDeg(),
                                each.orientation().gammaDeg(),
                                each.weight())
                        .mapToObj(Numbers::tidy)
                        .collect(Collectors.joining(" ")))
                .toList();
        return rows.size() + "\n" + String.join("\n", rows) + "\n";
    }
}
