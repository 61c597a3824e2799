/**
 * Optimal control: rf shapes that do best over a powder and over ranges of offsets and rf. Start at
 * {@code OptimalControl}.
 *
 * <p>A {@code ControlProblem} is an experiment in which some shapes are {@code FreeElement}s, with the {@code Range}s
 * that it must work over and its aim: {@code Transfer}s, or a {@code HamiltonianAim}. A search passes through
 * {@code SearchState}s, from any of which it can resume. {@code Verification} then runs the shapes in the exact engine.
 */
@NullMarked
package org.spinframe.optimize;

import org.jspecify.annotations.NullMarked;
