/**
 * Rf sequences. Start at {@code PulseSequence}, which has one timeline for each isotope.
 *
 * <p>A timeline is a list of {@code Element}s: pulses, delays, ramps, {@code Shape}s and repeats of other elements.
 * Repeats stay as they are written, which lets the engines reuse their propagators. {@code Recoupling},
 * {@code Decoupling} and {@code SymmetrySequences} build the sequences that are known by name from those same elements.
 */
@NullMarked
package org.spinframe.sequence;

import org.jspecify.annotations.NullMarked;
