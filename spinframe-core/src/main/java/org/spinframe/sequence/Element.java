package org.spinframe.sequence;

import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;

/**
 * A part of an rf timeline. Rf of amplitude ν₁ and phase φ has the Hamiltonian 2π ν₁ (cos φ Ix + sin φ Iy), whatever
 * the sign of γ; ν₁ may be negative.
 */
public sealed interface Element permits Element.Pulse, Element.Delay, Element.Ramp, Element.Repeat, Shape {
    /** How long it lasts, in seconds. */
    double durationS();

    /**
     * Rf of constant amplitude.
     *
     * @param amplitudeHz the nutation frequency
     * @param phaseDeg the phase at its start
     * @param durationS how long it lasts
     * @param offsetHz how far up the spectrum it moves the carrier: the phase runs at −sign(γ) 2π × offset, and later
     *     pulses keep the phase gained
     */
    record Pulse(double amplitudeHz, double phaseDeg, double durationS, double offsetHz) implements Element {
        public Pulse {
            Checks.frequency("the amplitude", amplitudeHz);
            Checks.finite("the phase", phaseDeg);
            Checks.duration("the pulse's duration", durationS);
            Checks.frequency("the offset", offsetHz);
        }

        /** A pulse on the carrier. */
        public Pulse(double amplitudeHz, double phaseDeg, double durationS) {
            this(amplitudeHz, phaseDeg, durationS, 0);
        }

        /** A pulse that lasts as long as the size of its amplitude needs for a flip angle. */
        public static Pulse flip(double flipDeg, double amplitudeHz, double phaseDeg) {
            if (amplitudeHz == 0 || flipDeg < 0) {
                throw new InvalidInputException(
                        "a flip of " + Text.number(flipDeg) + " degrees at " + Text.frequency(amplitudeHz)
                                + " has no duration",
                        "Give a positive flip angle and an amplitude other than 0; add 180 to the phase to turn back");
            }
            return new Pulse(amplitudeHz, phaseDeg, flipDeg / 360 / Math.abs(amplitudeHz));
        }
    }

    /**
     * No rf.
     *
     * @param durationS how long it lasts
     */
    record Delay(double durationS) implements Element {
        public Delay {
            Checks.duration("the delay", durationS);
        }
    }

    /**
     * Rf whose amplitude changes linearly.
     *
     * @param fromHz the amplitude at its start
     * @param toHz the amplitude at its end
     * @param phaseDeg its phase
     * @param durationS how long it lasts
     */
    record Ramp(double fromHz, double toHz, double phaseDeg, double durationS) implements Element {
        public Ramp {
            Checks.frequency("the ramp's first amplitude", fromHz);
            Checks.frequency("the ramp's last amplitude", toHz);
            Checks.finite("the phase", phaseDeg);
            Checks.duration("the ramp's duration", durationS);
        }
    }

    /**
     * Elements played several times. They are never unrolled in memory.
     *
     * @param times how often, 0 or more
     * @param phaseStepDeg repetition k, counted from 0, adds k times this to every phase
     * @param body what is repeated
     */
    record Repeat(int times, double phaseStepDeg, List<Element> body) implements Element {
        public static final int MAX_TIMES = 1_000_000_000;

        public Repeat {
            Checks.count("the number of repetitions", times, 0, MAX_TIMES);
            Checks.finite("the phase step", phaseStepDeg);
            body = List.copyOf(body);
            Checks.duration("the repeat's duration", times * length(body));
        }

        /** Plain repetition. */
        public Repeat(int times, List<Element> body) {
            this(times, 0, body);
        }

        @Override
        public double durationS() {
            return times * length(body);
        }

        private static double length(List<Element> body) {
            return body.stream().mapToDouble(Element::durationS).sum();
        }
    }
}
