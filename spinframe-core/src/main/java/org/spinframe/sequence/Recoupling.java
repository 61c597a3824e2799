package org.spinframe.sequence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Element.Delay;
import org.spinframe.sequence.Element.Pulse;
import org.spinframe.sequence.Element.Repeat;
import org.spinframe.spin.Isotope;

/** Recoupling and transfer sequences that are known by name, scaled by the spinning rate. Pulse trains give one cycle, which at zero amplitude is as long and silent. */
public final class Recoupling {
    /** The XY phase cycles of 180° pulses. */
    public enum Phases {
        /** Every pulse along x. */
        X(1),
        /** x y x y. */
        XY4(4),
        /** XY4, and then XY4 backwards. */
        XY8(8),
        /** XY8, and then XY8 with 180° added. */
        XY16(16);

        private final int pulses;

        Phases(int pulses) {
            this.pulses = pulses;
        }

        private double phaseDeg(int pulse) {
            return 90 * ((pulse + pulse / 4) % 2) + (pulse < 8 ? 0 : 180);
        }
    }

    /** The slices of a tangent sweep. */
    private static final int SLICES = 500;

    private Recoupling() {}

    static double period(double spinningHz) {
        if (!(spinningHz > 0)) {
            throw new InvalidInputException(
                    "this sequence is timed by the rotor, and the sample does not spin", "Give a spinning rate");
        }
        return 1 / spinningHz;
    }

    private static double gap(double interval, double pulses) {
        if (pulses > interval * (1 + 1e-12)) {
            throw new InvalidInputException(
                    "pulses of " + Text.duration(pulses) + " do not fit into " + Text.duration(interval),
                    "Raise the amplitude or spin more slowly");
        }
        return Math.max(0, interval - pulses);
    }

    /** The rotor times a train, so a pulse without rf can leave its time to the gaps. */
    private static Pulse flip(double flipDeg, double amplitudeHz, double phaseDeg) {
        return amplitudeHz == 0 ? new Pulse(0, phaseDeg, 0) : Pulse.flip(flipDeg, amplitudeHz, phaseDeg);
    }

    private static Element train(double amplitudeHz, Phases phases, double interval, int count, double shareBefore) {
        List<Element> elements = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            Pulse pulse = flip(180, amplitudeHz, phases.phaseDeg(index % phases.pulses));
            double gap = gap(interval, pulse.durationS());
            elements.addAll(List.of(new Delay(shareBefore * gap), pulse, new Delay((1 - shareBefore) * gap)));
        }
        elements.removeIf(element -> element.durationS() == 0);
        return new Repeat(1, elements);
    }

    /** RFDR: a 180° pulse in the middle of each rotor period, for one pass through the phases. */
    public static Element rfdr(double amplitudeHz, Phases phases, double spinningHz) {
        return train(amplitudeHz, phases, period(spinningHz), phases.pulses, 0.5);
    }

    /**
     * REDOR's dephasing train: a 180° pulse at the end of each half rotor period, for one pass through the phases and at
     * least one rotor period. It has no echo pulse, so the observed spin belongs on its carrier.
     */
    public static Element redor(double amplitudeHz, Phases phases, double spinningHz) {
        return train(amplitudeHz, phases, period(spinningHz) / 2, Math.max(2, phases.pulses), 1);
    }

    /** So many of REDOR's 180° pulses, half a rotor period apart, from the start of the first to the end of the last. */
    public static List<Element> redorPulses(double amplitudeHz, Phases phases, int pulses, double spinningHz) {
        Checks.count("the number of pulses", pulses, 1, Repeat.MAX_TIMES);
        double interval = period(spinningHz) / 2;
        if (amplitudeHz == 0) {
            return List.of(new Delay((pulses - 1) * interval));
        }
        int length = Math.max(2, phases.pulses);
        List<Element> cycle = new ArrayList<>();
        for (int index = 0; index < length; index++) {
            Pulse pulse = Pulse.flip(180, amplitudeHz, phases.phaseDeg(index % phases.pulses));
            cycle.addAll(List.of(pulse, new Delay(gap(interval, pulse.durationS()))));
        }
        List<Element> train = new ArrayList<>(List.of(new Repeat((pulses - 1) / length, cycle)));
        train.addAll(cycle.subList(0, 2 * ((pulses - 1) % length) + 1));
        return List.copyOf(train);
    }

    /**
     * BABA: 90° pulses at both ends of each half rotor period. Over one period their phases are (x, −x)(y, −y); over two,
     * (x, x)(y, −y)(x, x)(−y, y), which refocuses offsets; over four, that and the same 180° on.
     */
    public static Element baba(double amplitudeHz, int rotorPeriods, double spinningHz) {
        if (rotorPeriods != 1 && rotorPeriods != 2 && rotorPeriods != 4) {
            throw new InvalidInputException("BABA has no cycle of " + rotorPeriods + " rotor periods", "Use 1, 2 or 4");
        }
        double[] phases =
                rotorPeriods == 1 ? new double[] {0, 180, 90, 270} : new double[] {0, 0, 90, 270, 0, 0, 270, 90};
        List<Element> elements = new ArrayList<>();
        for (int index = 0; index < 4 * rotorPeriods; index++) {
            Pulse pulse = flip(90, amplitudeHz, phases[index % 8] + (index < 8 ? 0 : 180));
            elements.add(pulse);
            if (index % 2 == 0) {
                elements.add(new Delay(gap(period(spinningHz) / 2, 2 * pulse.durationS())));
            }
        }
        return new Repeat(1, elements);
    }

    private static Element cw(double multiple, double durationS, double spinningHz) {
        return new Pulse(multiple / period(spinningHz), 0, durationS);
    }

    /** HORROR: constant rf at half the spinning rate, which recouples like spins as double quanta about x. */
    public static Element horror(double durationS, double spinningHz) {
        return cw(0.5, durationS, spinningHz);
    }

    /** DARR: constant proton rf at n times the spinning rate, with n = 1 or 2. */
    public static Element darr(int n, double durationS, double spinningHz) {
        return cw(Checks.count("DARR's condition", n, 1, 2), durationS, spinningHz);
    }

    /** MIRROR: constant proton rf at |Δ − nν_r|, for a pair whose shifts differ by Δ. */
    public static Element mirror(double differenceHz, int n, double durationS, double spinningHz) {
        return cw(
                Math.abs(Math.abs(differenceHz) * period(spinningHz) - Checks.count("MIRROR's condition", n, -2, 2)),
                durationS,
                spinningHz);
    }

    /**
     * One channel of PAR: constant rf on the protons and on the other spins, off every first-order condition. These
     * amplitudes, 2.3 ν_r on the protons and 2.6 ν_r on the others, lie on a ridge of its transfer map near 20 kHz.
     */
    public static Element par(Isotope channel, double durationS, double spinningHz) {
        return cw(channel.equals(Isotope.PROTON) ? 2.3 : 2.6, durationS, spinningHz);
    }

    /** DREAM: a {@link #tangent} sweep through the HORROR condition. */
    public static Element dream(double spanHz, double couplingHz, double durationS, double spinningHz) {
        return tangent(0.5 / period(spinningHz), spanHz, couplingHz, durationS);
    }

    /** The swept channel of ramped CP: a ramp about the Hartmann–Hahn sideband n of the other channel's amplitude. */
    public static Element rampedCp(double otherHz, int n, double spanHz, double durationS, double spinningHz) {
        double centre = otherHz + n * spinningHz;
        return new Element.Ramp(centre - spanHz / 2, centre + spanHz / 2, 0, durationS);
    }

    /** The swept channel of adiabatic CP: a {@link #tangent} sweep about the same sideband. */
    public static Element tangentCp(
            double otherHz, int n, double spanHz, double couplingHz, double durationS, double spinningHz) {
        return tangent(otherHz + n * spinningHz, spanHz, couplingHz, durationS);
    }

    /** ν₁(t) = centre + b tan[arctan(span/2b) (2t/T − 1)] in 500 slices: slowest where a coupling b makes the gap. */
    public static Element tangent(double centreHz, double spanHz, double couplingHz, double durationS) {
        if (!(couplingHz > 0)) {
            throw new InvalidInputException(
                    "a tangent sweep's coupling is " + Text.frequency(couplingHz),
                    "Give the size of the recoupled interaction");
        }
        double reach = Math.atan(spanHz / 2 / couplingHz);
        double[] amplitudes = new double[SLICES];
        Arrays.setAll(amplitudes, slice -> centreHz + couplingHz * Math.tan(reach * ((2.0 * slice + 1) / SLICES - 1)));
        return Shape.even(durationS, amplitudes, new double[SLICES]);
    }
}
