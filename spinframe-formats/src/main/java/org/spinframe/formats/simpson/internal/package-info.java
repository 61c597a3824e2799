/**
 * What the import and the export both need to know of SIMPSON: {@code SimpsonIsotopes} says where its magnetogyric
 * ratios differ from Spinframe's. Not part of the API.
 */
@NullMarked
package org.spinframe.formats.simpson.internal;

import org.jspecify.annotations.NullMarked;
