/** Spectra in the Core Scientific Dataset Model. */
@NullMarked
package org.spinframe.formats.csdm;

import org.jspecify.annotations.NullMarked;
