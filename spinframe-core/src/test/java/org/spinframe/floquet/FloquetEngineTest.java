package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

/** Simulation by the Floquet matrix, against exact steps and known sidebands. */
class FloquetEngineTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

    @Property(tries = 8, seed = "2")
    void shirleysMatrixAgreesWithExactStepsBetweenPeriodsToo(@ForAll long seed) {
        Samples samples = new Samples(seed);
        SpinSystem system = samples.system(seed % 2 == 0 ? "13C 1H" : "13C 13C", 1);
        Element cycle = new Element.Repeat(
                9,
                seed % 3 == 0 ? 0 : samples.between(0, 360),
                List.of(
                        new Element.Pulse(4e4, 10, samples.between(4e-6, 9e-6), 6e3),
                        new Element.Ramp(0, 3e4, 100, 6e-6)));
        PulseSequence sequence = PulseSequence.on(C, cycle);
        Experiment experiment = samples.observed(
                        system,
                        Spinning.magicAngle(2.3e4),
                        system.isotopes().size() == 1
                                ? sequence
                                : sequence.with(H, List.of(new Element.Pulse(3e4, 50, cycle.durationS(), -4e3))))
                .withPoints(6);
        assertThat(new FloquetEngine(1e-4).simulate(experiment).distanceTo(new ExactEngine(1e-7).simulate(experiment)))
                .isLessThan(1e-4);
    }

    @Test
    void theElementsOfACSequenceAreThePeriod() {
        Samples samples = new Samples(5);
        Element elements = new Element.Repeat(
                5, 144, List.of(new Element.Pulse(5e4, 10, 7e-6, 0), new Element.Pulse(3e4, 170, 3e-6, 0)));
        Experiment experiment = samples.observed(
                        samples.system("13C 13C", 1),
                        Spinning.magicAngle(2.3e4),
                        PulseSequence.on(C, times(3, elements)))
                .withPoints(8)
                .withPowder(Powder.spiral(2).withGammaAngles(3));
        Simulation floquet = new FloquetEngine(1e-4).simulate(experiment);
        assertThat(floquet.method()).contains("100 kHz (rf)");
        assertThat(floquet.distanceTo(new ExactEngine(1e-7).simulate(experiment)))
                .isLessThan(1e-4);
    }

    @Test
    void phaseStepsThatStopShortOfACircleStayInTheCycle() {
        Samples samples = new Samples(6);
        Element elements = new Element.Repeat(
                3, 70, List.of(new Element.Pulse(5e4, 10, 7e-6, 0), new Element.Pulse(3e4, 170, 3e-6, 0)));
        Experiment experiment = samples.observed(
                samples.system("13C 13C", 1), Spinning.magicAngle(2.3e4), PulseSequence.on(C, times(3, elements)));
        Simulation floquet = new FloquetEngine(1e-4).simulate(experiment);
        assertThat(floquet.method()).contains("33.333 kHz (rf)");
        assertThat(floquet.distanceTo(new ExactEngine(1e-7).simulate(experiment)))
                .isLessThan(1e-4);
    }

    @Test
    void twoChannelsWithTheirOwnCyclesAreTwoMoreModes() {
        Samples samples = new Samples(3);
        PulseSequence sequence = PulseSequence.on(C, times(7, Decoupling.xix(2e4, 5.5e-6)))
                .with(H, List.of(times(11, Decoupling.xix(3e4, 3.5e-6))));
        Experiment experiment = samples.observed(samples.system("13C 1H", 0.5), Spinning.magicAngle(2.3e4), sequence);
        Simulation floquet = new FloquetEngine(1e-3).simulate(experiment);
        assertThat(floquet.method()).contains("23 kHz (rotor)", "90.909 kHz (rf)", "142.86 kHz (rf)");
        assertThat(floquet.distanceTo(new ExactEngine(1e-6).simulate(experiment)))
                .isLessThan(1e-3);
    }

    /** Herzfeld and Berger: I_N is the mean over α and β of |(1/2π) ∫ exp(i[Φ(θ) − Nθ]) dθ|², with Φ the phase that the CSA gives. */
    @Test
    void sidebandsMatchHerzfeldAndBerger() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", C)
                .add(new Interaction.Csa(0, new Tensor(-7.5e3, 0.6, EulerAngles.ZERO)))
                .build();
        Signal period = new FloquetEngine(1e-5)
                .simulate(
                        Experiment.of(system, Spinning.magicAngle(3e3), PulseSequence.on(C, new Element.Delay(1 / 3e3)))
                                .observing("A.x", "A.m")
                                .withPoints(33)
                                .withPowder(Powder.spiral(610).withGammaAngles(16)))
                .signals()
                .get(0);
        for (int band = -3; band <= 3; band++) {
            int order = band;
            double found = IntStream.range(0, 32)
                    .mapToDouble(k -> period.at(k)
                            .times(Complex.phasor(-order * k * Math.PI / 16))
                            .re())
                    .average()
                    .orElseThrow();
            double expected = IntStream.range(0, 40 * 40)
                    .mapToDouble(cell -> {
                        double alpha = Math.PI * (Math.floorDiv(cell, 40) + 0.5) / 40;
                        double cos = (cell % 40 + 0.5) / 40;
                        double sin = Math.sqrt(1 - cos * cos);
                        double c1 = -Math.sqrt(2) / 3 * sin * cos * (3 + 0.6 * Math.cos(2 * alpha));
                        double s1 = Math.sqrt(2) / 3 * 0.6 * sin * Math.sin(2 * alpha);
                        double c2 = sin * sin / 2 - 0.1 * (1 + cos * cos) * Math.cos(2 * alpha);
                        double s2 = 0.2 * cos * Math.sin(2 * alpha);
                        return IntStream.range(0, 32)
                                .mapToDouble(k -> k * Math.PI / 16)
                                .mapToObj(x -> Complex.phasor(-2.5
                                                        * (c1 * Math.sin(x)
                                                                - s1 * Math.cos(x)
                                                                + (c2 * Math.sin(2 * x) - s2 * Math.cos(2 * x)) / 2)
                                                - order * x)
                                        .times(1.0 / 32))
                                .reduce(Complex::plus)
                                .orElseThrow()
                                .absSquared();
                    })
                    .average()
                    .orElseThrow();
            assertThat(found).as("sideband %d", band).isCloseTo(expected, within(5e-4));
        }
    }

    @Test
    void aSequenceThatIsNotPeriodicIsPointedElsewhere() {
        Experiment ramp = new Samples(1)
                .observed(
                        Samples.pair(C, H, -2e4, 0, 0), MAS, PulseSequence.on(H, new Element.Ramp(1e4, 2e4, 0, 1e-3)));
        assertThatThrownBy(() -> new FloquetEngine(1e-3).simulate(ramp))
                .hasMessageContaining("not periodic")
                .hasMessageContaining("exact or the effective engine");
        assertThatThrownBy(() -> VanVleck.of(ramp, Frame.RF, 2)).hasMessageContaining("continuous theory");
    }
}
