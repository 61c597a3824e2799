package org.spinframe.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.spin.Isotope;

/**
 * The amplitude and phase of every channel of a sequence against time, as a polyline: the sequence is cut into pieces within
 * which both change linearly, and each piece gives a point at its start and one at its end.
 */
public final class RfWaveform {
    private final Schedule schedule;
    private final List<Schedule.Piece> pieces = new ArrayList<>();

    /**
     * Follows a sequence from its start, for a limited number of pieces.
     *
     * @param maxPieces the limit for a sequence that does not repeat
     * @param maxRepeatingPieces the limit for one that does, of which a few cycles say all
     */
    public RfWaveform(PulseSequence sequence, int maxPieces, int maxRepeatingPieces) {
        schedule = new Schedule(sequence, sequence.channels());
        int most = schedule.repeats() ? maxRepeatingPieces : maxPieces;
        while (!isComplete() && pieces.size() < most) {
            pieces.add(schedule.pieceAt(endS(), schedule.duration()));
        }
    }

    /** The time of the last point. */
    public double endS() {
        return pieces.isEmpty() ? 0 : pieces.get(pieces.size() - 1).end();
    }

    /** Whether the points reach the sequence's end. */
    public boolean isComplete() {
        return endS() >= schedule.duration() - schedule.slack();
    }

    /** The points' times. The end of a piece and the start of the next are the same time. */
    public double[] timesS() {
        return pieces.stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.start(), piece.end()))
                .toArray();
    }

    /** A channel's amplitude at each point. */
    public double[] amplitudesHz(Isotope channel) {
        return segments(channel)
                .flatMapToDouble(rf -> DoubleStream.of(rf.amplitude(), rf.amplitudeAt(rf.end())))
                .map(omega -> omega / (2 * Math.PI))
                .toArray();
    }

    /** A channel's phase at each point: from 0° to 360° where a piece starts, and NaN in silence, which has none. */
    public double[] phasesDeg(Isotope channel) {
        return segments(channel).flatMapToDouble(RfWaveform::phases).toArray();
    }

    private static DoubleStream phases(Segment rf) {
        // Nudged, so that a phase which rounding leaves just below zero is not 360°.
        double first = rf.isSilent() ? Double.NaN : (Math.toDegrees(rf.phase()) % 360 + 360 + 1e-7) % 360;
        return DoubleStream.of(first, first + Math.toDegrees(rf.phaseRate() * rf.duration()));
    }

    private Stream<Segment> segments(Isotope channel) {
        int index = schedule.channels().indexOf(channel);
        if (index < 0) {
            throw new InvalidInputException(
                    "the sequence has no " + channel + " channel", "Name one of " + schedule.channels());
        }
        return pieces.stream().map(piece -> piece.rf().get(index));
    }
}
