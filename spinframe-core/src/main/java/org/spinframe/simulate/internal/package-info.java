/**
 * What the approximate engines share. {@code Refinement} raises an engine's accuracy level by level, and measures its
 * error against the exact engine. Not part of the API.
 */
@NullMarked
package org.spinframe.simulate.internal;

import org.jspecify.annotations.NullMarked;
