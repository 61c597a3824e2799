/**
 * What every part of the library shares: {@code InvalidInputException} for bad input, {@code Progress} for reporting
 * and cancelling, and {@code Text} for numbers as messages show them.
 *
 * <p>To read the library, follow an experiment: {@code spin} and {@code sequence} describe the spins and the rf,
 * {@code experiment} joins them, and {@code simulate} gives their signals. {@code frame}, {@code effective} and
 * {@code floquet} explain those signals, and {@code design} finds rf for a wanted one.
 */
@NullMarked
package org.spinframe;

import org.jspecify.annotations.NullMarked;
