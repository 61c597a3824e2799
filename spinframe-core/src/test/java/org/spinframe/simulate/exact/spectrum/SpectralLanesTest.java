package org.spinframe.simulate.exact.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** Holds sums of lines against propagation to every sample, which the engine uses at tolerances too tight for lines. */
class SpectralLanesTest {
    private static final List<String> ISOTOPES =
            List.of("13C", "23Na", "13C 13C", "13C 15N", "1H 1H 1H", "2H 13C", "1H 1H 13C");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("spinframe.spectra", 28));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void linesGiveThePropagatedSignalsWithinTheStatedError(int seed) {
        Samples samples = new Samples(seed);
        SpinSystem system = samples.system(ISOTOPES.get(seed % ISOTOPES.size()), 1);
        double rateHz = samples.between(8e3, 30e3);
        // The samples divide the rotor period, are a simple fraction of it, or have nothing to do with it.
        double dwellS = (seed % 3 == 0 ? 0.25 : seed % 3 == 1 ? 2 / 3.0 : samples.between(0.1, 1.5)) / rateHz;
        int points = 400 + seed;
        Isotope isotope = system.isotope(0);
        Experiment experiment = Experiment.of(
                        system,
                        seed % 9 == 4
                                ? Spinning.STATIC
                                : new Spinning(rateHz, seed % 5 == 0 ? 40 : Spinning.MAGIC_ANGLE_DEG),
                        PulseSequence.on(
                                isotope, new Element.Pulse(seed % 4 == 1 ? 17e3 : 0, 30, (points - 1) * dwellS)))
                .observing("A.x + 0.5*A.z", "A.p", "A.z + " + isotope + ".y")
                .withPoints(points)
                .withRfProfile(new RfProfile(List.of(
                        new RfProfile.Part(Map.of(isotope, 0.9), 1), new RfProfile.Part(Map.of(isotope, 1.1), 2))))
                .withPowder(Powder.spiral(3).withGammaAngles(2 + seed % 4));
        Simulation lines = new ExactEngine().simulate(experiment);
        Simulation propagated = new ExactEngine(9e-6).simulate(experiment);
        assertThat(propagated.method()).doesNotContain("lines");
        assertThat(lines.estimatedError()).isLessThan(1e-3);
        assertThat(lines.distanceTo(propagated))
                .as(lines.method())
                .isLessThan(1.5 * lines.estimatedError() + propagated.estimatedError());
        assertThat(lines.method()).contains("lines from one period");
    }

    @Test
    void largeBlocksTakeTheSameWay() {
        Experiment experiment = Experiment.of(
                        new Samples(1).system("1H 1H 1H 1H 1H", 0.5),
                        Spinning.magicAngle(20e3),
                        PulseSequence.on(Samples.H, new Element.Delay(2e-3)))
                .observing("1H.x", "1H.p")
                .withPoints(201)
                .withPowder(Powder.single(new EulerAngles(10, 50, 70)).withGammaAngles(2));
        Simulation lines = new ExactEngine().simulate(experiment);
        assertThat(lines.method()).contains("lines from one period");
        assertThat(lines.distanceTo(new ExactEngine(9e-6).simulate(experiment)))
                .isLessThan(lines.estimatedError() + 1e-5);
    }
}
