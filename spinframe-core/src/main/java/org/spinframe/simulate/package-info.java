/**
 * Exact simulation, and what is built on it. Start at {@code ExactEngine}, which simulates one experiment to a
 * tolerance.
 *
 * <p>{@code PreparedExperiment} fixes the powder and the time step once, for work that evaluates many similar
 * experiments. {@code Scan} runs a grid of them, and {@code ScanChunks} cuts that work into parts that can be resumed
 * or sent to a cluster. {@code Spectrum} is a signal's Fourier transform, and {@code Aliasing} checks its sampling.
 * {@code ZeroQuantumLine} gives the line shape that sets the rate of spin diffusion between two spins.
 */
@NullMarked
package org.spinframe.simulate;

import org.jspecify.annotations.NullMarked;
