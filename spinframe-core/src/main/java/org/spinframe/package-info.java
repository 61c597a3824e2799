/** What every part of the library shares: its error for bad input, progress reporting, and numbers as messages show them. */
@NullMarked
package org.spinframe;

import org.jspecify.annotations.NullMarked;
