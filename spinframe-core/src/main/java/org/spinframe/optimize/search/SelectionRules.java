package org.spinframe.optimize.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.CoherencePathways;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.experiment.internal.Term;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.Transfer;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.optimize.ensemble.TimeGrid;
import org.spinframe.optimize.grape.TransferBatch;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/** Refuses, before any search, a problem whose aim no shape can meet. */
public final class SelectionRules {
    private SelectionRules() {}

    public static void require(ControlProblem problem, ParameterPool pool) {
        SpinSystem system = pool.centre().system();
        for (Transfer transfer : problem.allTransfers()) {
            Observables.of(pool.centre().observing(transfer.start(), List.of(transfer.detect())));
        }
        requirePlayed(problem, pool);
        int[] clusters = clusters(pool);
        for (Transfer transfer : problem.transfers()) {
            if (Collections.disjoint(supports(transfer.start(), clusters), supports(transfer.detect(), clusters))
                    && isPlain(transfer.start())
                    && isPlain(transfer.detect())) {
                throw new InvalidInputException(
                        "no shape can make the transfer " + transfer + ": no chain of couplings joins its spins",
                        "Give them positions or a coupling");
            }
            if (!TransferBatch.canChange(problem, pool, transfer)) {
                List<String> idle = system.isotopes().stream()
                        .filter(isotope -> !pool.centre().timelines().irradiates(isotope))
                        .map(Isotope::name)
                        .toList();
                throw new InvalidInputException(
                        "symmetry forbids any shape to change the transfer " + transfer
                                + (idle.isEmpty()
                                        ? ""
                                        : ": without rf, the total Iz of " + String.join(" and of ", idle)
                                                + " is conserved"),
                        idle.isEmpty()
                                ? "Choose other operators"
                                : "Add a free element on that channel, or choose other operators");
            }
        }
        CoherencePathways.emptyFilter(pool.centre()
                        .observing(
                                problem.transfers().get(0).start(),
                                List.of(problem.transfers().get(0).detect())))
                .ifPresent(found -> {
                    throw new InvalidInputException(
                            "a filter keeps nothing whatever the shapes are: " + found.reason(), "Check its orders");
                });
    }

    private static void requirePlayed(ControlProblem problem, ParameterPool pool) {
        List<TimeGrid> grids =
                TimeGrid.of(problem.elements(), pool.groups().get(pool.groups().size() / 2), 1);
        int first = 0;
        for (FreeElement element : problem.elements()) {
            int slice = first;
            int channel = grids.get(0).channels().indexOf(element.isotope());
            if (channel < 0
                    || grids.stream()
                            .flatMap(grid -> grid.steps().stream())
                            .noneMatch(step -> step.slices().get(channel) == slice)) {
                throw new InvalidInputException(
                        "a free element on " + element.isotope() + " is never played",
                        "Repeat it at least once, or leave it out");
            }
            first += element.slices();
        }
    }

    /** For each spin, the lowest place among those that couplings join it to. */
    private static int[] clusters(ParameterPool pool) {
        int[] clusters =
                IntStream.range(0, pool.centre().system().spins().size()).toArray();
        pool.points().stream()
                .flatMap(point -> point.terms().stream())
                .filter(Term::isPair)
                .forEach(term -> {
                    int low = Math.min(clusters[term.first()], clusters[term.second()]);
                    int high = Math.max(clusters[term.first()], clusters[term.second()]);
                    Arrays.setAll(clusters, spin -> clusters[spin] == high ? low : clusters[spin]);
                });
        return clusters;
    }

    /** The clusters on which each of an operator's products acts. No evolution changes those. */
    private static List<Set<Integer>> supports(Operator operator, int[] clusters) {
        return operator.products().stream()
                .map(product -> product.factors().stream()
                        .map(factor -> clusters[factor.spin()])
                        .collect(Collectors.toSet()))
                .toList();
    }

    /** Whether no product has a spin twice, which might leave the identity there. */
    private static boolean isPlain(Operator operator) {
        return operator.products().stream()
                .allMatch(product -> product.factors().stream()
                                .map(Operator.Factor::spin)
                                .distinct()
                                .count()
                        == product.factors().size());
    }
}
