package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spinframe.Progress;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Recoupling.Phases;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.PreparedExperiment;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Bessel;
import org.spinframe.testing.Samples;

class RedorTest {
    private static final double RATE = 10e3;
    private static final double COUPLING = 900;

    /** The observed spin is far off its carrier, so that only a true echo refocuses it. */
    private static final SpinSystem PAIR = Samples.pair(Samples.C, Samples.N, COUPLING, 1234, 0);

    private static Experiment experiment(Redor redor, int periods) {
        return Experiment.of(PAIR, Spinning.magicAngle(RATE), PulseSequence.EMPTY)
                .observing("A.x", "A.x")
                .withPowder(Powder.spiral(233).withGammaAngles(8))
                .withStages(new Transient(redor.stages(periods, PAIR, RATE), Optional.empty(), 0));
    }

    private static double signal(Redor redor, int periods) {
        return new ExactEngine(1e-5)
                .simulate(experiment(redor, periods))
                .signals()
                .get(0)
                .end()
                .re();
    }

    private static Redor redor(double amplitudeHz, Phases phases) {
        return Redor.of(Samples.C, Samples.N, amplitudeHz, phases, 0);
    }

    /** S/S₀ = (√2 π/4) J_¼(√2 λ) J_−¼(√2 λ), with λ the coupling times the whole time. */
    private static double curve(double lambda) {
        double x = Math.sqrt(2) * lambda;
        return Math.sqrt(2) * Math.PI / 4 * Bessel.j(0.25, x) * Bessel.j(-0.25, x);
    }

    @ParameterizedTest
    @EnumSource(Phases.class)
    void shortPulsesFollowTheBesselCurve(Phases phases) {
        for (int periods : new int[] {1, 2, 5, 9, 14}) {
            assertThat(signal(redor(5e6, phases), periods))
                    .isCloseTo(curve(COUPLING * 2 * periods / RATE), within(1e-3));
        }
    }

    /** XY pulses that fill the share φ of the time scale the coupling by cos(πφ/2)/(1 − φ²). */
    @Test
    void finitePulsesScaleTheCoupling() {
        double share = 0.4;
        double scaled = COUPLING * Math.cos(Math.PI * share / 2) / (1 - share * share);
        assertThat(signal(redor(RATE / share, Phases.XY8).withEchoAmplitudeHz(1e5), 5))
                .isCloseTo(curve(scaled * 10 / RATE), within(0.01));
        assertThat(curve(scaled * 10 / RATE) - curve(COUPLING * 10 / RATE)).isGreaterThan(0.03);
    }

    @Test
    void withoutDephasingTheEchoIsFullAndComesAtTheSameTime() {
        for (int periods : new int[] {0, 1, 7}) {
            assertThat(signal(redor(0, Phases.XY8), periods)).isCloseTo(1, within(1e-5));
            for (Redor redor :
                    List.of(redor(0, Phases.XY8), redor(4e4, Phases.XY8).withEchoAmplitudeHz(3e4))) {
                assertThat(Stage.durationS(redor.stages(periods, PAIR, RATE)))
                        .isCloseTo(2 * periods / RATE, within(1e-15));
            }
        }
    }

    private static double flops(List<Experiment> experiments) {
        return PreparedExperiment.of(each -> each, experiments, new ExactEngine(), Progress.NONE)
                .plan(experiments)
                .flops();
    }

    @Test
    void aBuildUpReusesItsPropagators() {
        Redor redor = redor(5e4, Phases.XY8).withEchoAmplitudeHz(6e4);
        List<Experiment> buildUp = IntStream.rangeClosed(1, 64)
                .mapToObj(periods -> experiment(redor, periods))
                .toList();
        double apart =
                buildUp.stream().mapToDouble(point -> flops(List.of(point))).sum();
        assertThat(flops(buildUp)).isLessThan(apart / 4);
    }

    @Test
    void pulsesThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> redor(9e3, Phases.X).stages(1, PAIR, RATE)).hasMessageContaining("do not fit");
        assertThatThrownBy(() -> redor(5e4, Phases.X).withEchoAmplitudeHz(5e3).stages(1, PAIR, RATE))
                .hasMessageContaining("does not fit");
    }
}
