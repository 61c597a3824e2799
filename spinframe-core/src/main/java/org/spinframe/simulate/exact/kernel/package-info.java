/**
 * The arithmetic on propagators. Start at {@code SplitOperatorIntegrator}, which turns a stretch of rf into {@code
 * SplitFactor}s.
 *
 * <p>A {@code PropagatorKernel} applies those to a {@code PropagatorBatch}, and multiplies batches. Its two
 * implementations differ in what their innermost, vectorised loop runs over: crystallites for small blocks, and columns
 * for large ones.
 */
@NullMarked
package org.spinframe.simulate.exact.kernel;

import org.jspecify.annotations.NullMarked;
