package org.spinframe.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Recoupling;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/**
 * REDOR with its echo. A 180° pulse is centred on the end of every half rotor period but the last. The middle one is on the
 * observed channel, where it refocuses the shifts, and all others are on the dephasing channel.
 *
 * <p>Each half's pulses are a stage that begins where the echo pulse would end, and ends with its last pulse. So both halves,
 * and those of every shorter experiment, are beginnings of one sequence at one rotor phase, and share its propagators.
 */
public final class Redor {
    private final Isotope observed;
    private final Isotope dephasing;
    private final double amplitudeHz;
    private final Recoupling.Phases phases;
    private final double echoPhaseDeg;

    /** The echo pulse, unless it is ideal. */
    private final Optional<Element.Pulse> echo;

    private Redor(
            Isotope observed,
            Isotope dephasing,
            double amplitudeHz,
            Recoupling.Phases phases,
            double echoPhaseDeg,
            Optional<Element.Pulse> echo) {
        this.observed = observed;
        this.dephasing = dephasing;
        this.amplitudeHz = amplitudeHz;
        this.phases = phases;
        this.echoPhaseDeg = echoPhaseDeg;
        this.echo = echo;
    }

    /**
     * REDOR with an ideal echo pulse.
     *
     * @param amplitudeHz of the dephasing pulses; 0 leaves them out and keeps the timing, which gives S₀
     * @param phases of the dephasing pulses, which begin anew in each half
     */
    public static Redor of(
            Isotope observed, Isotope dephasing, double amplitudeHz, Recoupling.Phases phases, double echoPhaseDeg) {
        if (observed.equals(dephasing)) {
            throw new InvalidInputException(
                    "REDOR observes and dephases the same isotope, " + observed, "Give two different isotopes");
        }
        return new Redor(observed, dephasing, amplitudeHz, phases, echoPhaseDeg, Optional.empty());
    }

    /** With an echo pulse of finite rf. */
    public Redor withEchoAmplitudeHz(double hz) {
        if (hz == 0) {
            throw new InvalidInputException(
                    "REDOR's echo pulse has no amplitude, and S0 needs the echo too",
                    "Give it an amplitude of its own, apart from that of the dephasing pulses");
        }
        Element.Pulse pulse = Element.Pulse.flip(180, hz, echoPhaseDeg);
        return new Redor(observed, dephasing, amplitudeHz, phases, echoPhaseDeg, Optional.of(pulse));
    }

    /** The stages, with so many rotor periods on each side of the echo pulse. With none, an ideal echo pulse is all. */
    public List<Stage> stages(int periods, SpinSystem system, double spinningHz) {
        Checks.count("the number of REDOR cycles", periods, 0, Element.Repeat.MAX_TIMES / 2);
        Stage ideal = new Stage.Rotate(new IdealPulse(system.placesOf(observed), 180, echoPhaseDeg));
        List<Element> train = Recoupling.redorPulses(amplitudeHz, phases, Math.max(1, 2 * periods - 1), spinningHz);
        if (periods == 0) {
            // The channels stay, so that an rf profile meets the same ones all along a build-up.
            PulseSequence none = PulseSequence.on(dephasing);
            return List.of(new Stage.Sequence(echo.isPresent() ? none.with(observed, List.of()) : none), ideal);
        }
        double outer = (1 / spinningHz - (amplitudeHz == 0 ? 0 : 0.5 / Math.abs(amplitudeHz))) / 2;
        double inner = outer - echo.map(Element.Pulse::durationS).orElse(0.0) / 2;
        if (inner < -1e-12 * outer) {
            throw new InvalidInputException(
                    "REDOR's echo pulse does not fit into the " + Text.duration(2 * outer) + " between its neighbours",
                    "Raise its amplitude or spin more slowly");
        }
        Element gap = new Element.Delay(Math.max(0, inner));
        Stage half = new Stage.Sequence(PulseSequence.EMPTY.with(
                dephasing, Stream.concat(Stream.of(gap), train.stream()).toList()));
        Stage last = new Stage.Delay(outer);
        return echo.map(pulse -> List.of(
                        new Stage.Delay(pulse.durationS() / 2),
                        half,
                        new Stage.Sequence(PulseSequence.on(observed, gap, pulse)),
                        half,
                        last))
                .orElse(List.of(half, last, ideal, half, last));
    }
}
