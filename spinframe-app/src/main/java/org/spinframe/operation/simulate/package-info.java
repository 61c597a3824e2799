/**
 * {@code spinframe simulate}: signals over time, their spectra and quasi-energies. Start with {@link
 * org.spinframe.operation.simulate.SimulateOperation}.
 */
@NullMarked
package org.spinframe.operation.simulate;

import org.jspecify.annotations.NullMarked;
