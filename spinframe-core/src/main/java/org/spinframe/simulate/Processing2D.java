package org.spinframe.simulate;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/**
 * How a scan becomes a {@link Spectrum2D}. What is not set here is found from the experiment. Immutable: each {@code with}
 * method returns a changed copy.
 */
public final class Processing2D {
    /** No broadening, zero filling to twice the length, no shear and automatic phases. */
    public static final Processing2D DEFAULT = new Processing2D();

    double indirectBroadeningHz;
    double directBroadeningHz;
    int zeroFilling = 2;
    double shear;
    boolean isotropic;
    boolean magnitude;

    @Nullable
    Double echoTopS;

    @Nullable
    Isotope isotope;

    int order;
    int statesSense;
    double @Nullable [] phasesDeg;

    private Processing2D() {}

    /** With Lorentzians of these full widths at half height added. */
    public Processing2D withBroadeningHz(double indirectHz, double directHz) {
        if (Checks.frequency("the line broadening", indirectHz) < 0
                || Checks.frequency("the line broadening", directHz) < 0) {
            throw new InvalidInputException("the line broadening is negative", "Give 0 Hz or more");
        }
        return changed(copy -> {
            copy.indirectBroadeningHz = indirectHz;
            copy.directBroadeningHz = directHz;
        });
    }

    /** With each axis filled with zeros to so many times its length, and on to a power of two. */
    public Processing2D withZeroFilling(int factor) {
        return changed(copy -> copy.zeroFilling = Checks.count("the factor of zero filling", factor, 1, 64));
    }

    /** With F₁ − ratio × F₂ as the indirect axis, so that a ridge of this slope lies along the direct axis. */
    public Processing2D withShear(double ratio) {
        return changed(copy -> {
            copy.shear = Checks.finite("the ratio of the shear", ratio);
            copy.isotropic = false;
        });
    }

    /**
     * With the shear of MQMAS, whose ratio k follows from the spin and the coherence order p. The indirect ppm are divided
     * by |p| − k, so that a site lies at its chemical shift less 10/17 of its isotropic second-order shift.
     */
    public Processing2D withIsotropicShear() {
        return changed(copy -> copy.isotropic = true);
    }

    /** With the magnitude in place of the absorption. A single pathway without a whole echo has it anyway. */
    public Processing2D withMagnitude() {
        return changed(copy -> copy.magnitude = true);
    }

    /** For a signal that holds a whole echo, whose top at t₁ = 0 comes so long after the first sample. */
    public Processing2D withWholeEchoAtS(double topS) {
        return changed(copy -> copy.echoTopS = Checks.duration("the time of the echo's top", topS));
    }

    /** With the coherence that evolves in the indirect time; I⁺ has +1. The sign counts only without a States axis. */
    public Processing2D withCoherence(Isotope evolving, int coherenceOrder) {
        if (coherenceOrder == 0) {
            throw new InvalidInputException(
                    "the coherence order 0 has no axis of shifts", "Give the order that evolves, such as -1 or 2");
        }
        return changed(copy -> {
            copy.isotope = evolving;
            copy.order = Checks.count("the coherence order", coherenceOrder, -1000, 1000);
        });
    }

    /**
     * With the sense of the States axis.
     *
     * @param sense +1 if its second value adds 90°/|p| to the phases before the indirect time, or takes as much from all
     *     after it; −1 for the opposite
     */
    public Processing2D withStatesSense(int sense) {
        if (Math.abs(sense) != 1) {
            throw new InvalidInputException("the sense of the States phase is " + sense, "Give 1 or -1");
        }
        return changed(copy -> copy.statesSense = sense);
    }

    /** With these zero-order phases taken off, in place of those that make the spectrum's integral real and positive. */
    public Processing2D withPhasesDeg(double indirectDeg, double directDeg) {
        double[] phases = {Checks.finite("the phase", indirectDeg), Checks.finite("the phase", directDeg)};
        return changed(copy -> copy.phasesDeg = phases);
    }

    private Processing2D changed(Consumer<Processing2D> change) {
        Processing2D copy = new Processing2D();
        copy.indirectBroadeningHz = indirectBroadeningHz;
        copy.directBroadeningHz = directBroadeningHz;
        copy.zeroFilling = zeroFilling;
        copy.shear = shear;
        copy.isotropic = isotropic;
        copy.magnitude = magnitude;
        copy.echoTopS = echoTopS;
        copy.isotope = isotope;
        copy.order = order;
        copy.statesSense = statesSense;
        copy.phasesDeg = phasesDeg;
        change.accept(copy);
        return copy;
    }
}
