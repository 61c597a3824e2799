/**
 * {@code spinframe trajectory}: a spin's motion a(t) in an interaction frame, and its spectrum A(f). Start with {@link
 * org.spinframe.operation.trajectory.TrajectoryOperation}.
 */
@NullMarked
package org.spinframe.operation.trajectory;

import org.jspecify.annotations.NullMarked;
