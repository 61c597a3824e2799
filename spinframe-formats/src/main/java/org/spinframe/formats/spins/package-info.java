/** Spin systems from SIMPSON inputs, from crystal and molecular structures, and from calculated tensors. */
@NullMarked
package org.spinframe.formats.spins;

import org.jspecify.annotations.NullMarked;
