package org.spinframe.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.DefaultPowder;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Shape;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.PreparedExperiment;
import org.spinframe.spin.Operator;

/** A problem's transfers under given shapes, by the exact engine, at any points of its ranges. */
final class ExactTransfers {
    /** Points are run in portions of about so many experiments, which bounds the memory. */
    private static final int PORTION = 256;

    /** One experiment: a point, and the start operator that some of the transfers share. */
    private record Run(Map<String, Double> point, Operator start, Powder powder) {}

    private final ControlProblem problem;
    private final List<Shape> shapes;
    private final List<Transfer> transfers;
    private final List<Operator> starts;
    private final List<Operator> detected;
    private final Optional<Powder> ownPowder;
    private final PreparedExperiment<Run> prepared;
    private final double flopsPerCrystallite;
    private double stepError;

    /** Chooses the time steps, at the middle and at two corners of the ranges. */
    ExactTransfers(ControlProblem problem, List<Shape> shapes, Progress progress) {
        this.problem = problem;
        this.shapes = shapes;
        transfers = problem.allTransfers();
        starts = transfers.stream().map(Transfer::start).distinct().toList();
        detected = transfers.stream().map(Transfer::detect).distinct().toList();
        Experiment centre = problem.experiment(shapes, problem.centre());
        ownPowder = centre.powder().filter(powder -> !powder.isSpiral());
        Powder trial = ownPowder.orElse(Powder.spiral(DefaultPowder.isAnisotropic(centre.system()) ? 21 : 1));
        List<Run> trials = DoubleStream.of(0, 0.5, 1)
                .mapToObj(share ->
                        problem.ranges().stream().collect(Collectors.toMap(Range::name, range -> range.at(share))))
                .distinct()
                .flatMap(point -> starts.stream().map(start -> new Run(point, start, trial)))
                .toList();
        prepared = PreparedExperiment.of(this::experiment, trials, trial, new ExactEngine(), progress);
        flopsPerCrystallite = Math.max(1, prepared.plan(trials).flops() * starts.size() / trials.size() / trial.size());
    }

    private Experiment experiment(Run run) {
        Experiment whole = problem.experiment(shapes, run.point)
                .observing(run.start, detected)
                .withPowder(run.powder);
        return whole.hasStages() ? whole : whole.withTimesS(whole.durationS());
    }

    /** The crystallites that the experiment lists, which then serve in place of any other. */
    Optional<Powder> ownPowder() {
        return ownPowder;
    }

    /** The counted work of all transfers at one point, for one crystallite. */
    double flopsPerCrystallite() {
        return flopsPerCrystallite;
    }

    /** The largest error of the time steps so far. */
    double stepError() {
        return stepError;
    }

    /** For each point, the wanted transfers and then those to hold at zero. */
    List<double[]> at(List<Map<String, Double>> points, Powder powder, Progress progress) {
        Experiment centre = problem.experiment(shapes, problem.centre());
        Powder used = ownPowder.orElse(
                DefaultPowder.isAnisotropic(problem.experiment(shapes, points.get(0))
                                        .system())
                                || DefaultPowder.isAnisotropic(centre.system())
                        ? powder
                        : Powder.spiral(1));
        int portion = centre.probe().equals(Probe.IDEAL) ? PORTION : PORTION / 8;
        List<double[]> values = new ArrayList<>();
        for (int first = 0; first < points.size(); first += portion) {
            List<Map<String, Double>> own = points.subList(first, Math.min(points.size(), first + portion));
            List<Simulation> results = prepared.evaluate(
                    own.stream()
                            .flatMap(point -> starts.stream().map(start -> new Run(point, start, used)))
                            .toList(),
                    progress.part(
                            "verifying",
                            (double) first / points.size(),
                            (double) (first + own.size()) / points.size()));
            stepError = Math.max(stepError, results.get(0).estimatedError());
            for (int point = 0; point < own.size(); point++) {
                int offset = point * starts.size();
                values.add(transfers.stream()
                        .mapToDouble(transfer -> Arrays.stream(results.get(offset + starts.indexOf(transfer.start()))
                                        .signals()
                                        .get(detected.indexOf(transfer.detect()))
                                        .re())
                                .average()
                                .orElseThrow())
                        .toArray());
            }
        }
        return values;
    }
}
