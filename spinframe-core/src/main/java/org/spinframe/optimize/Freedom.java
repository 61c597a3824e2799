package org.spinframe.optimize;

/** What the optimiser may change in a {@link FreeElement}. */
public enum Freedom {
    /** Amplitude and phase. */
    BOTH,
    /** The amplitude alone, from 0 up. */
    AMPLITUDE,
    /** The amplitude, which may change its sign: the phase then jumps by 180°. */
    SIGNED_AMPLITUDE,
    /** The phase alone. */
    PHASE
}
