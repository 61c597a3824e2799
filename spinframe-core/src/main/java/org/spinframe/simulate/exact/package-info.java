/**
 * The inside of the exact engine, which integrates the Schrödinger equation for the propagator U(t) by a split-operator
 * method. Not part of the API.
 *
 * <p>Each package uses only those before it. {@code model} describes what is to be simulated: the blocks of the Hilbert
 * space, the Hamiltonian's terms and what a step costs. {@code plan} compiles the rf sequence into a program that
 * reuses propagators. {@code kernel} does the arithmetic. {@code run} chooses the step, and runs the program for batches of crystallites. {@code stages} joins such propagators with ideal pulses and filters. Start reading at {@code PowderIntegration}. Under a probe,
 * {@code ProbedLanes} runs each volume element on the rf that {@code FeltRf} says it feels.
 *
 * <p>Throughout, a lane is one crystallite of one variant of the Hamiltonian. Lanes lie side by side in arrays, so that
 * one vector instruction advances several.
 */
@NullMarked
package org.spinframe.simulate.exact;

import org.jspecify.annotations.NullMarked;
