/**
 * What the approximate engines share. {@code Refinement} raises an engine's accuracy level by level, and measures its
 * error against the exact engine. {@code PhaseAxis} holds a Fourier series by its values on a grid. Not part of the API.
 */
@NullMarked
package org.spinframe.simulate.internal;

import org.jspecify.annotations.NullMarked;
