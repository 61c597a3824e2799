/**
 * SIMPSON's files of what an experiment is averaged over, both tables of numbers under a count. Start at
 * {@code CrystalFile}, which reads and writes the crystallites of a powder. {@code RfProfileFile} does the same for a
 * distribution of rf amplitudes.
 */
@NullMarked
package org.spinframe.formats.averaging;

import org.jspecify.annotations.NullMarked;
