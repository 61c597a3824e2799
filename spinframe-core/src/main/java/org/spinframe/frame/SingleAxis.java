package org.spinframe.frame;

import java.util.List;
import java.util.stream.DoubleStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.spin.Isotope;

/** Rf along ±x, for which a₊(t) = exp(i∫ω₁dt) is the whole trajectory. */
public final class SingleAxis {
    private SingleAxis() {}

    /**
     * The paper's inverse ν₁(t) = Σ f A₊(f) e^(i2πft) / Σ A₊(f) e^(i2πft), for a spectrum given as lines or as even
     * samples. Its imaginary part is −(d/dt) ln|a₊| / 2π: where that is not zero, no rf can make the spectrum.
     *
     * @return the amplitude in Hz; not finite at a time at which a₊ vanishes
     */
    public static Complex amplitudeHz(double[] frequenciesHz, List<Complex> spectrum, double timeS) {
        if (frequenciesHz.length != spectrum.size()) {
            throw new InvalidInputException(
                    "a spectrum's values do not fit its frequencies", "Give one value for each");
        }
        Complex weighted = Complex.ZERO;
        Complex plain = Complex.ZERO;
        for (int k = 0; k < frequenciesHz.length; k++) {
            Complex line = spectrum.get(k).times(Complex.phasor(2 * Math.PI * frequenciesHz[k] * timeS));
            weighted = weighted.plus(line.times(frequenciesHz[k]));
            plain = plain.plus(line);
        }
        return weighted.dividedBy(plain);
    }

    /**
     * The product rule: the shape whose A₊ is T times the convolution of two shapes' spectra. Their a₊(t) multiply, so
     * their signed amplitudes add. Both must have one duration, and phases of 0° or 180°.
     */
    public static Shape convolution(Shape one, Shape other) {
        if (Math.abs(one.durationS() - other.durationS()) > Timeline.slack(one.durationS())) {
            throw new InvalidInputException(
                    "the shapes last " + Text.duration(one.durationS()) + " and " + Text.duration(other.durationS()),
                    "Give them one duration");
        }
        // Any two channels serve to cut the shapes at each other's edges.
        List<Isotope> channels = List.of(Isotope.PROTON, Isotope.CARBON_13);
        Schedule both =
                new Schedule(PulseSequence.on(channels.get(0), one).with(channels.get(1), List.of(other)), channels);
        DoubleStream.Builder durations = DoubleStream.builder();
        DoubleStream.Builder amplitudes = DoubleStream.builder();
        both.forEachPiece(0, both.duration(), piece -> {
            durations.add(piece.duration());
            amplitudes.add(signedHz(piece.rf().get(0)) + signedHz(piece.rf().get(1)));
        });
        double[] sums = amplitudes.build().toArray();
        return Shape.of(durations.build().toArray(), sums, new double[sums.length]);
    }

    private static double signedHz(Segment rf) {
        if (!rf.isSilent() && Math.abs(Math.sin(rf.phase())) > 1e-9) {
            throw new InvalidInputException(
                    "a slice has the phase " + Text.number(Math.toDegrees(rf.phase()))
                            + " degrees, and the product rule holds along one axis only",
                    "Use phases of 0 and 180");
        }
        return rf.amplitude() * Math.cos(rf.phase()) / (2 * Math.PI);
    }
}
