package org.spinframe.optimize.ensemble;

import java.util.List;

/** Computes the values of several members of an ensemble, and then the gradient of any weighted sum of them. For one thread. */
public interface Batch {
    /** Makes batches. */
    @FunctionalInterface
    interface Factory {
        /** For the members of one of the {@link ParameterPool}'s groups, with the coarsest time steps divided by a fineness. */
        Batch create(int group, int fineness);
    }

    /** The number of members that it takes. */
    int size();

    /** The counted work of values and gradient, in units that take about a nanosecond on one core. */
    double cost();

    /**
     * Each member's values.
     *
     * @param rf the x and y components of every free slice, in Hz
     */
    double[][] values(List<Member> members, double[] rf);

    /** Adds the gradient of Σ weight · value with respect to the rf, once after each call of {@link #values}. */
    void addGradient(double[][] weights, double[] gradient);
}
