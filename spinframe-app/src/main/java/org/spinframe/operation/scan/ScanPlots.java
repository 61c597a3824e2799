package org.spinframe.operation.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.operation.common.SignalReport;
import org.spinframe.report.Plot;
import org.spinframe.simulate.ScanResult;

/**
 * A scan's signals as curves and heat maps.
 *
 * @param grid its points
 * @param scan its signals
 * @param exact the exact engine's signals, if they were asked for beside another's
 */
record ScanPlots(ScanGrid grid, ScanResult scan, Optional<List<Signal>> exact) {
    /** An axis with up to this many values makes one curve for each, and a longer one a heat map. */
    private static final int MAX_CURVES = 6;

    private static final int MAX_HEAT_CELLS = 40_000;

    /** The point at which a signal is largest in size. */
    static int strongest(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((best, next) -> Math.abs(values[next]) > Math.abs(values[best]) ? next : best)
                .orElseThrow();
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
    List<Plot> of(String name, double[] values) {
        ScanCoordinates coordinates = new ScanCoordinates(scan.axes());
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
                ? "At " + coordinates.place(best, longest.stream().skip(2).mapToInt(Integer::intValue))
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
                String label = y < 0 ? name : coordinates.place(indices, IntStream.of(y));
                curves.curve(label, xs, curve, exact.isPresent() ? Plot.Style.DOTS : Plot.Style.LINE);
                exact.map(signals -> SignalReport.parts(signals).get(name))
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
