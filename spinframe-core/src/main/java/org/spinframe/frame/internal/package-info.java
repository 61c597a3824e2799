/**
 * The rotations of interaction frames, as the theories use them. Not part of the API.
 *
 * <p>Start at {@code SpinField}, the field that turns one spin's frame, which integrates the Bloch equation for it.
 * {@code FrameWalk} does so for several spins at once, and samples functions of their rotations for quadrature.
 */
@NullMarked
package org.spinframe.frame.internal;

import org.jspecify.annotations.NullMarked;
