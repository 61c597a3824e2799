package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The variables in which an rf amplitude sweep is optimised: a few numbers, all 0 at a first guess, that give smooth
 * sweeps near it. The guess falls into stretches of amplitude; each has its two ends to move, and the logarithm of the
 * time spent at a few knots across it.
 */
final class SweepParametrisation {
    /** A parameter of 1 moves an end by this many Hz, or by a tenth of the stretch if that is more. */
    private static final double END_SCALE = 300;

    private static final int MAX_PARAMETERS = 18;
    private static final int CELLS = 48;

    private final List<List<SweepSegment>> stretches = new ArrayList<>();
    private final int[] knots;
    private final boolean ownEnds;
    private final double limit;
    private final boolean returning;

    /** Takes a first guess, and the largest amplitude allowed. */
    SweepParametrisation(AmplitudeSweep guess, double limit) {
        returning = guess.returning();
        this.limit = limit;
        List<SweepSegment> rising = guess.rising();
        for (int i = 0; i < rising.size(); i++) {
            if (i == 0 || rising.get(i).low() > rising.get(i - 1).high()) {
                stretches.add(new ArrayList<>());
            }
            stretches.get(stretches.size() - 1).add(rising.get(i));
        }
        ownEnds = 3 * stretches.size() <= MAX_PARAMETERS;
        int room = ownEnds ? MAX_PARAMETERS / stretches.size() - 2 : 1;
        knots = stretches.stream()
                .mapToInt(stretch -> Math.min(room, (int)
                        Math.min(8, 3 + (high(stretch) - stretch.get(0).low()) / 1600)))
                .toArray();
    }

    private static double high(List<SweepSegment> stretch) {
        return stretch.get(stretch.size() - 1).high();
    }

    /** With many stretches, all share two ends' moves, and neighbours share a time factor. */
    int parameters() {
        return ownEnds ? 2 * knots.length + Arrays.stream(knots).sum() : Math.min(MAX_PARAMETERS, 2 + knots.length);
    }

    AmplitudeSweep sweep(double[] x) {
        List<SweepSegment> parts = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < knots.length; index++) {
            int first = ownEnds ? next + 2 : 2 + index * (x.length - 2) / knots.length;
            add(parts, stretches.get(index), x[next], x[next + 1], Arrays.copyOfRange(x, first, first + knots[index]));
            next += ownEnds ? 2 + knots[index] : 0;
        }
        return new AmplitudeSweep(SweepSegment.sorted(parts), returning);
    }

    private void add(
            List<SweepSegment> parts, List<SweepSegment> stretch, double lowMove, double highMove, double[] logs) {
        double low = stretch.get(0).low();
        double width = high(stretch) - low;
        double scale = Math.max(END_SCALE, width / 10);
        double top = Math.max(-limit + 1, Math.min(limit, low + width + scale * highMove));
        double bottom = Math.max(-limit, Math.min(top - 1, low + scale * lowMove));
        for (int cell = 0; cell < CELLS; cell++) {
            double from = low + width * cell / CELLS;
            double to = low + width * (cell + 1) / CELLS;
            double time = 0;
            for (SweepSegment part : stretch) {
                time += part.time()
                        * Math.max(0, Math.min(to, part.high()) - Math.max(from, part.low()))
                        / (part.high() - part.low());
            }
            double place = (cell + 0.5) / CELLS * (logs.length - 1);
            int knot = (int) place;
            double log = logs[knot] + (place - knot) * (logs[Math.min(knot + 1, logs.length - 1)] - logs[knot]);
            parts.add(new SweepSegment(
                    bottom + (top - bottom) * cell / CELLS,
                    bottom + (top - bottom) * (cell + 1) / CELLS,
                    time * Math.exp(0.5 * log)));
        }
    }
}
