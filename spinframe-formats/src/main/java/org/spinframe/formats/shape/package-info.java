/**
 * Rf shapes as Bruker, Varian/Agilent and SIMPSON files and as CSV. Start at {@code ShapeFile}, the one form that all
 * are read into and written from.
 *
 * <p>The content tells the format. {@code Bruker} reads and writes JCAMP-DX. The others are tables, read by their
 * header ({@code NamedColumns}) or by the places of their columns ({@code PlacedColumns}), and written by
 * {@code Columns}. {@code EqualSlices} serves the formats whose slices must all be of one length.
 */
@NullMarked
package org.spinframe.formats.shape;

import org.jspecify.annotations.NullMarked;
