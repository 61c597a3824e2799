package org.spinframe.operation.simulate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Cycles;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.simulate.Aliasing;
import org.spinframe.spin.Isotope;

/** Warnings about the times at which an experiment is sampled: times that cut through cycles, and folded lines. */
final class SamplingAdvice {
    /** A folded line of this share of the power is 3 % as high as a single line that holds the rest. */
    private static final double VISIBLE_SHARE = 1e-3;

    /** A turn of the curve counts from this share of its range. */
    private static final double VISIBLE_TURN = 0.01;

    private SamplingAdvice() {}

    /** Warns if the times were left to the default and so show the motion within cycles. */
    static List<String> onCycles(Experiment experiment, Simulation simulation) {
        return Cycles.of(experiment)
                .filter(cycles -> experiment.hasDefaultTimes() && cycles.areCutByTimes())
                .filter(cycles -> (cycles.channel().isPresent() && cycles.isRotorSynchronised())
                        || simulation.signals().stream().anyMatch(signal -> zigzags(signal.re())))
                .map(cycles -> "The default " + experiment.points() + " points cut through "
                        + cycles.channel()
                                .map(isotope -> "the " + isotope + " cycle")
                                .orElse("the rotor's cycle")
                        + " of " + Text.duration(cycles.periodS()) + ", so the curve may zigzag. "
                        + "Add 'points: cycles' to sample at the end of each.")
                .stream()
                .toList();
    }

    /** Whether the curve turns round at more than every fifth point. */
    private static boolean zigzags(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double visible = Math.max(1e-3, VISIBLE_TURN * (range.getMax() - range.getMin()));
        long turns = IntStream.range(1, values.length - 1)
                .filter(i -> (values[i] - values[i - 1]) * (values[i + 1] - values[i]) < 0
                        && Math.abs(values[i + 1] - 2 * values[i] + values[i - 1]) > visible)
                .count();
        return 5 * turns > values.length;
    }

    /** Warns of what the spectrum shows at a false frequency. */
    static List<String> onFolding(Experiment experiment, Progress progress) {
        List<Aliasing.FoldedLine> lines = Aliasing.foldedLines(experiment);
        double duration = experiment.timesS()[experiment.points() - 1];
        String window = "the window of ±" + Text.frequency((experiment.points() - 1) / duration / 2);
        if (!lines.isEmpty()) {
            return lines.stream()
                    .map(line -> "The line of "
                            + experiment.system().spins().get(line.spin()).name() + " at "
                            + position(experiment, line.spin(), line.offsetHz()) + " lies outside " + window
                            + ", and is folded to " + position(experiment, line.spin(), line.apparentHz())
                            + ". Move the carrier, or "
                            + (experiment.hasStages()
                                    ? "make the dwell shorter than " + Text.duration(0.5 / Math.abs(line.offsetHz()))
                                            + "."
                                    : "use more than " + (long) Math.ceil(2 * Math.abs(line.offsetHz()) * duration + 1)
                                            + " points."))
                    .toList();
        }
        double share = Aliasing.foldedShare(experiment, progress).orElse(0);
        return share < VISIBLE_SHARE
                ? List.of()
                : List.of("Part of the spectrum, roughly " + Text.number(100 * share, 1)
                        + " % of its power, lies outside " + window + " and is folded into it. "
                        + (experiment.hasStages() ? "Use a shorter dwell." : "Use more points."));
    }

    private static String position(Experiment experiment, int spin, double offsetHz) {
        Isotope isotope = experiment.system().isotope(spin);
        OptionalDouble field = experiment.system().protonFrequencyHz();
        return field.isEmpty()
                ? Text.frequency(offsetHz) + " from the carrier"
                : Text.number(1e6 * (offsetHz + experiment.carrierHz(isotope)) / isotope.larmorHz(field.getAsDouble()))
                        + " ppm";
    }
}
