/**
 * {@code spinframe optimize}: optimal-control shapes for an experiment's free elements, or for a ready task.
 * {@code SearchRunner} runs or resumes the search, and {@code OptimizeResult} verifies and analyses its shapes.
 */
@NullMarked
package org.spinframe.operation.optimize;

import org.jspecify.annotations.NullMarked;
