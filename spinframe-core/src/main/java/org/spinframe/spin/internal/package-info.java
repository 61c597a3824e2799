/**
 * Spin operators as matrices, for the engines. Not part of the API.
 *
 * <p>Start at {@code ZeemanBasis}, which numbers the product states. {@code SparseOperator} holds an operator's
 * elements in that basis, and {@code SpinRotations} gives the propagator of a rotation of each spin. Code that treats
 * each kind of interaction in its own way implements {@code InteractionCases}, so that the compiler finds it when a
 * kind is added.
 */
@NullMarked
package org.spinframe.spin.internal;

import org.jspecify.annotations.NullMarked;
