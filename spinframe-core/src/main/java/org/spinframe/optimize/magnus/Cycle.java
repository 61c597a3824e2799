package org.spinframe.optimize.magnus;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.ensemble.TimeGrid;

/**
 * The stretch of an experiment over which its Hamiltonian is averaged: from its first free slice on.
 *
 * @param events its steps and ideal pulses
 * @param firstStep the place of its first step among all of the grid
 */
record Cycle(List<TimeGrid.Event> events, int firstStep) {
    static Cycle of(ControlProblem problem, TimeGrid grid) {
        int first = IntStream.range(0, grid.steps().size())
                .filter(index -> Collections.max(grid.steps().get(index).slices()) >= 0)
                .findFirst()
                .orElseThrow();
        TimeGrid.Step opening = grid.steps().get(first);
        double durationS = problem.hamiltonian().orElseThrow().cycleS().orElseGet(() -> elementOf(
                        problem, Collections.max(opening.slices()))
                .durationS());
        List<TimeGrid.Event> events = new ArrayList<>();
        for (TimeGrid.Event event : grid.events()
                .subList(grid.events().indexOf(opening), grid.events().size())) {
            if (event instanceof TimeGrid.Filter) {
                break;
            }
            events.add(event);
            if (event instanceof TimeGrid.Step step
                    && Math.abs((step.startS() + step.lengthS() - opening.startS()) / durationS - 1) < 1e-7) {
                return new Cycle(events, first);
            }
        }
        throw new InvalidInputException(
                "the cycle of " + Text.duration(durationS)
                        + " does not end where a slice or a pulse does, before any filter",
                "Give the time in which the free elements are played once");
    }

    private static FreeElement elementOf(ControlProblem problem, int slice) {
        int first = 0;
        for (FreeElement element : problem.elements()) {
            first += element.slices();
            if (slice < first) {
                return element;
            }
        }
        throw new IllegalArgumentException("there is no slice " + slice);
    }

    List<TimeGrid.Step> steps() {
        return events.stream()
                .flatMap(event -> event instanceof TimeGrid.Step step ? Stream.of(step) : Stream.empty())
                .toList();
    }
}
