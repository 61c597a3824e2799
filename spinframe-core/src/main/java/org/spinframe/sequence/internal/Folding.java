package org.spinframe.sequence.internal;

import java.util.List;
import java.util.function.BinaryOperator;

/**
 * A fold, in the sense of functional programming, over an rf sequence: how to make a value, such as a rotation or an
 * integral, from plain stretches of rf, how to join two values, and how to repeat one. {@link Schedule#fold} applies
 * it, and so never unrolls a repeat. A value describes its stretch by itself, as if the interaction frame began with
 * it.
 *
 * @param <T> what a stretch is reduced to
 */
public interface Folding<T> {
    /** Pieces in a row; none for a stretch without length. */
    T pieces(List<Schedule.Piece> pieces);

    /** One stretch and then the next. */
    T join(T first, T second);

    /** A cycle's period so many times, each with the cycle's phase steps added once more. */
    T repeat(T body, long count, Schedule.Cycle cycle);

    /** The fewest periods, at least 2, for which {@link #repeat} beats listing their pieces. */
    default int fewestRepetitions() {
        return 2;
    }

    /** Joins a value to itself until it stands for so many, in about 2 log₂ n joins. */
    static <T> T power(T value, long count, BinaryOperator<T> join) {
        T result = value;
        for (long bit = Long.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
            result = join.apply(result, result);
            if ((count & bit) != 0) {
                result = join.apply(result, value);
            }
        }
        return result;
    }
}
