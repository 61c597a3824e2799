/**
 * The stochastic gradient ascent behind {@code OptimalControl}. Start at {@code AdamSearch}.
 *
 * <p>The ensemble is the powder times the ranges times the rf profile, and is far too large to run in each round. So
 * {@code Objective} draws fresh members of it, has a {@code Batch} compute their figures and gradients, and weights those
 * by the aim. {@code Controls} turns the search's variables into rf, and {@code ShapeLimits} keeps each element within its
 * limits by projection.
 */
@NullMarked
package org.spinframe.optimize.search;

import org.jspecify.annotations.NullMarked;
