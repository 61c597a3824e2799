/**
 * Runs compiled programs over a powder. Start at {@code PowderIntegration}.
 *
 * <p>It has {@code StepDoubling} choose the time step on a sample of crystallites, cuts the powder into batches, lets a
 * {@code ProgramInterpreter} run each, and adds their signals in a fixed order. {@code ExactPropagators} and {@code
 * HeisenbergOperator} run the same programs for callers that want matrices and not signals.
 */
@NullMarked
package org.spinframe.simulate.exact.run;

import org.jspecify.annotations.NullMarked;
