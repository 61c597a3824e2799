/**
 * How an amplitude-modulated MIRROR shape is found. Proton rf recouples two spins when its amplitude meets a
 * {@code SidebandCondition} with their shift difference, so a shape is an {@code AmplitudeSweep} through the wanted
 * conditions. Start at {@code StationaryPhase}, the analytic recipe for that sweep. Not part of the API.
 *
 * <p>{@code SweepOptimiser} does better: it starts from the amplitudes that {@code ResonancePredictor} expects, and
 * varies a {@code SweepParametrisation} to maximise the {@code TransferObjective}, as computed by
 * {@code TransferSimulator}. {@code SweepDiscretisation} cuts the sweep into slices, {@code ProfileSimulator} checks
 * the result, and {@code DesignWarnings} puts its faults into words. If it transfers next to nothing,
 * {@code DurationSearch} finds a duration that would do.
 */
@NullMarked
package org.spinframe.design.mirror.internal;

import org.jspecify.annotations.NullMarked;
