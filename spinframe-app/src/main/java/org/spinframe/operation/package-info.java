/**
 * What Spinframe can be asked to do, for the command line and the page alike. Start with {@link
 * org.spinframe.operation.Operation} and {@link org.spinframe.operation.Option}.
 *
 * <p>Each operation has a package of its own below this one, in which a class's name tells its job:
 *
 * <ul>
 *   <li>{@code …Operation} says what the command is, and joins the next three;
 *   <li>{@code …Request} declares the options, and holds their typed values;
 *   <li>{@code …Result} computes from a request, and holds what came of it;
 *   <li>{@code …Report} and {@code …Plots} make JSON, sentences, tables, files and plots of a result.
 * </ul>
 *
 * <p>{@code common} holds what several operations share, and {@code catalog} lists them by name.
 */
@NullMarked
package org.spinframe.operation;

import org.jspecify.annotations.NullMarked;
