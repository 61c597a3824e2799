/**
 * The effective Hamiltonian of any finite sequence, by Chávez and Ernst's continuous Floquet theory. Start at
 * {@code ContinuousFloquet}.
 *
 * <p>It takes an experiment into an interaction frame, and gives an {@code EffectiveHamiltonian}: a list of
 * {@code EffectiveTerm}s for each order, in an {@code OperatorBasis}. {@code Trust} says how well that describes the
 * whole sequence, and {@code HamiltonianSpectrum} is the Fourier transform that the theory rests on.
 * {@code EffectiveEngine} simulates signals with such Hamiltonians, window by window: {@code Windows} sorts those by
 * shape, {@code SharedIntegrals} integrates each shape once, and {@code WindowedPropagation} multiplies them.
 * {@code TimeDependentHamiltonian}
 * applies the same theory to any matrices.
 */
@NullMarked
package org.spinframe.effective;

import org.jspecify.annotations.NullMarked;
