package org.spinframe.design.mirror.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The proton rf amplitude through one repetition of a MIRROR shape, before it is cut into slices: a rising series of
 * ramps and plateaus, passed once or there and back.
 *
 * @param rising the sweep's parts, in rising order and without overlap
 * @param returning whether it sweeps up in half the time and then back down with the phase turned by 180°. One passage
 *     exchanges only the half of the states in which the proton lies one way along the rf, so it saturates at a transfer of
 *     ½; with the rf reversed, the second reaches the other half.
 */
public record AmplitudeSweep(List<SweepSegment> rising, boolean returning) {
    /** The signed amplitude of each of some even slices. */
    double[] amplitudes(int slices) {
        if (!returning || slices < 2) {
            return SweepSegment.amplitudes(rising, slices);
        }
        double[] up = SweepSegment.amplitudes(rising, (slices + 1) / 2);
        double[] down = SweepSegment.amplitudes(rising, slices / 2);
        return IntStream.range(0, slices)
                .mapToDouble(slice -> slice < up.length ? up[slice] : -down[slices - 1 - slice])
                .toArray();
    }
}
