/**
 * {@code spinframe export}: an experiment as a SIMPSON input. It has no options of its own, so its request is the experiment,
 * and its result the input's text.
 */
@NullMarked
package org.spinframe.operation.export;

import org.jspecify.annotations.NullMarked;
