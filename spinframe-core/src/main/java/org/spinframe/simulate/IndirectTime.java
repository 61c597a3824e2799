package org.spinframe.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.internal.SampleMotion;

/** The indirect time of a two-dimensional scan: which axis it is, its values, and the stages that grow with it. */
final class IndirectTime {
    private static final String LAYOUT =
            "Scan one indirect time of three values or more, and at most a States phase of two values beside it";

    private final ScanGrid grid;
    private final int rows;
    private final int components;
    private final boolean rowsFirst;
    private final double[] growthS;
    private final double dwellS;
    private final double firstS;

    IndirectTime(ScanGrid grid) {
        this.grid = grid;
        List<ScanAxis> axes =
                grid.axes().stream().filter(axis -> axis.values().size() > 1).toList();
        List<ScanAxis> times =
                axes.stream().filter(axis -> axis.values().size() > 2).toList();
        if (times.size() != 1 || axes.size() > 2) {
            throw new InvalidInputException(
                    "a 2D spectrum cannot be made of a scan with "
                            + (axes.isEmpty()
                                    ? "one point"
                                    : axes.stream()
                                            .map(axis -> axis.values().size() + " values of '" + axis.name() + "'")
                                            .collect(Collectors.joining(" and "))),
                    LAYOUT);
        }
        ScanAxis axis = times.get(0);
        rows = axis.values().size();
        components = axes.size();
        rowsFirst = axes.get(0).equals(axis);
        Experiment first = experiment(0, 0);
        if (!first.hasStages()) {
            throw new InvalidInputException(
                    "a 2D spectrum needs an acquisition, and the experiment has none",
                    "Write it in stages, and end them with 'acquire'");
        }

        double[] start = durationsS(first);
        double[] second = durationsS(experiment(1, 0));
        growthS = IntStream.range(0, start.length)
                .mapToDouble(stage -> second.length == start.length ? second[stage] - start[stage] : 0)
                .map(growth -> Math.abs(growth) < 1e-14 ? 0 : growth)
                .toArray();
        double step = axis.values().get(1) - axis.values().get(0);
        if (step <= 0 || Arrays.stream(growthS).allMatch(growth -> growth == 0)) {
            throw new InvalidInputException(
                    "'" + axis.name() + "' is no indirect time: "
                            + (step <= 0 ? "its values do not rise" : "no stage grows with it"),
                    "Scan rising values of a parameter that sets the length of a delay or a sequence");
        }
        // In a constant-time experiment some stages shrink, and only the axis tells what counts as the time.
        boolean shrinks = Arrays.stream(growthS).anyMatch(growth -> growth < 0);
        dwellS = switch (shrinks ? axis.unit() : "") {
            case "s" -> step;
            case "tr" -> step * SampleMotion.of(first).periodS();
            default -> Arrays.stream(growthS).map(Math::abs).sum();
        };
        firstS = dwellS * axis.values().get(0) / step;
        requireEven(axis, start, Spectrum.dwellS(first));
    }

    private void requireEven(ScanAxis axis, double[] start, double directDwellS) {
        for (int row = 0; row < rows; row++) {
            for (int component = 0; component < components; component++) {
                Experiment experiment = experiment(row, component);
                if (Math.abs(Spectrum.dwellS(experiment) / directDwellS - 1) > 1e-9) {
                    throw new InvalidInputException(
                            "the acquisition's dwell changes within the scan", "Give every row the same dwell");
                }
                double[] durations = durationsS(experiment);
                int steps = row;
                IntPredicate even =
                        stage -> Math.abs(durations[stage] - start[stage] - steps * growthS[stage]) <= 1e-4 * dwellS;
                if (durations.length != start.length
                        || !IntStream.range(0, start.length).allMatch(even)) {
                    throw new InvalidInputException(
                            "a 2D spectrum needs an evenly spaced indirect time, and value " + (row + 1) + " of '"
                                    + axis.name() + "' is out of step",
                            "Give the axis as 'from', 'to' and 'points', and let the stages grow in proportion to it");
                }
            }
        }
    }

    private static double[] durationsS(Experiment experiment) {
        return experiment.transients().get(0).stages().stream()
                .mapToDouble(Stage::durationS)
                .toArray();
    }

    int rows() {
        return rows;
    }

    /** 2 with a States axis, else 1. */
    int components() {
        return components;
    }

    /** The place of a row's component among the grid's points. */
    int point(int row, int component) {
        return rowsFirst ? row * components + component : component * rows + row;
    }

    Experiment experiment(int row, int component) {
        return grid.experiment(point(row, component));
    }

    double dwellS() {
        return dwellS;
    }

    /** The indirect time of the first row: it is 0 where the scanned parameter is. */
    double firstS() {
        return firstS;
    }

    /** The places of the stages whose length changes from row to row. */
    int[] changingStages() {
        return IntStream.range(0, growthS.length)
                .filter(stage -> growthS[stage] != 0)
                .toArray();
    }

    /** The part of the indirect time that a stage takes; negative if it shrinks. */
    double share(int stage) {
        return growthS[stage] / dwellS;
    }
}
