/**
 * What is to be simulated, and what comes of it. Start at {@code Experiment}, which joins a spin system, its
 * {@code Spinning}, an rf sequence, a powder and what is observed.
 *
 * <p>An {@code Engine} turns an experiment into a {@code Simulation}: one {@code Signal} for each detected operator,
 * with estimates of the errors. An {@code RfProfile} averages over uneven rf, and a {@code ScanGrid} of
 * {@code ScanAxis} values describes a family of experiments. An experiment may also run in {@code Stage}s, with
 * {@code IdealPulse}s and filters on {@code CoherenceOrders}.
 */
@NullMarked
package org.spinframe.experiment;

import org.jspecify.annotations.NullMarked;
