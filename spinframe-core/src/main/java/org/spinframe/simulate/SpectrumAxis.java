package org.spinframe.simulate;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spinframe.spin.Isotope;

/** One evenly spaced axis of a {@link Spectrum2D}, as a spectrometer shows it. */
public final class SpectrumAxis {
    private final String label;
    private final Isotope isotope;
    private final int size;
    private final double dwellS;
    private final double carrierHz;
    private final OptionalDouble hzPerPpm;

    SpectrumAxis(String label, Isotope isotope, int size, double dwellS, double carrierHz, OptionalDouble hzPerPpm) {
        this.label = label;
        this.isotope = isotope;
        this.size = size;
        this.dwellS = dwellS;
        this.carrierHz = carrierHz;
        this.hzPerPpm = hzPerPpm;
    }

    /** What it shows, without a unit: "15N", "13C 2Q", "13C 2Q sheared" or "23Na isotropic". */
    public String label() {
        return label;
    }

    public Isotope isotope() {
        return isotope;
    }

    public int size() {
        return size;
    }

    /** The frequencies, rising, from the carrier. */
    public double[] offsetsHz() {
        return IntStream.range(-size / 2, size / 2)
                .mapToDouble(k -> k / (size * dwellS))
                .toArray();
    }

    /** The axis as shifts, if the field is known. Those of a multiple-quantum axis are sums of shifts. */
    public Optional<double[]> shiftsPpm() {
        return hzPerPpm.stream()
                .mapToObj(perPpm -> Arrays.stream(offsetsHz())
                        .map(hz -> (hz + carrierHz) / perPpm)
                        .toArray())
                .findFirst();
    }
}
