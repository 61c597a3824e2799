/**
 * Interaction frames: from the rf to a spin's motion and its spectrum, and back. Start at {@code Trajectory}.
 *
 * <p>A {@code Frame} says what the interaction frame follows. A trajectory is the 3 × 3 rotation a(t) that this frame
 * applies to one spin's operators, and a {@code TrajectorySpectrum} is its Fourier transform. The way back starts at
 * {@code SampledTrajectory}, which gives the {@code FieldSlices} that cause a wanted a(t). {@code SingleAxis} is the
 * simple case of rf along ±x.
 */
@NullMarked
package org.spinframe.frame;

import org.jspecify.annotations.NullMarked;
