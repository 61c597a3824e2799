/**
 * Floquet theory of periodic sequences, in two parts that can be read apart.
 *
 * <p>To see what a sequence recouples, start at {@code Resonances}. {@code RfCycle} finds the rf's cycle and each
 * spin's effective field, {@code FourierSeries} expands the Hamiltonian in their harmonics and the rotor's, and
 * {@code ResonanceSearch} lists the {@code Condition}s that are met. {@code VanVleck} makes an effective Hamiltonian of
 * the same series. {@code Symmetry} and {@code ScalingFactor} cover the C and R sequences.
 *
 * <p>To see signals simulated, start at {@code FloquetEngine}. {@code PeriodicHamiltonian} gives the Fourier components
 * as matrices, {@code FloquetMatrix} is Shirley's matrix of them, and {@code QuasiEnergySolver} finds its eigenvalues.
 * {@code FloquetGrid} is that matrix on a {@code PhaseAxis} for each mode, where {@code FloquetPropagator} exponentiates it.
 */
@NullMarked
package org.spinframe.floquet;

import org.jspecify.annotations.NullMarked;
