package org.spinframe.effective;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;

/**
 * A sequence cut into windows of equal length, with the parts of windows that end at the sampled times. Windows whose rf is
 * the same but for a phase on each channel have one shape: their propagators differ by a turn about z and by the rotor's
 * phase.
 */
final class Windows {
    /** The shape of a window that was compared with no other. */
    static final int UNSORTED = -1;

    /** More windows than this are not held, and so not sorted by shape. */
    private static final int MAX_HELD = 100_000;

    /** A window with more pieces than this is taken to be like no other. */
    private static final int MAX_PIECES = 256;

    /** Angles, and times in windows, are the same if they agree to one part in this many. */
    private static final double RESOLUTION = 1e10;

    /** A stretch of time, with the number of its shape and each channel's phase where its rf begins. */
    static final class Window {
        final double from;
        final double to;
        final int shape;
        final double[] phases;

        Window(double from, double to, int shape, double[] phases) {
            this.from = from;
            this.to = to;
            this.shape = shape;
            this.phases = phases;
        }
    }

    final double length;

    /** The first window of each shape. */
    final List<Window> shapes = new ArrayList<>();

    /** All windows and parts; none if they are too many to hold. */
    final List<Window> held = new ArrayList<>();

    private final Schedule schedule;
    private final double[] times;

    /** For each time, the number of windows that have ended by then. */
    private final long[] ended;

    private final Map<Integer, Window> parts = new HashMap<>();
    private final BitSet recurring = new BitSet();

    Windows(Schedule schedule, double[] times, double length) {
        this.schedule = schedule;
        this.times = times;
        this.length = length;
        ended = new long[times.length];
        Arrays.setAll(ended, point -> length > 0 ? (long) ((times[point] + schedule.slack()) / length) : 0);
        long count = Arrays.stream(ended).max().orElse(0);
        if (count + times.length <= MAX_HELD) {
            Map<LongBuffer, Integer> known = new HashMap<>();
            for (long index = 0; index < count; index++) {
                hold(index * length, (index + 1) * length, known);
            }
            for (int point = 0; point < times.length; point++) {
                if (isInside(point)) {
                    parts.put(point, hold(ended[point] * length, times[point], known));
                }
            }
        }
    }

    int points() {
        return times.length;
    }

    /** The number of windows that have ended by a point's time. */
    long endedBy(int point) {
        return ended[point];
    }

    /** Whether a point's time lies inside a window, and not between two. */
    boolean isInside(int point) {
        return times[point] - ended[point] * length > schedule.slack();
    }

    Window whole(long index) {
        return held.isEmpty() ? unsorted(index * length, (index + 1) * length) : held.get((int) index);
    }

    /** The part before a point of the window that it lies inside. */
    Window partBefore(int point) {
        Window part = parts.get(point);
        return part != null ? part : unsorted(ended[point] * length, times[point]);
    }

    /** Whether another window has this one's shape. */
    boolean recurs(Window window) {
        return window.shape != UNSORTED && recurring.get(window.shape);
    }

    private Window unsorted(double from, double to) {
        return new Window(from, to, UNSORTED, new double[schedule.channels().size()]);
    }

    private Window hold(double from, double to, Map<LongBuffer, Integer> known) {
        double[] phases = new double[schedule.channels().size()];
        int shape = signature(from, to, phases)
                .map(signature -> known.computeIfAbsent(signature, key -> shapes.size()))
                .orElse(shapes.size());
        Window window = new Window(from, to, shape, phases);
        if (shape == shapes.size()) {
            shapes.add(window);
        } else {
            recurring.set(shape);
        }
        held.add(window);
        return window;
    }

    /** The rf between two times as rounded numbers, with phases counted from each channel's first, which it writes out. */
    private Optional<LongBuffer> signature(double from, double to, double[] phases) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        boolean[] begun = new boolean[phases.length];
        double time = from;
        for (int count = 0; time < to - schedule.slack(); count++) {
            if (count == MAX_PIECES) {
                return Optional.empty();
            }
            Schedule.Piece piece = schedule.pieceAt(time, to);
            numbers.add(piece.duration() / length);
            for (int channel = 0; channel < phases.length; channel++) {
                Segment rf = piece.rf().get(channel);
                if (!begun[channel] && !rf.isSilent()) {
                    begun[channel] = true;
                    phases[channel] = rf.phaseAt(time);
                }
                double phase = rf.isSilent() ? 0 : rf.phaseAt(time) - phases[channel];
                numbers.add(rf.amplitudeAt(time) * length)
                        .add(rf.amplitudeAt(piece.end()) * length)
                        .add(Math.cos(phase))
                        .add(Math.sin(phase))
                        .add(rf.isSilent() ? 0 : rf.phaseRate() * length);
            }
            time = piece.end();
        }
        return Optional.of(LongBuffer.wrap(numbers.build()
                .mapToLong(number -> Math.round(RESOLUTION * number))
                .toArray()));
    }
}
