/**
 * What the exact engine simulates, before any arithmetic. Start at {@code Ensemble}: experiments that share their rf
 * and so can run side by side.
 *
 * <p>Its {@code BlockStructure} splits the Hilbert space by conserved quantities, and splits the Hamiltonian into a
 * diagonal and {@code TwoLevelTerm}s, whose exponentials have closed forms. {@code FourierCoefficients} holds their
 * sizes for a batch of crystallites, and {@code CostModel} says how many steps a stretch of rf needs and what they
 * cost.
 */
@NullMarked
package org.spinframe.simulate.exact.model;

import org.jspecify.annotations.NullMarked;
