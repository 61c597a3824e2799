/**
 * The ensemble that a shape must serve, and the time axis on which its members run. Start at {@code ParameterPool}.
 *
 * <p>A {@code Member} is one crystallite at one point of the ranges, in one place of the coil. {@code MemberSampler} draws
 * them, and a {@code Batch} computes their figures and gradients. {@code TimeGrid} cuts the experiment into steps, and
 * {@code StepRf} maps the free slices onto those steps and gradients back.
 */
@NullMarked
package org.spinframe.optimize.ensemble;

import org.jspecify.annotations.NullMarked;
