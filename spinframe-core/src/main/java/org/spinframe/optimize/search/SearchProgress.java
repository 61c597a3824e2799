package org.spinframe.optimize.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.optimize.SearchState;

/** The values that change during an {@link AdamSearch}, and their form as a {@link SearchState}. */
final class SearchProgress {
    long rounds;
    double fraction;

    /** The rounds since the leg began. */
    double legRounds;

    /** By how much the coarsest time steps are divided. */
    int fineness = 1;

    final double[] variables;
    final double[] firstMoment;
    final double[] secondMoments;
    double[] best;
    double bestRating;
    final List<Double> ratedRounds = new ArrayList<>();
    final List<Double> ratings = new ArrayList<>();

    /** For the worst case, each point's running mean, the samples in it, and its emphasis. */
    double[] runningMeans;

    double[] samples;
    double[] emphasis;

    /** Before the first round. */
    SearchProgress(double[] variables, int elements, int points) {
        this.variables = variables;
        best = variables.clone();
        firstMoment = new double[variables.length];
        secondMoments = new double[elements];
        runningMeans = new double[points];
        samples = new double[points];
        emphasis = new double[points];
    }

    SearchProgress(SearchState state, int size, int elements, int points) {
        rounds = state.rounds();
        fraction = state.fraction();
        legRounds = state.get("leg_rounds", 1)[0];
        fineness = Checks.count("the stored fineness", (long) state.get("fineness", 1)[0], 1, 1024);
        variables = state.get("variables", size);
        firstMoment = state.get("first_moment", size);
        secondMoments = state.get("second_moments", elements);
        best = state.get("best", size);
        bestRating = state.get("best_rating", 1)[0];
        Arrays.stream(state.ratedRounds()).forEach(ratedRounds::add);
        Arrays.stream(state.ratings()).forEach(ratings::add);
        runningMeans = state.get("running_means", points);
        samples = state.get("samples", points);
        emphasis = state.get("emphasis", points);
    }

    /** Begins another leg from some variables. */
    void restart(double[] from) {
        System.arraycopy(from, 0, variables, 0, variables.length);
        Arrays.fill(firstMoment, 0);
        Arrays.fill(secondMoments, 0);
        legRounds = 0;
    }

    SearchState state() {
        Map<String, double[]> values = new LinkedHashMap<>();
        values.put("rounds", new double[] {(double) rounds});
        values.put("fraction", new double[] {fraction});
        values.put("leg_rounds", new double[] {legRounds});
        values.put("fineness", new double[] {fineness});
        values.put("best_rating", new double[] {bestRating});
        values.put(
                "rated_rounds",
                ratedRounds.stream().mapToDouble(Double::doubleValue).toArray());
        values.put("ratings", ratings.stream().mapToDouble(Double::doubleValue).toArray());
        values.put("second_moments", secondMoments);
        values.put("running_means", runningMeans);
        values.put("samples", samples);
        values.put("emphasis", emphasis);
        values.put("variables", variables);
        values.put("first_moment", firstMoment);
        values.put("best", best);
        return new SearchState(values);
    }
}
