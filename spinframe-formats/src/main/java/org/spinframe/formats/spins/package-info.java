/**
 * Spin systems from other programs' files. Start at {@code SpinFile}, which tells the format by the content and gives
 * the keys of an experiment file.
 *
 * <p>Readers of structures and of calculated tensors ({@code Cif}, {@code Pdb}, {@code Xyz}, {@code Magres},
 * {@code Gaussian}, {@code Orca}) each fill a {@code Structure}. {@code AtomSelection} picks the spins from it as the
 * {@code ImportOptions} ask, with their images under the crystal's symmetry, and {@code Interactions} writes their
 * shifts and couplings into a {@code Draft} of the experiment file. {@code SimpsonInput} fills such a draft directly,
 * without running any Tcl.
 */
@NullMarked
package org.spinframe.formats.spins;

import org.jspecify.annotations.NullMarked;
