package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.H;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** Spectra whose lines the textbooks give in closed form. */
class LineShapeTest {
    private static double peak(double[] axis, double[] values, double from, double to) {
        return axis[
                IntStream.range(0, axis.length)
                        .filter(k -> axis[k] >= from && axis[k] <= to)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> values[k]))
                        .orElseThrow()];
    }

    @Test
    void aPakeDoubletHasItsHornsAtThreeQuartersOfTheCoupling() {
        Experiment experiment = Experiment.of(
                        Samples.pair(H, H, -8e3, 0, 0), Spinning.STATIC, PulseSequence.on(H, new Element.Delay(5e-3)))
                .observing("1H.x", "1H.p")
                .withPoints(201);
        Simulation simulation = new ExactEngine().simulate(experiment);
        for (int point = 0; point < 201; point += 10) {
            double time = simulation.timesS()[point];
            double expected = IntStream.range(0, 20_000)
                    .mapToDouble(
                            i -> Math.cos(2 * Math.PI * 0.75 * 8e3 * (3 * Math.pow((i + 0.5) / 20_000, 2) - 1) * time))
                    .average()
                    .orElseThrow();
            assertThat(simulation.signals().get(0).at(point).re())
                    .as("on the default powder")
                    .isCloseTo(expected, within(1e-3));
        }
        Spectrum spectrum = Spectrum.of(experiment, simulation, 200).get(0);
        assertThat(peak(spectrum.offsetsHz(), spectrum.values().re(), 0, 2e4)).isCloseTo(6e3, within(120.0));
        assertThat(Arrays.stream(spectrum.values().re()).sum() * (spectrum.offsetsHz()[1] - spectrum.offsetsHz()[0]))
                .isCloseTo(1, within(1e-9));
    }

    /** δ = −(3/40) (C_Q/ν₀)² (I(I+1) − 3/4) / (I²(2I−1)²) (1 + η²/3), to lower ppm for either sign of γ. */
    @ParameterizedTest
    @ValueSource(strings = {"23Na", "17O"})
    void theCentralTransitionMovesByTheSecondOrderShift(String name) {
        Isotope isotope = Isotope.named(name);
        double spin = isotope.spin();
        SpinSystem system = SpinSystem.builder()
                .protonFrequencyHz(4e8)
                .spin("A", isotope)
                .add(new Interaction.Quadrupole(0, new Tensor(3e6, 0.6, EulerAngles.ZERO), 2))
                .build();
        Signal signal = Samples.signal(
                Experiment.of(system, Spinning.magicAngle(1e6), PulseSequence.on(isotope, new Element.Delay(1e-6)))
                        .observing("A.x", "A.c")
                        .withPoints(2)
                        .withPowder(Powder.spiral(2584)));
        double expectedHz = -3.0
                / 40
                * 9e12
                / isotope.larmorHz(4e8)
                * (spin * (spin + 1) - 0.75)
                / Math.pow(spin * (2 * spin - 1), 2)
                * 1.12;
        assertThat(isotope.precessionSign() * signal.end().argument() / (2 * Math.PI * 1e-6))
                .isCloseTo(expectedHz, within(Math.abs(1e-3 * expectedHz)));
    }

    @ParameterizedTest
    @CsvSource({"13C,A.p", "13C,A.m", "15N,A.p", "15N,A.m"})
    void aLineLiesAtItsShiftWithItsBroadening(String name, String detect) {
        Isotope isotope = Isotope.named(name);
        double perPpm = 1e-6 * isotope.larmorHz(6e8);
        SpinSystem system = SpinSystem.builder()
                .protonFrequencyHz(6e8)
                .spin("A", isotope)
                .add(new Interaction.Shift(0, 20 * perPpm))
                .build();
        Experiment experiment = Experiment.of(
                        system, Spinning.STATIC, PulseSequence.on(isotope, new Element.Delay(0.1)))
                .observing("A.x", detect)
                .withPoints(2001)
                .withCarrierHz(isotope, 100 * perPpm);
        Spectrum spectrum = Spectrum.of(experiment, new ExactEngine().simulate(experiment), 100)
                .get(0);
        assertThat(peak(spectrum.shiftsPpm().orElseThrow(), spectrum.values().re(), 0, 200))
                .isCloseTo(120, within(0.1));
        assertThat(Arrays.stream(spectrum.values().re()).max().orElseThrow())
                .isCloseTo(2 / (Math.PI * 100), within(2e-5));
    }
}
