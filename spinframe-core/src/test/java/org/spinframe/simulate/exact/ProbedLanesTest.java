package org.spinframe.simulate.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Fingerprint;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.ProbeResponse;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.EvaluationPlan;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.PreparedExperiment;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

class ProbedLanesTest {
    private static final double TOLERANCE = 1e-4;

    /** The referee's own error. */
    private static final double REFEREE = 1e-6;

    private static final Isotope C = Samples.C;
    private static final Isotope N = Samples.N;

    private static RfMap map(Samples samples, List<Isotope> channels) {
        List<RfMap.Ring> rings = new ArrayList<>();
        for (int sectors : new int[] {6, 1}) {
            Map<Isotope, List<Complex>> factors = new LinkedHashMap<>();
            channels.forEach(channel -> factors.put(
                    channel,
                    IntStream.range(0, sectors)
                            .mapToObj(sector ->
                                    Complex.phasor(samples.between(-0.4, 0.4)).times(samples.between(0.6, 1.2)))
                            .toList()));
            rings.add(new RfMap.Ring(samples.between(1, 2), factors, sectors == 1 ? List.of(0) : List.of(1, 4)));
        }
        return new RfMap(rings);
    }

    /** By the seed: a map, responses, or both; on one channel or on all; tuned or not. */
    private static Experiment probed(int seed, Samples samples) {
        SpinSystem system = samples.system(
                List.of("13C 15N", "15N 13C", "13C 13C", "15N 1H").get(seed % 4), 1);
        List<Isotope> channels = seed % 5 == 4 ? List.of(system.isotope(0)) : system.isotopes();
        Probe probe = seed % 3 == 0 ? Probe.IDEAL : Probe.IDEAL.withMap(map(samples, channels));
        for (Isotope channel : seed % 3 == 1 ? List.<Isotope>of() : channels) {
            probe = probe.withResponse(
                    channel,
                    new ProbeResponse(samples.between(4e-7, 1.5e-6), seed % 7 < 2 ? 0 : samples.between(-3e5, 3e5)));
        }
        return ProbeReferee.observed(Experiment.of(
                        system, seed % 7 == 5 ? Spinning.STATIC : Spinning.magicAngle(25e3), PulseSequence.EMPTY))
                .withProbe(probe)
                .withRotorPhaseDeg(seed % 2 == 0 ? 0 : samples.between(-400, 400))
                .withPowder(Powder.single(samples.angles()).withGammaAngles(seed % 6 == 0 ? 2 : 1));
    }

    private static PulseSequence sequence(Samples samples, List<Isotope> channels, double unitS, int depth) {
        PulseSequence sequence = PulseSequence.EMPTY;
        for (Isotope channel : channels) {
            sequence = sequence.with(channel, samples.timeline(unitS, depth));
        }
        return sequence;
    }

    private static void assertAgreesWithTheReferee(Experiment experiment) {
        Simulation simulation = new ExactEngine(TOLERANCE).simulate(experiment);
        assertThat(simulation.estimatedError()).isLessThan(TOLERANCE);
        assertThat(ProbeReferee.distance(experiment, simulation)).isLessThan(simulation.estimatedError() + REFEREE);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomSequencesAreWithinTheirStatedError(int seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = probed(seed, samples);
        assertAgreesWithTheReferee(experiment
                .withSequence(sequence(
                        samples, experiment.system().isotopes(), seed % 2 == 0 ? 2e-6 : 0, seed % 2 == 0 ? 1 : 0))
                .withRfProfile(
                        seed % 4 != 3
                                ? RfProfile.UNIFORM
                                : new RfProfile(List.of(
                                        new RfProfile.Part(Map.of(N, 0.8), 1), new RfProfile.Part(Map.of(), 2))))
                .withPoints(2 + seed % 5));
    }

    /** Ring-down runs through ideal pulses, delays and repeats and into the acquisition, which has rf of its own for odd seeds. */
    @ParameterizedTest
    @MethodSource("seeds")
    void randomStagesAreWithinTheirStatedError(int seed) {
        Samples samples = new Samples(100 + seed);
        Experiment experiment = probed(seed, samples);
        List<Isotope> channels = experiment.system().isotopes();
        Stage ideal = new Stage.Rotate(new IdealPulse(List.of(0, 1), 70, 25));
        Stage offset = new Stage.Sequence(PulseSequence.on(channels.get(0), new Element.Pulse(5e4, 10, 3e-6, 4e4)));
        Stage other =
                new Stage.Sequence(sequence(samples, channels.subList(channels.size() - 1, channels.size()), 5e-7, 0));
        List<Transient> cycle = new ArrayList<>();
        for (int step = 0; step < (seed % 3 == 0 ? 2 : 1); step++) {
            cycle.add(Transient.of(
                            new Stage.Sequence(sequence(samples, channels, 1e-6, 0)),
                            new Stage.Repeat(2, List.of(offset, ideal, new Stage.Delay(1e-6))),
                            new Stage.Repeat(seed % 4 == 0 ? 8 : 1, List.of(new Stage.Delay(4e-6), ideal)),
                            offset)
                    .acquiring(new Acquisition(6, List.of(seed % 2 == 0 ? new Stage.Delay(7e-6) : other)))
                    .withReceiverDeg(90.0 * step));
        }
        assertAgreesWithTheReferee(experiment.withPhaseCycle(cycle));
    }

    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    private static Complex after(Isotope isotope, ProbeResponse response, String detect, Element... elements) {
        Experiment experiment = Samples.lone(isotope, 0, elements)
                .observing("A.z", detect)
                .withPoints(2)
                .withProbe(Probe.IDEAL.withResponse(isotope, response));
        return new ExactEngine(1e-9).simulate(experiment).signals().get(0).at(1);
    }

    @Test
    void aPulseLosesOneRiseTimeOfItsFlipAngleAndItsRingDownReturnsIt() {
        ProbeResponse response = new ProbeResponse(1e-6, 0);
        Element pulse = Element.Pulse.flip(90, 1e5, 0);
        double flip = 2 * Math.PI * 1e5 * (2.5e-6 - 1e-6 * (1 - Math.exp(-2.5)));
        assertThat(after(C, response, "A.z", pulse).re()).isCloseTo(Math.cos(flip), within(1e-9));
        assertThat(after(C, response, "A.z", pulse, new Element.Delay(1e-4)).re())
                .isCloseTo(0, within(1e-9));
    }

    /** A weak x pulse that outlasts its transient has the area ω₁(T − 1/λ), whose imaginary part turns Iz towards x. */
    @ParameterizedTest
    @ValueSource(strings = {"13C", "15N"})
    void detuningLeavesAQuadratureTransientWhoseSenseFollowsGamma(String name) {
        Isotope isotope = Isotope.named(name);
        double detuning = 2 * Math.PI * 2e5;
        double area = 2 * Math.PI * 100 * Math.signum(isotope.gamma()) * detuning / (1 / 25e-14 + detuning * detuning);
        assertThat(after(isotope, new ProbeResponse(5e-7, 2e5), "A.x", new Element.Pulse(100, 0, 1e-5))
                        .re())
                .isCloseTo(area, withinPercentage(0.01));
    }

    @Test
    void aMapWithoutModulationIsAnRfProfileWithThePowderErrorOfTheSum() {
        Experiment plain = ProbeReferee.observed(Experiment.of(
                        Samples.pair(C, C, -4e3, 1e3, -2e3),
                        Spinning.magicAngle(1e4),
                        PulseSequence.on(C, new Element.Pulse(5e3, 0, 1e-3))))
                .withPoints(5)
                .withPowder(Powder.spiral(34).withGammaAngles(2));
        ExactEngine engine = new ExactEngine(1e-7);
        Simulation profiled = engine.simulate(plain.withRfProfile(
                new RfProfile(List.of(new RfProfile.Part(Map.of(C, 0.8), 1), new RfProfile.Part(Map.of(), 3)))));
        Simulation mapped = engine.simulate(plain.withProbe(Probe.IDEAL.withMap(new RfMap(List.of(
                new RfMap.Ring(1, Map.of(C, List.of(Complex.real(0.8))), List.of(0)),
                new RfMap.Ring(3, Map.of(C, List.of(Complex.ONE)), List.of(0)))))));
        assertThat(mapped.distanceTo(profiled)).isLessThan(2e-7);
        assertThat(mapped.powderError().orElseThrow())
                .isCloseTo(profiled.powderError().orElseThrow(), within(1e-6));
    }

    private static Experiment scaled(double scale) {
        Samples samples = new Samples(3);
        Experiment experiment = probed(8, samples);
        return experiment
                .withSequence(sequence(samples, List.of(C, N), 0, 0).scaled(N, scale))
                .withPoints(2);
    }

    @Test
    void amplitudesRunSideBySideAndInPartsOfAnyOrder() {
        List<Double> scales = List.of(1.0, 0.5, 0.0);
        PreparedExperiment<Double> prepared =
                PreparedExperiment.of(ProbedLanesTest::scaled, scales, new ExactEngine(TOLERANCE), Progress.NONE);
        EvaluationPlan plan = PreparedExperiment.restore(
                        ProbedLanesTest::scaled, scales, prepared.powder(), prepared.steps())
                .plan(scales);
        assertThat(plan.parts()).as("one for each volume element").isEqualTo(3);
        List<Simulation> parts = plan.combine(IntStream.of(2, 0, 1)
                .mapToObj(part -> plan.runPart(part, Progress.NONE))
                .toList());
        assertThat(parts.get(1)
                        .distanceTo(prepared.evaluate(scales, Progress.NONE).get(1)))
                .isZero();
        assertThat(ProbeReferee.distance(scaled(0.5), parts.get(1))).isLessThan(TOLERANCE);
    }

    @Test
    void experimentsWithOtherProbesDoNotShareTheirRf() {
        Experiment probed = scaled(1);
        List<Experiment> all = List.of(probed, probed.withProbe(Probe.IDEAL), probed.withRotorPhaseDeg(100));
        List<Simulation> results = PreparedExperiment.<Experiment>of(
                        each -> each, all, new ExactEngine(TOLERANCE), Progress.NONE)
                .evaluate(all, Progress.NONE);
        for (int index = 0; index < all.size(); index++) {
            assertThat(ProbeReferee.distance(all.get(index), results.get(index)))
                    .isLessThan(TOLERANCE);
        }
        assertThat(all.stream().map(each -> new Fingerprint().experiment(each).finish()))
                .doesNotHaveDuplicates();
    }

    @Test
    void whatCannotBeFollowedIsRefused() {
        Experiment endless = scaled(1)
                .withSequence(PulseSequence.on(
                        C, new Element.Repeat(10_000_000, 90, List.of(new Element.Pulse(1e4, 0, 1e-6)))));
        assertThatThrownBy(() -> new ExactEngine().simulate(endless)).hasMessageContaining("slices");
        assertThatThrownBy(() -> new EffectiveEngine(1e-3).simulate(scaled(1))).hasMessageContaining("probe");
        assertThatThrownBy(() -> new FloquetEngine(1e-3)
                        .simulate(scaled(1).withSequence(PulseSequence.on(C, new Element.Pulse(1e4, 0, 1e-4)))))
                .hasMessageContaining("probe");
    }
}
