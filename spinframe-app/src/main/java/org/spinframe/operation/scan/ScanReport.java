package org.spinframe.operation.scan;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.text.Csv;
import org.spinframe.operation.common.EngineRequest;
import org.spinframe.operation.common.SignalReport;
import org.spinframe.report.Json;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.simulate.ScanResult;

/**
 * A finished scan as fields, sentences, a table, a file and plots.
 *
 * @param grid its points
 * @param scan its signals
 * @param exact the exact engine's signals, if they were asked for beside another's
 */
record ScanReport(ScanGrid grid, ScanResult scan, Optional<List<Signal>> exact) {
    static final String CSV = "scan.csv";

    private static final int MAX_SIGNALS = 8;

    static void addTo(Report report, ScanRequest request, ScanOutcome outcome) {
        outcome.journal().ifPresent(journal -> {
            if (!journal.locked()) {
                report.warn("The file system of " + journal.folder()
                        + " has no locks, so a second scan into this folder is noticed only once it writes.");
            }
            report.put("resumed_points", journal.resumedPoints());
        });
        new ScanReport(request.grid(), outcome.scan(), outcome.exact()).addSignals(report, request.engine());
    }

    private void addSignals(Report report, EngineRequest engine) {
        ScanCoordinates coordinates = new ScanCoordinates(scan.axes());
        ScanPlots plots = new ScanPlots(grid, scan, exact);
        List<ScanAxis> axes = scan.axes();
        report.put(
                "axes",
                axes.stream()
                        .map(axis -> Json.object("name", axis.name(), "unit", axis.unit(), "values", axis.values()))
                        .toList());
        report.note(grid.points() + " points with the " + engine.name()
                + " engine; each is the signal at the sequence's end.");
        new SignalReport(
                        engine,
                        scan.signals(),
                        scan.powder(),
                        scan.estimatedError(),
                        scan.powderError(),
                        OptionalDouble.empty())
                .addTo(report);
        exact.ifPresent(signals -> report.put("exact_signals", SignalReport.json(signals)));
        Map<String, double[]> parts = SignalReport.parts(scan.signals());
        parts.forEach((name, values) -> {
            int top = ScanPlots.strongest(values);
            report.note("Largest " + name + ": " + Table.fixed(values[top], 4)
                    + (axes.isEmpty()
                            ? ""
                            : " at " + coordinates.place(grid.indices(top), IntStream.range(0, axes.size())))
                    + ".");
        });
        report.table(Table.sampled(
                "Signals",
                Stream.concat(axes.stream().map(ScanAxis::name), parts.keySet().stream())
                        .toList(),
                grid.points(),
                point -> Stream.concat(
                                IntStream.range(0, axes.size())
                                        .mapToObj(axis -> coordinates.value(
                                                axis, grid.indices(point).get(axis))),
                                parts.values().stream().map(values -> Table.fixed(values[point], 5)))
                        .toList()));
        report.file(CSV, this::csv);
        parts.keySet().stream()
                .limit(MAX_SIGNALS)
                .forEach(name -> report.plots(() -> plots.of(name, Objects.requireNonNull(parts.get(name)))));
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
        exact.ifPresent(signals -> SignalReport.addColumns(csv, signals, " exact"));
        return SignalReport.addColumns(csv, scan.signals(), "").toString();
    }
}
