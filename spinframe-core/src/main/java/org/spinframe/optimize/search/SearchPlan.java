package org.spinframe.optimize.search;

import java.util.List;
import org.spinframe.optimize.FreeElement;

/**
 * How a search spends its work: the batches of a round, how far a round takes it, and its legs.
 *
 * <p>Few slices make for many poor maxima. Such a search spends its first half on trials from different random starts, and
 * its second on the best of them. In a trial the ranges grow from their middles: a shape that is widened
 * bit by bit does not get caught with a part of them on the wrong side. Any other search has one leg, and the whole ranges from
 * the start, since many slices do better so.
 */
final class SearchPlan {
    /** The work of effort 1, as {@link Batch#cost} counts it, and the most rounds that it takes. */
    private static final double WORK = 1e11;

    private static final double MOST_ROUNDS = 30_000;

    /** A problem so large that the work gives fewer rounds takes longer instead. */
    private static final double FEWEST_ROUNDS = 300;

    /** A round has as many batches as leave so many rounds, within these bounds. */
    private static final double ENOUGH_ROUNDS = 8000;

    private static final int FEWEST_BATCHES = 2;
    private static final int MOST_BATCHES = 8;

    /** There are trials with up to so many slices in all, each of at least so many rounds. */
    private static final int FEW_SLICES = 400;

    private static final double TRIAL_ROUNDS = 1500;
    private static final int MOST_TRIALS = 16;

    /** The share of a leg in which the step rises, and that in which the ranges grow. */
    private static final double WARM_UP = 0.2;

    private static final double GROWTH = 0.4;

    /** A shape that is given, or that a trial found, is near a maximum which the full step would leave. */
    private static final double STEP_FROM_GIVEN = 0.7;

    private static final double STEP_FROM_TRIAL = 0.4;

    /** The share of a leg in which the price of leaks rises. */
    private static final double TIGHTENING = 0.6;

    final int batches;
    private final int trials;
    private final double effort;
    private final boolean given;
    private final boolean few;

    /** Takes the counted work of one batch at the coarsest time steps. */
    SearchPlan(List<FreeElement> elements, double cost, double effort) {
        this.effort = effort;
        given = elements.stream().anyMatch(element -> element.start().isPresent());
        few = !given && elements.stream().mapToInt(FreeElement::slices).sum() <= FEW_SLICES;
        double affordable = effort * WORK / cost / (few ? MOST_ROUNDS / 2 : ENOUGH_ROUNDS);
        batches = Integer.highestOneBit((int) Math.max(FEWEST_BATCHES, Math.min(MOST_BATCHES, affordable)))
                * (int) Math.max(1, Math.sqrt(effort));
        int fitting = (int) Math.min(MOST_TRIALS, 0.5 / share(cost) / TRIAL_ROUNDS);
        trials = few && fitting >= 2 ? fitting : 0;
    }

    /** The share of the search that one round is, given the work of a batch. */
    double share(double cost) {
        double share =
                Math.max(cost * batches / (effort * WORK), 1 / (MOST_ROUNDS * Math.min(effort, Math.sqrt(effort))));
        return Math.min(share, 1 / Math.max(10, FEWEST_ROUNDS * effort));
    }

    /** The leg in which a fraction of the search lies, counted from 0. */
    int leg(double fraction) {
        return (int) Math.min(trials, 2 * trials * fraction);
    }

    boolean isLastLeg(double fraction) {
        return leg(fraction) == trials;
    }

    private double withinLeg(double fraction) {
        return trials == 0 ? fraction : isLastLeg(fraction) ? 2 * fraction - 1 : 2 * trials * fraction - leg(fraction);
    }

    private boolean startsNearMaximum(double fraction) {
        return given || (trials > 0 && isLastLeg(fraction));
    }

    /** The factor on the step: it rises at first, since noise would drown a transfer that has hardly begun, and then falls. */
    double step(double fraction) {
        double within = withinLeg(fraction);
        return Math.min(1, 0.1 + within / WARM_UP)
                * (1 + StrictMath.cos(Math.PI * within))
                / 2
                * (given ? STEP_FROM_GIVEN : startsNearMaximum(fraction) ? STEP_FROM_TRIAL : 1);
    }

    /** How far from their middles the ranges count, from 0 to 1. */
    double reach(double fraction) {
        return !few || startsNearMaximum(fraction) ? 1 : Math.min(1, withinLeg(fraction) / GROWTH);
    }

    /** How much leaks count, from 0 to 1. In full from the start, they would keep any transfer from growing. */
    double strictness(double fraction) {
        return trials > 0 && isLastLeg(fraction) ? 1 : Math.min(1, withinLeg(fraction) / TIGHTENING);
    }
}
