package org.spinframe.operation.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.spinframe.Text;
import org.spinframe.numeric.UniformGrid;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.Range;
import org.spinframe.optimize.SearchState;
import org.spinframe.optimize.Verification;
import org.spinframe.report.Plot;
import org.spinframe.sequence.Shape;

/** An optimisation's plots: its maps over the ranges, its shapes, and its convergence. */
final class OptimizePlots {
    private OptimizePlots() {}

    /** One value of a range, with its unit. */
    static String value(Range range, double value) {
        return switch (range.unit()) {
            case "Hz" -> Text.frequency(value);
            case "s" -> Text.duration(value);
            default -> (Text.number(value) + " " + range.unit()).strip();
        };
    }

    static List<Plot> of(OptimizeRequest request, OptimizeResult result) {
        List<Plot> plots = new ArrayList<>();
        result.verification().cuts().forEach(cut -> plots.add(cut(request.problem(), cut)));
        List<Shape> shapes = result.search().shapes();
        for (int index = 0; index < shapes.size(); index++) {
            Shape shape = shapes.get(index);
            String name = request.file().shapeNames().get(index);
            double[] times = UniformGrid.of(0, shape.durationS(), shape.slices() + 1);
            UnaryOperator<double[]> held =
                    values -> DoubleStream.concat(Arrays.stream(values), DoubleStream.of(values[values.length - 1]))
                            .toArray();
            plots.add(Plot.lines("Amplitude of " + name, Plot.Axis.TIME, new Plot.Axis("Amplitude", "Hz"))
                    .curve("amplitude", times, held.apply(shape.amplitudesHz()), Plot.Style.STEPS));
            plots.add(Plot.lines("Phase of " + name, Plot.Axis.TIME, new Plot.Axis("Phase", "deg"))
                    .curve("phase", times, held.apply(shape.phasesDeg()), Plot.Style.STEPS));
        }
        SearchState state = result.search().state();
        if (state.ratings().length > 1) {
            plots.add(Plot.lines("Convergence", Plot.Axis.plain("Round"), Plot.Axis.plain("Rating"))
                    .curve("rating", state.ratedRounds(), state.ratings())
                    .caption((request.problem().hamiltonian().isPresent()
                                    ? "1 less the Hamiltonian's weighted distance from the wanted one"
                                    : "The transfer less any penalty")
                            + ", on a fixed sample and in the search's own time steps."));
        }
        return plots;
    }

    private static Plot cut(ControlProblem problem, Verification.Cut cut) {
        Function<Range, Plot.Axis> axis = range -> new Plot.Axis(range.name(), range.unit());
        double[] figures =
                cut.figures().stream().mapToDouble(Double::doubleValue).toArray();
        String others = problem.ranges().stream()
                .filter(range -> !range.name().equals(cut.x().name())
                        && !cut.y().map(Range::name).equals(Optional.of(range.name())))
                .map(range -> range.name() + " = " + value(range, range.at(0.5)))
                .collect(Collectors.joining(", "));
        String title = "Exact transfer against " + cut.x().name();
        Plot plot = cut.y()
                .map(y -> Plot.heat(
                        title + " and " + y.name(), axis.apply(cut.x()), cut.xs(), axis.apply(y), cut.ys(), figures))
                .orElseGet(() -> Plot.lines(title, axis.apply(cut.x()), Plot.Axis.plain("Transfer"))
                        .curve(
                                "transfer",
                                cut.xs().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray(),
                                figures));
        return plot.caption((others.isEmpty() ? "" : "At " + others + ". ") + "On a smaller powder than the mean.");
    }
}
