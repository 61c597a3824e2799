package org.spinframe.optimize;

import java.util.List;
import java.util.function.Consumer;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.optimize.grape.TransferBatch;
import org.spinframe.optimize.magnus.MagnusBatch;
import org.spinframe.optimize.search.AdamSearch;
import org.spinframe.optimize.search.Controls;
import org.spinframe.optimize.search.Objective;
import org.spinframe.optimize.search.ProblemFingerprint;
import org.spinframe.optimize.search.SelectionRules;
import org.spinframe.sequence.Shape;

/**
 * The search for a {@link ControlProblem}'s shapes: gradient ascent on members of the ensemble that are drawn anew in each
 * round. Its work is counted and not timed, so the result depends on the problem, the effort and the seed alone.
 *
 * <pre>{@code
 * OptimalControl control = OptimalControl.of(problem, 1, 1);
 * List<Shape> shapes = control.shapes(control.run(control.start(), Progress.NONE, state -> {}));
 * double mean = Verification.of(problem, shapes, 1, Progress.NONE).mean();
 * }</pre>
 */
public final class OptimalControl {
    private final ControlProblem problem;
    private final ParameterPool pool;
    private final Controls controls;
    private final AdamSearch search;

    private OptimalControl(ControlProblem problem, double effort, long seed) {
        this.problem = problem;
        controls = new Controls(problem.elements());
        pool = new ParameterPool(problem);
        SelectionRules.require(problem, pool);
        search = new AdamSearch(
                problem,
                controls,
                new Objective(
                        problem,
                        pool,
                        problem.hamiltonian().isPresent()
                                ? MagnusBatch.factory(problem, pool)
                                : TransferBatch.factory(problem, pool)),
                effort,
                seed);
    }

    /**
     * Prepares a search, and refuses an aim that symmetry forbids.
     *
     * @param effort 1 for the usual work, from 0.001 to 1000
     */
    public static OptimalControl of(ControlProblem problem, double effort, long seed) {
        return new OptimalControl(problem, requireEffort(effort), seed);
    }

    /** Refuses an effort that no search takes. */
    public static double requireEffort(double effort) {
        if (!(effort >= 0.001 && effort <= 1000)) {
            throw new InvalidInputException(
                    "the effort is " + Text.number(effort), "Give one from 0.001 to 1000; 1 is usual");
        }
        return effort;
    }

    /** The state before the first round. */
    public SearchState start() {
        return search.start();
    }

    /** The state before the first round of a search that goes on from the best shapes of another on the same problem. */
    public SearchState startAfter(SearchState other) {
        return search.startAfter(other);
    }

    /**
     * Searches on from a state, to the end or until {@link Progress#isAskedToStop}.
     *
     * @param checkpoints is given the state now and then, and the last one
     */
    public SearchState run(SearchState from, Progress progress, Consumer<SearchState> checkpoints) {
        return search.run(from, progress, checkpoints);
    }

    /** The best shapes that a state has seen, one for each free element, within the limits and rounded as a file keeps them. */
    public List<Shape> shapes(SearchState state) {
        return controls.shapes(search.best(state));
    }

    /** A hash of the values that decide the problem, by which a stored state is known to be its own. */
    public String fingerprint() {
        return ProblemFingerprint.of(problem, pool);
    }
}
