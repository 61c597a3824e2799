/**
 * Readers and writers of files. Start at {@code Source}, a named input from which every reader takes its text and finds
 * the files that it names.
 *
 * <p>Each family of formats has a package below this one; {@code experiment} is the main one. A reader refuses bad
 * input with an {@code InvalidInputException} that names the file and the line, and returns warnings on whatever it
 * passed over or guessed.
 */
@NullMarked
package org.spinframe.formats;

import org.jspecify.annotations.NullMarked;
