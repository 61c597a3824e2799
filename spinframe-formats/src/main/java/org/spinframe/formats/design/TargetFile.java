package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.spinframe.design.Band;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.NumberTable;
import org.spinframe.formats.text.Quantity;

/**
 * A wanted profile as a table of shift differences and weights. Between two rows that both have a weight lies a band, whose
 * weight is their mean. A row with a weight that belongs to no band is a line.
 */
final class TargetFile {
    private static final String HEADER = "difference_hz,weight (or difference_khz, or difference_ppm)";

    /** A band below this share of the heaviest is a profile's tail, and no target. */
    private static final double FAINT = 0.02;

    private record Row(Line line, double hz, double weight) {}

    private TargetFile() {}

    /** Reads the targets, and adds to some warnings. */
    static List<Band> read(Source source, ToDoubleFunction<Quantity> hertz, List<String> warnings) {
        List<Row> rows = rising(rows(source, hertz, warnings));
        double floor = FAINT * rows.stream().mapToDouble(Row::weight).max().orElseThrow();
        Remarks remarks = new Remarks();
        List<Band> bands = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            if (row.weight < -Math.abs(floor)) {
                throw row.line.error("the weight is negative", "Give weights of 0 or more; --avoid holds a band down");
            }
            if (row.weight <= floor) {
                if (row.weight != 0) {
                    remarks.add("Weights of up to 2 % of the largest count as 0", row.line);
                }
            } else if (index > 0 && joined(rows.get(index - 1), row, floor)) {
                Row before = rows.get(index - 1);
                bands.add(row.line.locate(() -> new Band(before.hz, row.hz, (before.weight + row.weight) / 2)));
            } else if (index + 1 == rows.size() || !joined(row, rows.get(index + 1), floor)) {
                bands.add(row.line.locate(() -> new Band(row.hz, row.hz, row.weight)));
            }
        }
        if (bands.isEmpty()) {
            throw rows.get(0).line.error("no row has a weight", "Give a positive one where transfer is wanted");
        }
        warnings.addAll(remarks.warnings(source.name()));
        return bands;
    }

    private static boolean joined(Row before, Row after, double floor) {
        return before.weight > floor && after.weight > floor && before.hz < after.hz;
    }

    private static List<Row> rows(Source source, ToDoubleFunction<Quantity> hertz, List<String> warnings) {
        NumberTable table = NumberTable.read(
                source.name(), source.text(), heading -> heading.matches("(difference|frequency)(k?hz|ppm)"));
        int column = table.find("difference_hz", "frequency_hz", "difference_khz", "difference_ppm");
        if (column < 0) {
            throw table.line(0).error("the differences have no unit", "Begin the file with the header " + HEADER);
        }
        Quantity unit = column == table.find("difference_ppm")
                ? new Quantity(1, "ppm")
                : new Quantity(column == table.find("difference_khz") ? 1e3 : 1, "Hz");
        double[] differences = table.namedColumn(column);
        int named = table.find("weight", "transfer", "target");
        boolean guessed = named < 0 && table.row(0).length == 2;
        if (guessed) {
            warnings.add(source.name() + ": No column is called weight, so the other of its two is taken for it.");
        }
        double[] weights =
                named >= 0 ? table.column(named) : guessed ? table.column(1 - column) : table.column("weight", HEADER);
        warnings.addAll(table.warnings());
        return IntStream.range(0, weights.length)
                .mapToObj(row ->
                        new Row(table.line(row), hertz.applyAsDouble(unit.times(differences[row])), weights[row]))
                .toList();
    }

    /** A table may run either way, as a spectrum's axis does, but not to and fro. */
    private static List<Row> rising(List<Row> rows) {
        double sense = rows.get(rows.size() - 1).hz < rows.get(0).hz ? -1 : 1;
        for (int row = 1; row < rows.size(); row++) {
            if (sense * (rows.get(row).hz - rows.get(row - 1).hz) < 0) {
                throw rows.get(row).line.error("the differences are out of order", "Sort the rows by difference");
            }
        }
        List<Row> rising = new ArrayList<>(rows);
        if (sense < 0) {
            Collections.reverse(rising);
        }
        return rising;
    }
}
