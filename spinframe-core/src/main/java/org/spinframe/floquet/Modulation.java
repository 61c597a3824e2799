package org.spinframe.floquet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.sequence.internal.Timeline;

/**
 * How one channel's rf repeats over the whole sequence.
 *
 * @param period the time after which it repeats, apart from the phase step; 0 for constant rf
 * @param phaseRate the phase step divided by the period, or the rate of an offset, in rad/s
 */
record Modulation(double period, double phaseRate) {
    private static final int MAX_STEPS = 256;

    /** Nothing if the channel is not periodic. A phase step that comes full circle is taken into the period. */
    static Optional<Modulation> of(Schedule schedule, int channel) {
        Timeline timeline = schedule.timeline(channel);
        double end = schedule.duration() - 10 * schedule.slack();
        Segment first = timeline.at(0);
        if (timeline.peak() == 0) {
            return Optional.of(new Modulation(0, 0));
        }
        if (first.end() >= end && first.slope() == 0) {
            return Optional.of(new Modulation(0, first.phaseRate()));
        }
        // Innermost first: a repeat within an outer one fills the sequence only if it fills that one.
        return timeline.repetitionsAt(0).stream()
                .filter(each -> each.end() >= end)
                .reduce((outer, inner) -> inner)
                .map(Modulation::of);
    }

    private static Modulation of(Timeline.Repetition repetition) {
        double step = Math.IEEEremainder(repetition.phaseStep(), 2 * Math.PI);
        for (int steps = 1;
                steps <= MAX_STEPS && steps * repetition.period() <= repetition.end() * (1 + 1e-9);
                steps++) {
            double rest = Math.IEEEremainder(steps * step, 2 * Math.PI);
            // 51.43 degrees for a seventh of a turn counts as full circle; what is left stays as a slow turn.
            if (Math.abs(rest) < 1e-3) {
                return new Modulation(steps * repetition.period(), rest / (steps * repetition.period()));
            }
        }
        return new Modulation(repetition.period(), step / repetition.period());
    }

    /**
     * The same rf by its shortest period, with every phase step left in the phase rate. The elements of a C sequence are such
     * a period: their repeat fills the cycle, and its steps add up to the cycle's.
     */
    Modulation shortest(Timeline timeline, double slack) {
        Modulation shortest = this;
        for (Timeline.Repetition inner : timeline.repetitionsAt(0)) {
            double count = Math.rint(shortest.period / inner.period());
            double missed =
                    Math.IEEEremainder(count * inner.phaseStep() - shortest.phaseRate * shortest.period, 2 * Math.PI);
            if (count > 1
                    && inner.end() >= shortest.period - slack
                    && Math.abs(count * inner.period() - shortest.period) <= slack
                    && Math.abs(missed) < 1e-12) {
                shortest = new Modulation(
                        inner.period(), Math.IEEEremainder(inner.phaseStep(), 2 * Math.PI) / inner.period());
            }
        }
        return shortest;
    }

    /** Every channel's modulation, or an error that names the first that has none. */
    static List<Modulation> require(Schedule schedule, String remedy) {
        if (schedule.duration() == 0) {
            throw new InvalidInputException("the sequence has no duration", "Add a pulse or a delay");
        }
        return IntStream.range(0, schedule.channels().size())
                .mapToObj(channel -> of(schedule, channel)
                        .orElseThrow(() -> new InvalidInputException(
                                "the sequence is not periodic: the rf on "
                                        + schedule.channels().get(channel)
                                        + " is neither constant nor one repeat from start to end",
                                remedy)))
                .toList();
    }
}
