/**
 * SIMPSON's files of what an experiment is averaged over. {@code CrystalFile} has the crystallites of a powder, and
 * {@code RfProfileFile} the distribution of rf amplitudes. Both are tables of numbers under a count, and either can be
 * read first.
 */
@NullMarked
package org.spinframe.formats.averaging;

import org.jspecify.annotations.NullMarked;
