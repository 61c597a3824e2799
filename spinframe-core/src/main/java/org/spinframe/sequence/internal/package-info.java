/**
 * Rf sequences as the engines walk them, in seconds, rad/s and radians. Start at {@code Schedule}. Not part of the API.
 *
 * <p>A {@code Timeline} finds the {@code Segment} that one channel plays at a time: rf of linear amplitude and phase.
 * {@code Schedule} lays the channels side by side, and cuts time into pieces in which no channel changes its segment,
 * and cycles in which all repeat together. A {@code Folding} reduces those to one value without unrolling the repeats.
 * Code that treats each kind of element in its own way implements {@code ElementCases}.
 */
@NullMarked
package org.spinframe.sequence.internal;

import org.jspecify.annotations.NullMarked;
