/**
 * {@code spinframe examples}: the bundled experiments. Most run as the command in their header. Two redraw figures of the
 * paper, which overlay several runs: each has a result and a report here. Start with {@link
 * org.spinframe.operation.examples.ExamplesOperation}.
 */
@NullMarked
package org.spinframe.operation.examples;

import org.jspecify.annotations.NullMarked;
