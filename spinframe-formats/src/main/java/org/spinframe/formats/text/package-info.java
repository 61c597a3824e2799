/**
 * Text, numbers, quantities and tables as people and programs write them. Not part of the API.
 *
 * <p>For files, start at {@code NumberTable}, which finds rows of numbers under any titles and comments;
 * {@code Decoding} makes text of the bytes, and a {@code Line} knows its place for messages. For single values, start
 * at {@code Quantity}, a number with its unit, which {@code Units} turns into hertz or seconds. {@code Csv} writes
 * tables.
 */
@NullMarked
package org.spinframe.formats.text;

import org.jspecify.annotations.NullMarked;
