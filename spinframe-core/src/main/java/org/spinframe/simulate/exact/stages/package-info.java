/**
 * Experiments in stages, simulated on the density matrix, because filters are not unitary. Start at {@code StagedLanes}.
 *
 * <p>{@code StageCompiler} turns the stages of many experiments and phase-cycle steps into one {@code ExpressionGraph}, in
 * which whatever they have in common is one node. The graph's leaves are the propagators of stretches of rf. {@code
 * SequenceFamily} collects those that are beginnings of one sequence, and the engine for single sequences computes them
 * together, with all its shortcuts. {@code GraphEvaluation} then runs the graph on {@code OperatorBatch}es.
 */
@NullMarked
package org.spinframe.simulate.exact.stages;

import org.jspecify.annotations.NullMarked;
