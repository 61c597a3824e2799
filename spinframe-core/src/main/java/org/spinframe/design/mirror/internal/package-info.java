/** Not API. */
@NullMarked
package org.spinframe.design.mirror.internal;

import org.jspecify.annotations.NullMarked;
