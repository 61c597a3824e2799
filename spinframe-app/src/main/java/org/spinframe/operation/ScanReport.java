package org.spinframe.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Text;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.text.Csv;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;
import org.spinframe.simulate.ScanResult;

/**
 * A finished scan as fields, a table, a file and plots.
 *
 * @param grid its points
 * @param scan its signals
 * @param exact the exact engine's signals, if they were asked for beside another's
 */
record ScanReport(ScanGrid grid, ScanResult scan, Optional<List<Signal>> exact) {
    static final String CSV = "scan.csv";

    /** An axis with up to this many values makes one curve for each, and a longer one a heat map. */
    private static final int MAX_CURVES = 6;

    private static final int MAX_HEAT_CELLS = 40_000;
    private static final int MAX_SIGNALS = 8;

    void addTo(Result result, Options options) {
        List<ScanAxis> axes = scan.axes();
        result.put(
                "axes",
                axes.stream()
                        .map(axis -> Json.object("name", axis.name(), "unit", axis.unit(), "values", axis.values()))
                        .toList());
        result.note(grid.points() + " points with the " + Engines.name(options)
                + " engine; each is the signal at the sequence's end.");
        Engines.report(result, options, scan.signals(), scan.powder(), scan.estimatedError(), scan.powderError());
        exact.ifPresent(signals -> result.put("exact_signals", Engines.json(signals)));
        Map<String, double[]> parts = Engines.parts(scan.signals());
        parts.forEach((name, values) -> {
            int top = strongest(values);
            result.note("Largest " + name + ": " + Table.fixed(values[top], 4)
                    + (axes.isEmpty() ? "" : " at " + place(grid.indices(top), IntStream.range(0, axes.size()))) + ".");
        });
        result.table(Table.sampled(
                "Signals",
                Stream.concat(axes.stream().map(ScanAxis::name), parts.keySet().stream())
                        .toList(),
                grid.points(),
                point -> Stream.concat(
                                IntStream.range(0, axes.size())
                                        .mapToObj(axis ->
                                                value(axis, grid.indices(point).get(axis))),
                                parts.values().stream().map(values -> Table.fixed(values[point], 5)))
                        .toList()));
        result.file(CSV, this::csv);
        parts.keySet().stream()
                .limit(MAX_SIGNALS)
                .forEach(name -> result.plots(() -> plots(name, Objects.requireNonNull(parts.get(name)))));
    }

    private static int strongest(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((best, next) -> Math.abs(values[next]) > Math.abs(values[best]) ? next : best)
                .orElseThrow();
    }

    private String value(int axis, int index) {
        double value = scan.axes().get(axis).values().get(index);
        String unit = scan.axes().get(axis).unit();
        return unit.equals("Hz")
                ? Text.frequency(value)
                : unit.equals("s") ? Text.duration(value) : (Text.number(value, 6) + " " + unit).strip();
    }

    private String place(List<Integer> indices, IntStream axes) {
        return axes.mapToObj(axis -> scan.axes().get(axis).name() + " = " + value(axis, indices.get(axis)))
                .collect(Collectors.joining(", "));
    }

    private String csv() {
        Csv csv = new Csv();
        for (int index = 0; index < scan.axes().size(); index++) {
            int axis = index;
            ScanAxis own = scan.axes().get(axis);
            csv.numbers(
                    own.name() + (own.unit().isEmpty() ? "" : "_" + own.unit().toLowerCase(Locale.ROOT)),
                    IntStream.range(0, grid.points())
                            .mapToDouble(point ->
                                    own.values().get(grid.indices(point).get(axis)))
                            .toArray());
        }
        exact.ifPresent(signals -> Engines.addColumns(csv, signals, " exact"));
        return Engines.addColumns(csv, scan.signals(), "").toString();
    }

    private int size(int axis) {
        return scan.axes().get(axis).values().size();
    }

    private Plot.Axis axis(int axis) {
        return new Plot.Axis(scan.axes().get(axis).name(), scan.axes().get(axis).unit());
    }

    /** The values along one axis, with the others at some indices. */
    private double[] along(double[] values, int axis, List<Integer> indices) {
        return IntStream.range(0, size(axis))
                .mapToDouble(index -> values[
                        IntStream.range(0, indices.size())
                                .reduce(
                                        0,
                                        (point, each) ->
                                                point * size(each) + (each == axis ? index : indices.get(each)))])
                .toArray();
    }

    /** The two longest axes are drawn; any others stay where the signal is largest. */
    private List<Plot> plots(String name, double[] values) {
        List<Integer> longest = IntStream.range(0, scan.axes().size())
                .boxed()
                .sorted(Comparator.comparingInt((Integer axis) -> -size(axis)).thenComparingInt(axis -> -axis))
                .toList();
        if (longest.isEmpty()) {
            return List.of();
        }
        List<Integer> best = grid.indices(strongest(values));
        int x = longest.get(0);
        int y = longest.size() > 1 ? longest.get(1) : -1;
        String rest = longest.size() > 2
                ? "At " + place(best, longest.stream().skip(2).mapToInt(Integer::intValue))
                        + ", where the signal is largest."
                : "";
        Plot curves = Plot.lines(name + " against " + scan.axes().get(x).name(), axis(x), Plot.Axis.plain(name))
                .caption(exact.isPresent() ? ("Lines are exact. " + rest).strip() : rest);
        double[] xs = scan.axes().get(x).values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        boolean map = y >= 0 && size(y) > MAX_CURVES;
        DoubleStream.Builder cells = DoubleStream.builder();
        for (int row = 0; row < (y < 0 ? 1 : size(y)); row++) {
            List<Integer> indices = new ArrayList<>(best);
            if (y >= 0) {
                indices.set(y, row);
            }
            double[] curve = along(values, x, indices);
            Arrays.stream(curve).forEach(cells);
            if (!map || row == best.get(y)) {
                String label = y < 0 ? name : place(indices, IntStream.of(y));
                curves.curve(label, xs, curve, exact.isPresent() ? Plot.Style.DOTS : Plot.Style.LINE);
                exact.map(signals -> Engines.parts(signals).get(name))
                        .ifPresent(other -> curves.curve(label + " exact", xs, along(other, x, indices)));
            }
        }
        if (!map || (long) size(x) * size(y) > MAX_HEAT_CELLS) {
            return List.of(curves);
        }
        return List.of(
                Plot.heat(
                                name,
                                axis(x),
                                scan.axes().get(x).values(),
                                axis(y),
                                scan.axes().get(y).values(),
                                cells.build().toArray())
                        .caption(rest),
                curves);
    }
}
