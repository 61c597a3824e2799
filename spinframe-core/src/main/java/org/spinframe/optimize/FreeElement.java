package org.spinframe.optimize;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;

/** A shape of equal slices that is to be found, with its limits. Immutable: each {@code with} method returns a copy. */
public final class FreeElement {
    public static final int MAX_SLICES = 100_000;

    /** Far above any nutation frequency. */
    private static final double MAX_AMPLITUDE_HZ = 1e9;

    private final Isotope isotope;
    private final double durationS;
    private final int slices;
    private final double maxAmplitudeHz;
    private OptionalDouble rmsAmplitudeHz = OptionalDouble.empty();
    private OptionalDouble bandwidthHz = OptionalDouble.empty();
    private Freedom freedom = Freedom.BOTH;
    private double edgeS;
    private Optional<Shape> start = Optional.empty();

    private FreeElement(Isotope isotope, double durationS, int slices, double maxAmplitudeHz) {
        this.isotope = isotope;
        this.durationS = durationS;
        this.slices = slices;
        this.maxAmplitudeHz = maxAmplitudeHz;
    }

    /** With free amplitude and phase, limited by its peak alone. */
    public static FreeElement of(Isotope isotope, double durationS, int slices, double maxAmplitudeHz) {
        if (Checks.duration("the free element's duration", durationS) == 0) {
            throw new InvalidInputException("the free element takes no time", "Give it a duration");
        }
        return new FreeElement(
                isotope,
                durationS,
                Checks.count("the number of slices", slices, 1, MAX_SLICES),
                amplitude("largest", maxAmplitudeHz));
    }

    private static double amplitude(String kind, double hz) {
        if (!(hz >= 1 && hz <= MAX_AMPLITUDE_HZ)) {
            throw new InvalidInputException(
                    "the " + kind + " amplitude is " + Text.frequency(hz) + ", with which no shape can work",
                    "Give a nutation frequency from 1 Hz to 1 GHz, such as 40 kHz");
        }
        return hz;
    }

    public Isotope isotope() {
        return isotope;
    }

    public double durationS() {
        return durationS;
    }

    public int slices() {
        return slices;
    }

    public double maxAmplitudeHz() {
        return maxAmplitudeHz;
    }

    public OptionalDouble rmsAmplitudeHz() {
        return rmsAmplitudeHz;
    }

    public OptionalDouble bandwidthHz() {
        return bandwidthHz;
    }

    public Freedom freedom() {
        return freedom;
    }

    public double edgeS() {
        return edgeS;
    }

    public Optional<Shape> start() {
        return start;
    }

    /** With a limit on the root mean square of the amplitude, and so on the heating. */
    public FreeElement withRmsAmplitudeHz(double hz) {
        return changed(copy -> copy.rmsAmplitudeHz = OptionalDouble.of(amplitude("rms", hz)));
    }

    /** With its modulation confined to this far on either side of the carrier, which makes it smooth. */
    public FreeElement withBandwidthHz(double hz) {
        if (Checks.frequency("the bandwidth", hz) * durationS < 1) {
            throw new InvalidInputException(
                    "a shape of " + Text.duration(durationS) + " cannot keep within a bandwidth of "
                            + Text.frequency(hz),
                    "Allow at least " + Text.frequency(1 / durationS) + ", or make it longer");
        }
        return changed(copy -> copy.bandwidthHz = OptionalDouble.of(hz));
    }

    public FreeElement withFreedom(Freedom changed) {
        return changed(copy -> copy.freedom = changed);
    }

    /** With soft ends: its amplitude rises from 0 as sin² over this time, and falls likewise. */
    public FreeElement withEdgeS(double seconds) {
        if (Checks.duration("the soft ends' time", seconds) > durationS / 2 * (1 + 1e-12)) {
            throw new InvalidInputException(
                    "two soft ends of " + Text.duration(seconds) + " do not fit into " + Text.duration(durationS),
                    "Give at most half the duration");
        }
        return changed(copy -> copy.edgeS = seconds);
    }

    /**
     * With a shape to start from, in place of a random one. It is stretched to this duration, averaged into these slices
     * and brought within the limits. What the {@link #freedom} does not free stays as it is in that shape.
     */
    public FreeElement withStart(Shape shape) {
        if (shape.durationS() == 0) {
            throw new InvalidInputException("the shape to start from takes no time", "Give its slices a duration");
        }
        return changed(copy -> copy.start = Optional.of(shape));
    }

    private FreeElement changed(Consumer<FreeElement> change) {
        FreeElement copy = new FreeElement(isotope, durationS, slices, maxAmplitudeHz);
        copy.rmsAmplitudeHz = rmsAmplitudeHz;
        copy.bandwidthHz = bandwidthHz;
        copy.freedom = freedom;
        copy.edgeS = edgeS;
        copy.start = start;
        change.accept(copy);
        return copy;
    }
}
