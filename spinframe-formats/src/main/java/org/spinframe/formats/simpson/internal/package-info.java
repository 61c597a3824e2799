/** What the import and the export both need to know of SIMPSON. */
@NullMarked
package org.spinframe.formats.simpson.internal;

import org.jspecify.annotations.NullMarked;
