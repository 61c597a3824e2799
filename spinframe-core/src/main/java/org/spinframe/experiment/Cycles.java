package org.spinframe.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.spin.Isotope;

/**
 * The cycles of an experiment's sequence: the times at which its rf, and if possible its rotor, are back where they were.
 * Within a cycle the spins make large excursions that cancel at its end, so a build-up is read at the ends.
 *
 * <p>A cycle is one pass of an outermost repeat, or as many passes as its phase step needs to come full circle. If a few
 * such cycles fill whole rotor periods, they count as one. Of several channels, the one with the longest cycle decides.
 * Without any repeat, the cycle of a spinning sample is the rotor period.
 */
public final class Cycles {
    /** A phase step of 51.43° counts as a seventh of a turn. */
    private static final double PHASE_SLACK_DEG = 0.5;

    private static final int MAX_PASSES = 720;

    /** More cycles than this that fill whole rotor periods do so by chance. */
    private static final int MAX_CYCLES_TO_SYNCHRONISE = 8;

    private record Stretch(double startS, double periodS, long count) {}

    private final Experiment experiment;
    private final List<Stretch> stretches;
    private final Optional<Isotope> channel;

    private Cycles(Experiment experiment, List<Stretch> stretches, Optional<Isotope> channel) {
        this.experiment = experiment;
        this.stretches = stretches;
        this.channel = channel;
    }

    /** The cycles; none if nothing repeats and the rotor completes no period, or if stages say when to sample. */
    public static Optional<Cycles> of(Experiment experiment) {
        if (experiment.hasStages()) {
            return Optional.empty();
        }
        double rotor = SampleMotion.of(experiment).periodS();
        Optional<Cycles> ofRf = experiment.sequence().channels().stream()
                .map(channel -> new Cycles(
                        experiment, stretches(experiment.sequence().timeline(channel), rotor), Optional.of(channel)))
                .filter(cycles -> !cycles.stretches.isEmpty())
                .max(Comparator.comparingDouble(Cycles::periodS));
        long periods = rotor == 0 ? 0 : (long) (experiment.sequence().durationS() / rotor * (1 + 1e-12));
        return ofRf.isPresent() || periods == 0
                ? ofRf
                : Optional.of(new Cycles(experiment, List.of(new Stretch(0, rotor, periods)), Optional.empty()));
    }

    private static List<Stretch> stretches(List<Element> timeline, double rotorPeriod) {
        List<Stretch> stretches = new ArrayList<>();
        double start = 0;
        for (Element element : timeline) {
            if (element instanceof Element.Repeat repeat && repeat.durationS() > 0) {
                int passes = passes(repeat);
                double period = repeat.durationS() / repeat.times() * passes;
                double synchronous = Schedule.commonPeriod(period, rotorPeriod);
                long group =
                        synchronous <= Math.min(repeat.durationS(), MAX_CYCLES_TO_SYNCHRONISE * period) * (1 + 1e-12)
                                ? Math.round(synchronous / period)
                                : 1;
                stretches.add(new Stretch(start, period * (double) group, repeat.times() / passes / group));
            }
            start += element.durationS();
        }
        return stretches;
    }

    private static int passes(Element.Repeat repeat) {
        return IntStream.rangeClosed(1, Math.min(MAX_PASSES, repeat.times()))
                .filter(passes -> Math.abs(Math.IEEEremainder(passes * repeat.phaseStepDeg(), 360)) <= PHASE_SLACK_DEG)
                .findFirst()
                .orElse(1);
    }

    /** The length of the longest cycle. */
    public double periodS() {
        return stretches.stream().mapToDouble(Stretch::periodS).max().orElseThrow();
    }

    /** The channel whose rf repeats; none if the cycle is the rotor's alone. */
    public Optional<Isotope> channel() {
        return channel;
    }

    /** Whether the longest cycle fills whole rotor periods. */
    public boolean isRotorSynchronised() {
        double turns = periodS() * SampleMotion.of(experiment).rotorModeHz();
        return turns > 0 && Math.abs(turns - Math.rint(turns)) <= 1e-9 * turns;
    }

    /** The start of the sequence, both ends of every cycle, and the end of the sequence. */
    public double[] timesS() {
        if (stretches.stream().mapToLong(each -> each.count + 1).sum() + 2 > Experiment.MAX_POINTS) {
            throw new InvalidInputException("the sequence has more than a million cycles", "Give 'points' as a number");
        }
        double end = experiment.sequence().durationS();
        List<Double> times = new ArrayList<>(List.of(0.0));
        DoubleConsumer add = time -> {
            if (time > times.get(times.size() - 1) + Timeline.slack(end)) {
                times.add(Math.min(end, time));
            }
        };
        for (Stretch each : stretches) {
            for (int cycle = 0; cycle <= each.count; cycle++) {
                add.accept(each.startS + cycle * each.periodS);
            }
        }
        add.accept(end);
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Whether any of the experiment's times lies inside a cycle. */
    public boolean areCutByTimes() {
        return Arrays.stream(experiment.timesS())
                .anyMatch(time -> stretches.stream().anyMatch(each -> {
                    double cycles = (time - each.startS) / each.periodS;
                    return cycles > 0 && cycles < each.count && Math.abs(cycles - Math.rint(cycles)) > 1e-6;
                }));
    }
}
