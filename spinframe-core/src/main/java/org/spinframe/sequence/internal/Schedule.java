package org.spinframe.sequence.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.spinframe.numeric.Rotation;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.Isotope;

/**
 * The rf of several channels on one time axis. It cuts time into pieces, in which every channel's amplitude and phase
 * are linear, and finds the cycles in which all channels repeat together. Channels count from 0, in the order given.
 */
public final class Schedule {
    /**
     * A stretch in which no channel changes its segment.
     *
     * @param start when it begins
     * @param end when it ends
     * @param rf each channel's segment, cut to this stretch
     * @param idealPulse for a piece without length that stands for ideal pulses, each spin's rotation; else empty
     */
    public record Piece(double start, double end, List<Segment> rf, List<Rotation> idealPulse) {
        public Piece(double start, double end, List<Segment> rf) {
            this(start, end, rf, List.of());
        }

        /** Whether it is an instant at which the spins are turned, and no stretch of time. */
        public boolean isIdealPulse() {
            return !idealPulse.isEmpty();
        }

        public double duration() {
            return end - start;
        }

        public Piece between(double from, double to) {
            List<Segment> cut = new ArrayList<>(rf.size());
            for (Segment segment : rf) {
                cut.add(segment.between(from, to));
            }
            return new Piece(from, to, cut);
        }
    }

    /**
     * A stretch in which all channels repeat together, each apart from its phase step.
     *
     * @param start when it begins
     * @param end when it ends, not always after a whole period
     * @param period the length of one repetition
     * @param phaseSteps the radians that a repetition adds to each channel's phases
     */
    public record Cycle(double start, double end, double period, List<Double> phaseSteps) {}

    private static final int MAX_MULTIPLE = 5000;

    /** The most pieces that a folding gets at once. */
    private static final int MAX_RUN = 10_000;

    private final List<Isotope> channels;
    private final List<Timeline> timelines = new ArrayList<>();
    private final double duration;
    private final double slack;

    private final List<InstantRotation> idealPulses;
    private final double idealCycle;

    public Schedule(PulseSequence sequence, List<Isotope> channels) {
        this(sequence, channels, List.of(), 0);
    }

    /**
     * With ideal pulses, which {@link #forEachPiece} and {@link #fold} hand over as pieces without length.
     *
     * @param idealPulses in the order in which they act
     * @param idealCycle the time after which they repeat
     */
    public Schedule(
            PulseSequence sequence, List<Isotope> channels, List<InstantRotation> idealPulses, double idealCycle) {
        this.idealPulses = idealPulses;
        this.idealCycle = idealCycle;
        this.channels = List.copyOf(channels);
        for (Isotope channel : channels) {
            timelines.add(new Timeline(sequence, channel));
        }
        duration = sequence.durationS();
        slack = Timeline.slack(duration);
    }

    public List<Isotope> channels() {
        return channels;
    }

    public Timeline timeline(int channel) {
        return timelines.get(channel);
    }

    public double duration() {
        return duration;
    }

    /** Times closer than this are one time. */
    public double slack() {
        return slack;
    }

    public List<InstantRotation> idealPulses() {
        return idealPulses;
    }

    /** The time after which the ideal pulses repeat, if any of them turns this spin. */
    public OptionalDouble idealCycle(int spin) {
        return idealPulses.stream()
                        .anyMatch(pulse -> !pulse.rotations().get(spin).equals(Rotation.IDENTITY))
                ? OptionalDouble.of(idealCycle)
                : OptionalDouble.empty();
    }

    /** The ideal pulses between two times, as pieces. */
    private List<Piece> idealPieces(double from, double to) {
        int low = 0;
        for (int high = idealPulses.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (idealPulses.get(middle).timeS() < from - slack) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return idealPulses.subList(low, idealPulses.size()).stream()
                .takeWhile(pulse -> pulse.timeS() <= to + slack)
                .filter(pulse -> pulse.isBetween(from, to, slack))
                .map(pulse -> new Piece(
                        pulse.timeS(), pulse.timeS(),
                        Collections.nCopies(channels.size(), new Segment(pulse.timeS(), pulse.timeS(), 0, 0, 0, 0)),
                                pulse.rotations()))
                .toList();
    }

    /** An upper bound on the number of pieces. */
    public double pieces() {
        return 1
                + 2.0 * idealPulses.size()
                + timelines.stream().mapToDouble(Timeline::segments).sum();
    }

    /** Whether any channel has a repeat. */
    public boolean repeats() {
        return timelines.stream().anyMatch(Timeline::repeats);
    }

    /** The piece that begins at a time, cut off at a limit. */
    public Piece pieceAt(double time, double limit) {
        List<Segment> rf = new ArrayList<>(timelines.size());
        double end = limit;
        for (Timeline timeline : timelines) {
            Segment segment = timeline.at(time);
            rf.add(segment);
            if (segment.end() < end - slack) {
                end = segment.end();
            }
        }
        return new Piece(time, end, rf).between(time, end);
    }

    /** Visits the pieces between two times, in order. */
    public void forEachPiece(double from, double to, Consumer<Piece> action) {
        double reached = from;
        for (Piece pulse : idealPulses.isEmpty() ? List.<Piece>of() : idealPieces(from, to)) {
            forEachRfPiece(reached, pulse.start(), action);
            action.accept(pulse);
            reached = pulse.start();
        }
        forEachRfPiece(reached, to, action);
    }

    private void forEachRfPiece(double from, double to, Consumer<Piece> action) {
        for (double time = from; time < to - slack; ) {
            Piece piece = pieceAt(time, to);
            action.accept(piece);
            time = piece.end();
        }
    }

    /**
     * The cycles that enclose a time, in which at least one channel is in a repeat and every other is in one too or
     * constant. Each holds two periods or more; those that reach farthest come first, and of them the shortest period.
     *
     * @param rotorPeriod what the period must be a multiple of as well; 0 for no such need
     */
    public List<Cycle> cyclesAt(double time, double rotorPeriod) {
        List<List<Timeline.Repetition>> choices = new ArrayList<>();
        boolean repeats = false;
        for (Timeline timeline : timelines) {
            List<Timeline.Repetition> own = timeline.repetitionsAt(time);
            repeats |= !own.isEmpty();
            Segment segment = timeline.at(time);
            if (segment.slope() == 0) {
                // Constant rf has every period. It is marked by period 0, with its phase's rate for the step.
                own.add(new Timeline.Repetition(segment.start(), segment.end(), 0, segment.phaseRate()));
            }
            choices.add(own);
        }
        List<Cycle> cycles = new ArrayList<>();
        if (repeats) {
            combine(choices, new ArrayList<>(), rotorPeriod, cycles);
            cycles.sort(Comparator.comparingDouble((Cycle cycle) -> -Math.rint(cycle.end() / (1e3 * slack)))
                    .thenComparingDouble(Cycle::period));
        }
        return cycles;
    }

    private void combine(
            List<List<Timeline.Repetition>> choices,
            List<Timeline.Repetition> chosen,
            double rotorPeriod,
            List<Cycle> cycles) {
        if (chosen.size() < choices.size()) {
            for (Timeline.Repetition choice : choices.get(chosen.size())) {
                chosen.add(choice);
                combine(choices, chosen, rotorPeriod, cycles);
                chosen.remove(chosen.size() - 1);
            }
            return;
        }
        double start = 0;
        double end = duration;
        double period = 0;
        for (Timeline.Repetition each : chosen) {
            start = Math.max(start, each.start());
            end = Math.min(end, each.end());
            period = commonPeriod(period, each.period());
        }
        if (period == 0) {
            return;
        }
        period = commonPeriod(period, rotorPeriod);
        if (2 * period <= end - start + slack) {
            List<Double> steps = new ArrayList<>();
            for (Timeline.Repetition each : chosen) {
                steps.add(each.phaseStep() * (each.period() == 0 ? period : Math.rint(period / each.period())));
            }
            cycles.add(new Cycle(start, end, period, steps));
        }
    }

    /**
     * The least multiple of one period that is a multiple of another to 13 digits; infinite if there is none in reach. A
     * period of 0 fits any.
     */
    public static double commonPeriod(double one, double other) {
        if (one == 0 || other == 0 || Double.isInfinite(one)) {
            return one + other;
        }
        double longer = Math.max(one, other);
        double ratio = longer / Math.min(one, other);
        // Only the denominators of the ratio's continued fraction can come this close.
        double rest = ratio;
        double previous = 0;
        for (double multiple = 1; multiple <= MAX_MULTIPLE; ) {
            double turns = multiple * ratio;
            if (Math.abs(turns - Math.rint(turns)) <= 1e-13 * turns) {
                return one * Math.rint(multiple * longer / one);
            }
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * multiple + previous;
            previous = multiple;
            multiple = next;
        }
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Reduces the stretch between two times to one value, taking whole cycles in one go.
     *
     * @param rotorPeriod what a cycle's period must be a multiple of; 0 if the folding can shift the rotor itself
     */
    public <T> T fold(double from, double to, double rotorPeriod, Folding<T> folding) {
        List<Piece> pulses = idealPulses.isEmpty() ? List.of() : idealPieces(from, to);
        T result = foldRf(from, pulses.isEmpty() ? to : pulses.get(0).start(), rotorPeriod, folding);
        for (int index = 0; index < pulses.size(); index++) {
            double next = index + 1 < pulses.size() ? pulses.get(index + 1).start() : to;
            result = folding.join(result, folding.pieces(List.of(pulses.get(index))));
            result = folding.join(result, foldRf(pulses.get(index).start(), next, rotorPeriod, folding));
        }
        return result;
    }

    private <T> T foldRf(double from, double to, double rotorPeriod, Folding<T> folding) {
        T result = null;
        List<Piece> waiting = new ArrayList<>();
        double time = from;
        while (time < to - slack) {
            T repeated = null;
            double next = time;
            for (Cycle cycle : cyclesAt(time, rotorPeriod)) {
                long count = (long) Math.floor((Math.min(to, cycle.end()) + slack - time) / cycle.period());
                if (count >= folding.fewestRepetitions()) {
                    T body = foldRf(time, time + cycle.period(), rotorPeriod, folding);
                    repeated = folding.repeat(body, count, cycle);
                    next = time + count * cycle.period();
                    break;
                }
            }
            if (repeated == null) {
                waiting.add(pieceAt(time, to));
                next = waiting.get(waiting.size() - 1).end();
            }
            if (!waiting.isEmpty() && (repeated != null || next >= to - slack || waiting.size() == MAX_RUN)) {
                T run = folding.pieces(waiting);
                result = result == null ? run : folding.join(result, run);
                waiting = new ArrayList<>();
            }
            if (repeated != null) {
                result = result == null ? repeated : folding.join(result, repeated);
            }
            time = next;
        }
        return result != null ? result : folding.pieces(List.of());
    }
}
