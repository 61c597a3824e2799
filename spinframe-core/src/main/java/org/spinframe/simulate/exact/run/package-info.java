/**
 * Runs compiled programs for batches of crystallites. Start at {@code LaneSimulation}.
 *
 * <p>{@code LaneLayout} cuts the powder into batches, {@code StepDoubling} chooses the time step on a sample of crystallites, and a {@code ProgramInterpreter} runs each batch. {@code ExactPropagators} and {@code
 * HeisenbergOperator} run the same programs for callers that want matrices and not signals.
 */
@NullMarked
package org.spinframe.simulate.exact.run;

import org.jspecify.annotations.NullMarked;
