package org.spinframe.testing;

import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Recoupling;
import org.spinframe.sequence.SymmetrySequences;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/** Seeded experiments of the kinds that people run, cheap enough to be averaged over a converged powder. */
public final class Recouplings {
    /** How many kinds there are. Seeds take them in turn. */
    public static final int KINDS = 9;

    private final int kind;
    private final double rateHz;
    private final double unitS;
    private final SpinSystem system;
    private final double amplitudeHz;

    public Recouplings(long seed) {
        Samples samples = new Samples(seed);
        kind = (int) (seed % KINDS);
        rateHz = kind == 3 ? 0 : kind == 4 ? samples.between(1e3, 5e3) : samples.between(8e3, 25e3);
        // Some kinds end within a rotor period, where the signal depends on γ most.
        unitS = switch (kind) {
            case 3 -> samples.between(2e-5, 2e-4);
            case 4 -> samples.between(0.1, 0.9) / rateHz;
            case 0, 5 -> samples.between(1, 7) / rateHz;
            default -> Math.ceil(samples.between(0, 4)) / rateHz;
        };
        amplitudeHz = samples.between(4e4, 8e4);
        // Tensors along the crystal's axes make the most regular signals, and so the likeliest chance agreements.
        boolean aligned = samples.between(0, 1) < 0.5;
        EulerAngles euler = aligned ? EulerAngles.ZERO : samples.angles();
        Tensor csa = new Tensor(samples.between(2e3, 9e3), aligned && seed % 2 == 0 ? 0 : samples.between(0, 1), euler);
        Tensor bond = Tensor.axial(-samples.between(500, kind == 0 ? 23e3 : 4e3), euler);
        SpinSystem.Builder builder = SpinSystem.builder().protonFrequencyHz(400e6);
        switch (kind) {
            case 0, 1, 8 -> builder.spin("A", C).spin("B", H).add(new Interaction.Dipolar(0, 1, bond));
            case 2, 5, 7 -> builder.spin("A", C).spin("B", C).add(new Interaction.Dipolar(0, 1, bond));
            case 3, 4 -> builder.spin("A", C).add(new Interaction.Csa(0, csa));
            default ->
                builder.spin("A", Isotope.named("23Na"))
                        .add(new Interaction.Quadrupole(0, new Tensor(samples.between(1e6, 3e6), csa.eta(), euler), 2));
        }
        if (kind == 5) {
            builder.add(new Interaction.Shift(0, rateHz * samples.between(0.97, 1.03)));
        }
        if (kind == 5 || kind == 7 || kind == 8) {
            builder.add(new Interaction.Csa(0, new Tensor(csa.anisotropyHz(), csa.eta(), samples.angles())));
        }
        system = builder.build();
    }

    /** The experiment that ends after so many steps in time, observed at every step. */
    public Experiment lasting(int steps) {
        double duration = steps * unitS;
        int periods = (int) Math.round(duration * rateHz);
        PulseSequence sequence =
                switch (kind) {
                    case 0 ->
                        PulseSequence.on(C, new Element.Pulse(amplitudeHz, 0, duration))
                                .with(H, List.of(new Element.Pulse(amplitudeHz + rateHz, 0, duration)));
                    case 1 -> PulseSequence.on(H, times(periods, halves(amplitudeHz)));
                    case 2 -> PulseSequence.on(C, times(periods, SymmetrySequences.postC7(rateHz)));
                    case 7 -> PulseSequence.on(C, Recoupling.horror(duration, rateHz));
                    case 8 -> PulseSequence.on(C, new Element.Pulse(rateHz, 0, duration));
                    default -> PulseSequence.on(system.isotope(0), new Element.Delay(duration));
                };
        Experiment experiment =
                Experiment.of(system, Spinning.magicAngle(rateHz), sequence).withPoints(steps + 1);
        return switch (kind) {
            case 0 -> experiment.observing("B.x", "A.x");
            case 1, 8 -> experiment.observing("A.x", "A.x");
            case 2, 5 -> experiment.observing("A.z", "B.z");
            case 6 -> experiment.observing("A.x", "A.c");
            case 7 -> experiment.observing("A.x", "B.x");
            default -> experiment.observing("A.x", "A.p");
        };
    }

    /** A rotor period with a 180° pulse in each half, as in REDOR. */
    private Element halves(double pulseHz) {
        Element pulse = Element.Pulse.flip(180, pulseHz, 0);
        return new Element.Repeat(2, List.of(new Element.Delay(0.5 / rateHz - pulse.durationS()), pulse));
    }

    @Override
    public String toString() {
        return "kind " + kind + " at " + Math.round(rateHz) + " Hz";
    }
}
