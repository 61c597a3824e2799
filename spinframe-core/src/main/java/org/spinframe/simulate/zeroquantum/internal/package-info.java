/**
 * The zero-quantum line of a spin pair, which is the power spectrum of S₁⁺S₂⁻ as the other interactions and the rf move
 * it. Start at {@code ZeroQuantumAverage}. Not part of the API.
 *
 * <p>{@code ZeroQuantumPair} takes the pair's own flip-flop coupling and shift difference out of the experiment.
 * {@code ZeroQuantumSampler} follows the operator in time for each crystallite, and adds its {@code PowerSpectra} into
 * {@code ZeroQuantumSums}. {@code ZeroQuantumResolution} chooses the sampling and the time steps, and
 * {@code RandomisedSpirals} gives the powders whose scatter measures the powder's error.
 */
@NullMarked
package org.spinframe.simulate.zeroquantum.internal;

import org.jspecify.annotations.NullMarked;
