/**
 * Average Hamiltonian theory in a basis of irreducible spherical tensor operators, without matrices. Start at
 * {@code MagnusExpansion}. Not part of the API.
 *
 * <p>The Hamiltonian is a sum of {@code TensorTerm}s: each is a spin operator times a Fourier series in the rotor
 * phase, whose coefficients depend on the crystallite. Order n of the effective Hamiltonian is thus a polynomial of
 * degree n in those coefficients, with spin operators for its own coefficients. It is held as a flat array, laid out by
 * an {@code OperatorSpace}, so that the integrals over time are done once for a whole powder.
 *
 * <p>{@code FrameHamiltonian} samples H̃(t), and {@code MagnusExpansion} integrates its nested {@code Commutator}s.
 * {@code SpatialContraction} then puts in one crystallite's coefficients. {@code BasisExpansion} labels the result as
 * product operators, and {@code MatrixRepresentation} writes it as a matrix. Throughout, {A, B} stands for −i[A, B],
 * which is Hermitian if A and B are.
 */
@NullMarked
package org.spinframe.effective.internal;

import org.jspecify.annotations.NullMarked;
