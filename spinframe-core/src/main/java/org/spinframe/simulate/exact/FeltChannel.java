package org.spinframe.simulate.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Probe;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.spin.Isotope;

/**
 * Rewrites one channel's programmed rf into what a volume element feels, from t = 0 on. It remembers the coil's rf and the phase
 * that offsets have gained, so that one stretch can follow another. Repeats are unrolled.
 */
final class FeltChannel {
    private static final double TURN = 2 * Math.PI;

    /** Times within this share of the time gone by are one time. */
    private static final double SLACK = 5e-13;

    private final Isotope isotope;
    private final VolumeElement element;
    private final @Nullable Complex rate;
    private final StepDensity density;

    /** The coil's rf in rad/s, at the time reached. */
    private Complex coil = Complex.ZERO;

    /** The radians that offsets have added in the programmed rf, and in the rewritten one, where slices have no offsets. */
    private double programmedGain;

    private double writtenGain;

    private List<Element> written = new ArrayList<>();
    private int slices;

    FeltChannel(Isotope isotope, Probe probe, VolumeElement element, StepDensity density) {
        this.isotope = isotope;
        this.element = element;
        this.density = density;
        rate = probe.response(isotope).map(response -> response.rate(isotope)).orElse(null);
    }

    /** Refuses a number of slices that the memory would not hold. */
    static int requireFewSlices(double count) {
        if (count > Shape.MAX_SLICES) {
            throw new InvalidInputException(
                    "the probe cuts the rf of one channel into more than " + Shape.MAX_SLICES + " slices",
                    "Shorten the sequence, or give fewer sectors or a larger tolerance");
        }
        return (int) count;
    }

    /** How much longer the coil would ring without rf. */
    double ringingS() {
        return rate == null ? 0 : CoilField.ringingS(coil, rate);
    }

    /** Ends the ring-down, of which only rounding is left. */
    void silence() {
        coil = Complex.ZERO;
    }

    /** What an ideal pulse must now add to its phase, since the rewritten rf has not gained it. */
    double missingGainDeg() {
        return Math.toDegrees(programmedGain - writtenGain);
    }

    /**
     * The felt timeline of the next sequence, to its end.
     *
     * @param startS the time since t = 0 at which the sequence begins
     * @param samplesS rising times within it at which slices must end, since only there are they accurate
     */
    List<Element> play(PulseSequence sequence, double startS, double[] samplesS) {
        Timeline timeline = new Timeline(sequence, isotope);
        requireFewSlices(slices + timeline.segments());
        written = new ArrayList<>();
        double end = sequence.durationS();
        for (double time = 0; time < end - Timeline.slack(end); ) {
            Segment found = timeline.at(time);
            double until = found.end() > end - Timeline.slack(end) ? end : found.end();
            play(
                    new Segment(
                            time,
                            until,
                            found.amplitudeAt(time),
                            found.slope(),
                            found.phaseAt(time) + programmedGain,
                            found.isSilent() ? 0 : found.phaseRate()),
                    startS,
                    samplesS);
            time = until;
        }
        programmedGain += timeline.gain();
        return written;
    }

    private void play(Segment programmed, double startS, double[] samplesS) {
        if (rate == null) {
            addSteady(programmed, programmed.start(), startS);
            return;
        }
        CoilField field = new CoilField(programmed, rate, coil);
        Optional<Segment> steady = field.steady();
        double slicedTo =
                steady.isEmpty() ? programmed.end() : Math.min(programmed.end(), programmed.start() + field.settledS);
        double time = programmed.start();
        while (time < slicedTo) {
            int found = Arrays.binarySearch(samplesS, time + SLACK * time);
            int later = found >= 0 ? found + 1 : -found - 1;
            double until = cut(time, later < samplesS.length ? samplesS[later] : slicedTo, slicedTo, startS);
            addSlices(
                    field,
                    time - programmed.start(),
                    until - programmed.start(),
                    element.factor(isotope, startS + time));
            time = until;
        }
        if (steady.isPresent()) {
            addSteady(steady.get(), time, startS);
        }
        coil = field.at(programmed.duration());
    }

    /** The next sector's start, a wanted time or a limit, whichever comes first. */
    private double cut(double time, double wanted, double limit, double startS) {
        double next = Math.min(wanted, element.nextChangeS(isotope, startS + time) - startS);
        return next >= limit - SLACK * (startS + limit) ? limit : next;
    }

    private void addSlices(CoilField field, double fromAgeS, double toAgeS, Complex factor) {
        double from = fromAgeS;
        for (double to : field.intervalEnds(fromAgeS, toAgeS, density)) {
            for (Complex half : field.halves(from, to)) {
                Complex felt = half.times(factor);
                add(new Element.Pulse(
                        felt.abs() / TURN, Math.toDegrees(felt.argument() - writtenGain), (to - from) / 2));
            }
            from = to;
        }
    }

    /** The rest of a segment, which is exact in each sector. */
    private void addSteady(Segment rf, double from, double startS) {
        for (double time = from; time < rf.end(); ) {
            double until = rf.isSilent() ? rf.end() : cut(time, rf.end(), rf.end(), startS);
            Complex factor = element.factor(isotope, startS + time);
            double fromHz = factor.abs() * rf.amplitudeAt(time) / TURN;
            double phaseDeg = Math.toDegrees(rf.phaseAt(time) + factor.argument() - writtenGain);
            if (rf.isSilent()) {
                add(new Element.Delay(until - time));
            } else if (rf.slope() != 0) {
                add(new Element.Ramp(fromHz, factor.abs() * rf.amplitudeAt(until) / TURN, phaseDeg, until - time));
            } else {
                add(new Element.Pulse(
                        fromHz, phaseDeg, until - time, isotope.precessionSign() * rf.phaseRate() / TURN));
                writtenGain += rf.phaseRate() * (until - time);
            }
            time = until;
        }
    }

    private void add(Element slice) {
        requireFewSlices(++slices);
        written.add(slice);
    }
}
