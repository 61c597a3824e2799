package org.spinframe.floquet;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.frame.Frame;
import org.spinframe.frame.internal.SpinField;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Rotation;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/**
 * The symmetry CNₙᵛ or RNₙᵛ: N elements in n rotor periods, their phases winding by ν.
 *
 * @param family C or R
 * @param elements N
 * @param rotorPeriods n
 * @param winding ν
 */
public record Symmetry(Family family, int elements, int rotorPeriods, int winding) {
    /** Levitt's two classes. */
    public enum Family {
        /** Cyclic elements, each 360°ν/N on from the last. */
        C,
        /** Inversions, with the phases ±180°ν/N in turn and the element's own phases mirrored. */
        R
    }

    private static final double CLOSE = 2e-4;

    /** The first-order selection rule: mn − μν is a multiple of N, or for R a multiple of N/2 with the parity of λ. */
    public boolean allows(int m, int lambda, int mu) {
        int sum = m * rotorPeriods - mu * winding;
        return family == Family.C ? sum % elements == 0 : Math.floorMod(sum - lambda * elements / 2, elements) == 0;
    }

    /** The symmetry of a channel that consists of whole cycles of one, however they were written as repeats. */
    public static Optional<Symmetry> of(PulseSequence sequence, Isotope isotope, Spinning spinning) {
        Schedule schedule = new Schedule(sequence, List.of(isotope));
        List<Timeline.Repetition> nested = schedule.timeline(0).repetitionsAt(0);
        if (SampleMotion.of(spinning).isStatic() || nested.isEmpty()) {
            return Optional.empty();
        }
        Experiment lone = Experiment.of(SpinSystem.builder().spin("I", isotope).build(), spinning, PulseSequence.EMPTY);
        SpinField field = new SpinField(lone, schedule, 0, Frame.RF, EulerAngles.ZERO);
        // Each repeat must fill the one around it, which may not step the phase. The innermost says the most.
        Optional<Symmetry> found = Optional.empty();
        double filled = schedule.duration();
        for (int level = 0;
                level < nested.size()
                        && Math.abs(nested.get(level).end() - filled)
                                <= CLOSE * nested.get(level).period();
                level++) {
            Timeline.Repetition repetition = nested.get(level);
            Optional<Symmetry> own = repetition.phaseStep() == 0
                    ? inversions(schedule, field, repetition, spinning)
                    : cycles(schedule, field, repetition, spinning);
            found = own.isPresent() ? own : found;
            filled = repetition.phaseStep() == 0 ? repetition.period() : Double.POSITIVE_INFINITY;
        }
        return found;
    }

    private static boolean whole(double value) {
        return Math.abs(value - Math.rint(value)) < CLOSE;
    }

    private static Optional<Symmetry> cycles(
            Schedule schedule, SpinField field, Timeline.Repetition repetition, Spinning spinning) {
        if (field.turn(schedule, 0, repetition.period()).vector().norm() > CLOSE) {
            return Optional.empty();
        }
        return fewest(repetition, spinning, repetition.phaseStep() / (2 * Math.PI), Family.C);
    }

    private static Optional<Symmetry> inversions(
            Schedule schedule, SpinField field, Timeline.Repetition repetition, Spinning spinning) {
        double half = repetition.period() / 2;
        Rotation first = field.turn(schedule, 0, half);
        boolean mirrored = Math.abs(first.w()) < CLOSE && Math.abs(first.z()) < CLOSE;
        for (int probe = 0; probe < 97 && mirrored; probe++) {
            double time = (probe + 0.4321) / 97 * half;
            Segment one = schedule.timeline(0).at(time);
            Segment other = schedule.timeline(0).at(time + half);
            Complex difference = Complex.phasor(one.phaseAt(time))
                    .times(one.amplitudeAt(time))
                    .minus(Complex.phasor(-other.phaseAt(time + half)).times(other.amplitudeAt(time + half)));
            mirrored = difference.abs() <= CLOSE * schedule.timeline(0).peak();
        }
        // A pair spans two elements, and its axis at πν/N winds by ν/N of a turn for every two of them.
        return mirrored
                ? fewest(repetition, spinning, Math.atan(first.y() / first.x()) * 2 / Math.PI, Family.R)
                : Optional.empty();
    }

    /** The fewest repetitions that span whole rotor periods and a whole winding, and that divide all of them. */
    private static Optional<Symmetry> fewest(
            Timeline.Repetition repetition, Spinning spinning, double windingEach, Family family) {
        long times = Math.round(repetition.end() / repetition.period());
        double turnsEach = repetition.period() * SampleMotion.of(spinning).rotorModeHz();
        return IntStream.rangeClosed(1, (int) Math.min(times, 200))
                .filter(count -> times % count == 0
                        && whole(count * turnsEach)
                        && count * turnsEach > 0.5
                        && whole(count * windingEach))
                .mapToObj(count -> new Symmetry(
                        family, family == Family.C ? count : 2 * count, (int) Math.round(count * turnsEach), (int)
                                Math.round(count * windingEach)))
                .findFirst();
    }

    /** Such as "C7(2,1)" for C7₂¹. */
    @Override
    public String toString() {
        return family.name() + elements + "(" + rotorPeriods + "," + winding + ")";
    }
}
