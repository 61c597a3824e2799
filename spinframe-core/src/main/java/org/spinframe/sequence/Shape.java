package org.spinframe.sequence;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;

/** Rf in slices of constant amplitude and phase. */
public final class Shape implements Element {
    public static final int MAX_SLICES = 2_000_000;

    private final double[] durationsS;
    private final double[] amplitudesHz;
    private final double[] phasesDeg;
    private final double durationS;

    private Shape(double[] durationsS, double[] amplitudesHz, double[] phasesDeg) {
        Checks.count("the number of slices", durationsS.length, 1, MAX_SLICES);
        if (amplitudesHz.length != durationsS.length || phasesDeg.length != durationsS.length) {
            throw new InvalidInputException(
                    "a shape has " + durationsS.length + " durations, " + amplitudesHz.length + " amplitudes and "
                            + phasesDeg.length + " phases",
                    "Give one of each for every slice");
        }
        this.durationsS = durationsS.clone();
        this.amplitudesHz = amplitudesHz.clone();
        this.phasesDeg = phasesDeg.clone();
        for (int slice = 0; slice < durationsS.length; slice++) {
            Checks.duration("a slice's duration", durationsS[slice]);
            Checks.frequency("a slice's amplitude", amplitudesHz[slice]);
            Checks.finite("a slice's phase", phasesDeg[slice]);
        }
        durationS = Checks.duration(
                "the shape's duration", Arrays.stream(durationsS).sum());
    }

    /** Slices of any lengths. */
    public static Shape of(double[] durationsS, double[] amplitudesHz, double[] phasesDeg) {
        return new Shape(durationsS, amplitudesHz, phasesDeg);
    }

    /** Slices of one length, which together last for a duration. */
    public static Shape even(double durationS, double[] amplitudesHz, double[] phasesDeg) {
        double[] durations = new double[amplitudesHz.length];
        Arrays.fill(durations, durationS / amplitudesHz.length);
        return new Shape(durations, amplitudesHz, phasesDeg);
    }

    public int slices() {
        return durationsS.length;
    }

    @Override
    public double durationS() {
        return durationS;
    }

    /** One slice as a pulse. */
    public Pulse slice(int index) {
        return new Pulse(amplitudesHz[index], phasesDeg[index], durationsS[index]);
    }

    public double[] durationsS() {
        return durationsS.clone();
    }

    public double[] amplitudesHz() {
        return amplitudesHz.clone();
    }

    public double[] phasesDeg() {
        return phasesDeg.clone();
    }

    /** The largest size of an amplitude. */
    public double peakHz() {
        return Arrays.stream(amplitudesHz).map(Math::abs).max().orElseThrow();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shape shape
                && Arrays.equals(durationsS, shape.durationsS)
                && Arrays.equals(amplitudesHz, shape.amplitudesHz)
                && Arrays.equals(phasesDeg, shape.phasesDeg);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(durationsS), Arrays.hashCode(amplitudesHz), Arrays.hashCode(phasesDeg));
    }

    @Override
    public String toString() {
        return "Shape[" + slices() + " slices, " + Text.duration(durationS) + "]";
    }
}
