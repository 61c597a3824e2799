/**
 * YAML as a tree that knows its lines, so that every error can name one. Start at {@code Value}, which readers ask for
 * text, numbers, lists and keys, with the file's parameters put in. Not part of the API.
 *
 * <p>{@code YamlReader} builds the tree of {@code Node}s, within limits on its size and depth. {@code Fields} checks a
 * mapping's keys against the known ones, and {@code YamlWriter} writes a tree back.
 */
@NullMarked
package org.spinframe.formats.yaml;

import org.jspecify.annotations.NullMarked;
