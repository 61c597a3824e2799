/**
 * {@code spinframe zq-line}: the zero-quantum line of a pair of like spins, and their exchange rate. Start with {@link
 * org.spinframe.operation.zeroquantum.ZeroQuantumOperation}.
 */
@NullMarked
package org.spinframe.operation.zeroquantum;

import org.jspecify.annotations.NullMarked;
