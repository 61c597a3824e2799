/**
 * {@code spinframe shape}: shows an rf shape, or converts it. Start with {@link
 * org.spinframe.operation.shape.ShapeOperation}.
 */
@NullMarked
package org.spinframe.operation.shape;

import org.jspecify.annotations.NullMarked;
