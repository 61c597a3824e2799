/**
 * {@code spinframe invert}: the rf that makes a given trajectory. Start with {@link
 * org.spinframe.operation.invert.InvertOperation}.
 */
@NullMarked
package org.spinframe.operation.invert;

import org.jspecify.annotations.NullMarked;
