/**
 * {@code spinframe effective}: effective Hamiltonians by continuous or by standard Floquet theory, with how far to trust them.
 * Start with {@link org.spinframe.operation.effective.EffectiveOperation}.
 */
@NullMarked
package org.spinframe.operation.effective;

import org.jspecify.annotations.NullMarked;
