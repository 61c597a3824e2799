/**
 * Transfers and their exact gradients by the adjoint method, as in GRAPE (N. Khaneja et al., J. Magn. Reson. 172, 296).
 * Start at {@code AdjointSweep}.
 *
 * <p>The start operator's eigenvectors run forwards through Strang-split steps, and then backwards beside their adjoint
 * states. Every factor is unitary, so no trajectory is stored. A lane is one eigenvector of one member, at one step of the
 * {@code FilterCycle} that stands in for any filters; lanes lie side by side in arrays of single precision, so that
 * {@code LaneLoops} vectorise. {@code Sector} confines the work to the states that are connected, and
 * {@code TransferBatch} adds up sectors and the steps of a phase cycle.
 */
@NullMarked
package org.spinframe.optimize.grape;

import org.jspecify.annotations.NullMarked;
