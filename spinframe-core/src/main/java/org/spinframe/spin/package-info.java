/**
 * Nuclei, their interactions and the operators that act on them. Start at {@code SpinSystem}, which is made by its
 * builder.
 *
 * <p>It lists {@code Spin}s, each of an {@code Isotope}, and the {@code Interaction}s among them. An anisotropic
 * interaction has a {@code Tensor}, oriented by {@code EulerAngles}. An {@code Operator} says what an experiment starts
 * with or detects, and can be parsed from text. All of these are descriptions: the engines make the matrices.
 */
@NullMarked
package org.spinframe.spin;

import org.jspecify.annotations.NullMarked;
