package org.spinframe.optimize.search;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.spinframe.Progress;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.SearchState;

/**
 * Projected stochastic gradient ascent with Adam's moments (D. P. Kingma and J. Ba, arXiv:1412.6980), and a step that falls
 * along half a cosine. Each element has one second moment for all its slices, so that a step points along the gradient and
 * the projection onto the limits does not bias it.
 *
 * <p>The time steps start coarse, and are halved whenever that changes the figure. The search advances by counted work.
 */
public final class AdamSearch {

    /** A first step turns the spins by this many radians if its slices add up at random. */
    private static final double STEP_RAD = 2;

    /** It is at most this share of the peak amplitude. */
    private static final double STEP_OF_PEAK = 0.2;

    private static final double FIRST_DECAY = 0.98;
    private static final double SECOND_DECAY = 0.99;
    /** The share of a search over which the worst case's emphasis is averaged. */
    private static final double EMPHASIS_MEMORY = 0.2;

    private static final int CHECKPOINTS = 40;

    /** Halving the time steps may change the figure by this much, and by less from that fraction on. */
    private static final double EARLY_ERROR = 0.02;

    private static final double LATE_ERROR = 0.003;
    private static final double LATE = 0.7;
    private static final int FINEST = 16;
    private static final int RATINGS_A_CHECK = 4;

    /** The rounds that draw the members for ratings and for the check of the time steps. */
    private static final long RATING_ROUND = -1;

    private final ControlProblem problem;
    private final Controls controls;
    private final Objective objective;

    private final long seed;
    private final SearchPlan plan;

    public AdamSearch(ControlProblem problem, Controls controls, Objective objective, double effort, long seed) {
        this.problem = problem;
        this.controls = controls;
        this.objective = objective;

        this.seed = seed;
        plan = new SearchPlan(problem.elements(), objective.cost(1), effort);
    }

    private double[] startOf(int leg) {
        double[] variables = new double[controls.size()];
        Random random = new Random(seedOf(RATING_ROUND - 1 - leg));
        controls.elements.forEach(element -> element.start(variables, random));
        return variables;
    }

    public SearchState start() {
        return new SearchProgress(startOf(0), controls.elements.size(), objective.samples.length).state();
    }

    public SearchState startAfter(SearchState other) {
        return new SearchProgress(best(other), controls.elements.size(), objective.samples.length).state();
    }

    /** The variables with the best rating. */
    public double[] best(SearchState state) {
        return restored(state).best;
    }

    private SearchProgress restored(SearchState state) {
        return new SearchProgress(state, controls.size(), controls.elements.size(), objective.samples.length);
    }

    /** Runs on from a state. One search runs at a time, since the running means are the objective's. */
    public synchronized SearchState run(SearchState from, Progress progress, Consumer<SearchState> checkpoints) {
        SearchProgress now = restored(from);
        System.arraycopy(now.runningMeans, 0, objective.runningMeans, 0, now.runningMeans.length);
        System.arraycopy(now.samples, 0, objective.samples, 0, now.samples.length);
        System.arraycopy(now.emphasis, 0, objective.emphasis, 0, now.emphasis.length);
        Supplier<SearchState> state = () -> {
            now.runningMeans = objective.runningMeans;
            now.samples = objective.samples;
            now.emphasis = objective.emphasis;
            return now.state();
        };
        if (now.ratings.isEmpty()) {
            rate(now, 0);
        }
        while (now.fraction < 1 && !progress.isAskedToStop()) {
            progress.report("optimising", now.fraction);
            double before = now.fraction;
            advance(now);
            boolean legEnds = plan.leg(now.fraction) > plan.leg(before);
            if (legEnds || (int) (now.fraction * CHECKPOINTS) > (int) (before * CHECKPOINTS)) {
                rate(now, before);
                if (legEnds) {
                    now.restart(plan.isLastLeg(now.fraction) ? now.best : startOf(plan.leg(now.fraction)));
                    Arrays.fill(objective.samples, 0);
                    Arrays.fill(objective.emphasis, 0);
                }
                checkpoints.accept(state.get());
            }
        }
        if (now.fraction < 1) {
            checkpoints.accept(state.get());
        }
        return state.get();
    }

    private long seedOf(long round) {
        return new SplittableRandom(seed).nextLong() + round;
    }

    private void advance(SearchProgress now) {
        double[] rf = controls.rf(now.variables);
        double[] gradient = objective.gradient(
                rf,
                now.fineness,
                plan.batches,
                seedOf(now.rounds),
                plan.reach(now.fraction),
                plan.strictness(now.fraction));
        now.rounds++;
        now.legRounds++;
        double schedule = plan.step(now.fraction);
        for (int index = 0; index < controls.elements.size(); index++) {
            ShapeLimits limits = controls.elements.get(index);
            limits.pullBack(rf, gradient);
            double square = 0;
            for (int i = limits.first; i < limits.end; i++) {
                now.firstMoment[i] += (1 - FIRST_DECAY) * (gradient[i] - now.firstMoment[i]);
                square += gradient[i] * gradient[i] / (limits.end - limits.first);
            }
            now.secondMoments[index] += (1 - SECOND_DECAY) * (square - now.secondMoments[index]);
            double size = Math.sqrt(now.secondMoments[index] / (1 - StrictMath.pow(SECOND_DECAY, now.legRounds)));
            double step = schedule * stepHz(limits.element) / (1 - StrictMath.pow(FIRST_DECAY, now.legRounds)) / size;
            for (int i = limits.first; i < limits.end && size > 0; i++) {
                now.variables[i] += step * now.firstMoment[i];
            }
            limits.project(now.variables);
        }
        double share = plan.share(objective.cost(now.fineness));
        if (plan.reach(now.fraction) == 1) {
            objective.emphasiseLowest(Math.min(1, share / EMPHASIS_MEMORY));
        }
        now.fraction = Math.min(1, now.fraction + share);
    }

    private static double stepHz(FreeElement element) {
        double walk = STEP_RAD * Math.sqrt(element.slices()) / (2 * Math.PI * element.durationS());
        return Math.min(walk, STEP_OF_PEAK * element.maxAmplitudeHz());
    }

    private double mean(double[] variables, int fineness) {
        return objective.mean(controls.rf(variables), fineness, 4 * plan.batches, seedOf(RATING_ROUND));
    }

    /** Checks the time steps, rates the shapes on a fixed sample, and keeps them if they are the best so far. */
    private void rate(SearchProgress now, double before) {
        double mean = mean(now.variables, now.fineness);
        while (now.ratings.size() % RATINGS_A_CHECK == 0 && now.fineness < FINEST && now.fraction < 1) {
            double finer = mean(now.variables, 2 * now.fineness);
            if (Math.abs(finer - mean) <= (now.fraction < LATE ? EARLY_ERROR : LATE_ERROR)) {
                break;
            }
            now.bestRating += mean(now.best, 2 * now.fineness) - mean(now.best, now.fineness);
            now.fineness *= 2;
            objective.release(now.fineness);
            mean = finer;
        }
        double rating = mean - objective.shortfall();
        // The worst case is not known before the ranges have grown, and the first rating does not know it either.
        boolean known = !problem.isWorstCase() || plan.reach(before) == 1;
        if (now.ratings.isEmpty()
                || (known && (rating > now.bestRating || (problem.isWorstCase() && now.ratings.size() == 1)))) {
            now.bestRating = rating;
            now.best = now.variables.clone();
        }
        now.ratedRounds.add((double) now.rounds);
        now.ratings.add(rating);
    }
}
