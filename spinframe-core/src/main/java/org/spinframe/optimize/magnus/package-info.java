/**
 * An effective Hamiltonian's distance from a wanted one, and its exact gradient, from the spins' trajectories. Start at
 * {@code MagnusBatch}.
 *
 * <p>In the frame of the rf and the isotropic shifts, the Hamiltonian is a sum of {@code Modulations}: a spatial coefficient,
 * which depends on the crystallite alone, times a function of time, times a product operator of {@code PauliProducts}. So
 * the first two Magnus terms are polynomials in the spatial coefficients, and their mean square over the powder needs only
 * the {@code PowderMoments}, which are computed once. {@code FrameTrajectories} follows the spins.
 */
@NullMarked
package org.spinframe.optimize.magnus;

import org.jspecify.annotations.NullMarked;
