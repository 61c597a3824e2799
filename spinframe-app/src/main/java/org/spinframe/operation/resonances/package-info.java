/**
 * {@code spinframe resonances}: a sequence's cycle, effective fields, resonance conditions and scaling factors. Start with
 * {@link org.spinframe.operation.resonances.ResonancesOperation}.
 */
@NullMarked
package org.spinframe.operation.resonances;

import org.jspecify.annotations.NullMarked;
