package org.spinframe.sequence.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;

/**
 * One channel's pulses, delays, ramps and shapes, indexed by time. A look-up descends the repeats and never unrolls
 * them.
 */
public final class Timeline {
    /**
     * A stretch in which the rf repeats, apart from a phase step.
     *
     * @param start when the stretch begins
     * @param end when it ends
     * @param period the length of one repetition
     * @param phaseStep the radians added to every phase by each repetition, offsets' gains included
     */
    public record Repetition(double start, double end, double period, double phaseStep) {}

    /** Elements in a row, with the time and the gained phase at which each begins. */
    private static final class Run {
        final List<Element> elements = new ArrayList<>();
        final Map<Integer, Run> bodies = new HashMap<>();
        final double[] starts;
        final double[] gains;
        double peak;
        double segments;

        Run(List<Element> given, int sign) {
            for (Element element : given) {
                if (element instanceof Shape shape) {
                    IntStream.range(0, shape.slices()).mapToObj(shape::slice).forEach(this::append);
                } else {
                    append(element);
                }
            }
            starts = new double[elements.size() + 1];
            gains = new double[elements.size() + 1];
            double lost = 0;
            for (int i = 0; i < elements.size(); i++) {
                // Compensated summation: a million slices must still end on the rotor's grid.
                double step = elements.get(i).durationS() - lost;
                starts[i + 1] = starts[i] + step;
                lost = (starts[i + 1] - starts[i]) - step;
                gains[i + 1] = gains[i] + index(i, sign);
            }
        }

        /** Equal neighbours become one, so that a shape's flat stretches count as constant rf. */
        private void append(Element element) {
            if (element.durationS() == 0) {
                return;
            }
            int last = elements.size() - 1;
            if (element instanceof Element.Pulse next
                    && last >= 0
                    && elements.get(last) instanceof Element.Pulse previous
                    && previous.amplitudeHz() == next.amplitudeHz()
                    && previous.phaseDeg() == next.phaseDeg()
                    && previous.offsetHz() == next.offsetHz()) {
                double duration = previous.durationS() + next.durationS();
                elements.set(last, new Element.Pulse(next.amplitudeHz(), next.phaseDeg(), duration, next.offsetHz()));
            } else {
                elements.add(element);
            }
        }

        /** Takes in an element, and returns the phase that it gains. */
        private double index(int i, int sign) {
            Element element = elements.get(i);
            if (element instanceof Element.Repeat repeat) {
                Run body = new Run(repeat.body(), sign);
                bodies.put(i, body);
                peak = Math.max(peak, body.peak);
                segments += body.segments * repeat.times();
                return body.gain() * repeat.times();
            }
            Segment segment = segment(element, 0, element.durationS(), 0, sign);
            peak = Math.max(peak, segment.peak());
            segments++;
            return segment.phaseRate() * element.durationS();
        }

        double duration() {
            return starts[elements.size()];
        }

        double gain() {
            return gains[elements.size()];
        }
    }

    private final Run root;
    private final int sign;
    private final double slack;

    public Timeline(PulseSequence sequence, Isotope isotope) {
        sign = isotope.precessionSign();
        root = new Run(sequence.timeline(isotope), sign);
        slack = slack(sequence.durationS());
    }

    /** Times closer than this are one time: sums of durations differ by their rounding. */
    public static double slack(double duration) {
        return 2e-13 * duration;
    }

    /** The largest |ω₁| in rad/s. */
    public double peak() {
        return root.peak;
    }

    /** The radians that its offsets have added to the phase by its end. */
    public double gain() {
        return root.gain();
    }

    /** How many segments it would have if unrolled. */
    public double segments() {
        return root.segments;
    }

    public boolean repeats() {
        return !root.bodies.isEmpty();
    }

    /** The segment that is playing at a time, or begins then. */
    public Segment at(double time) {
        return find(time, null);
    }

    /** The repeats that enclose a time, outermost first. */
    public List<Repetition> repetitionsAt(double time) {
        List<Repetition> found = new ArrayList<>();
        find(time, found);
        return found;
    }

    private Segment find(double time, @Nullable List<Repetition> repetitions) {
        double probe = time + slack;
        if (probe >= root.duration()) {
            return new Segment(root.duration(), Double.POSITIVE_INFINITY, 0, 0, root.gain(), 0);
        }
        Run run = root;
        double origin = 0;
        double phase = 0;
        while (true) {
            int found = Arrays.binarySearch(run.starts, probe - origin);
            int i = Math.max(0, Math.min(run.elements.size() - 1, found >= 0 ? found : -found - 2));
            double start = origin + run.starts[i];
            double end = origin + run.starts[i + 1];
            phase += run.gains[i];
            if (!(run.elements.get(i) instanceof Element.Repeat repeat)) {
                return segment(run.elements.get(i), start, Math.max(end, probe), phase, sign);
            }
            run = Objects.requireNonNull(run.bodies.get(i));
            double step = Math.toRadians(repeat.phaseStepDeg()) + run.gain();
            if (repetitions != null && repeat.times() > 1) {
                repetitions.add(new Repetition(start, end, run.duration(), step));
            }
            double done = Math.max(0, Math.min(repeat.times() - 1, Math.floor((probe - start) / run.duration())));
            origin = start + done * run.duration();
            phase += done * step;
        }
    }

    private static Segment segment(Element element, double start, double end, double phase, int sign) {
        double turn = 2 * Math.PI;
        return new ElementCases<Segment>() {
            @Override
            public Segment pulse(Element.Pulse pulse) {
                double rate = pulse.offsetHz() == 0 ? 0 : sign * turn * pulse.offsetHz();
                return new Segment(
                        start, end, turn * pulse.amplitudeHz(), 0, phase + Math.toRadians(pulse.phaseDeg()), rate);
            }

            @Override
            public Segment delay(Element.Delay delay) {
                return new Segment(start, end, 0, 0, phase, 0);
            }

            @Override
            public Segment ramp(Element.Ramp ramp) {
                double slope = turn * (ramp.toHz() - ramp.fromHz()) / ramp.durationS();
                return new Segment(start, end, turn * ramp.fromHz(), slope, phase + Math.toRadians(ramp.phaseDeg()), 0);
            }

            @Override
            public Segment shape(Shape shape) {
                throw new IllegalStateException("a shape is indexed as its slices");
            }

            @Override
            public Segment repeat(Element.Repeat repeat) {
                throw new IllegalStateException("a repeat is indexed as its body");
            }
        }.of(element);
    }
}
