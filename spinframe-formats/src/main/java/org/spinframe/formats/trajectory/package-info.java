/**
 * The motion of a spin's interaction frame, a(t), and its spectrum A(f), as CSV with one column for each element of the
 * 3 × 3 matrix. {@code TrajectoryFile} reads and writes both.
 */
@NullMarked
package org.spinframe.formats.trajectory;

import org.jspecify.annotations.NullMarked;
