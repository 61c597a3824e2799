package org.spinframe.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.ProbeResponse;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

class OptimalControlTest {
    private static final FreeElement ELEMENT = FreeElement.of(Samples.C, 100e-6, 40, 25e3);

    private static List<Shape> solve(ControlProblem problem, double effort) {
        OptimalControl control = OptimalControl.of(problem, effort, 1);
        return control.shapes(control.run(control.start(), Progress.NONE, state -> {}));
    }

    private static Verification verified(ControlProblem problem, double effort) {
        return Verification.of(problem, solve(problem, effort), 0.02, Progress.NONE);
    }

    private static ControlProblem broadband(FreeElement element) {
        return Problems.lone(element, "A.z", "-A.z").withRange(new Range("offset", "Hz", -15e3, 15e3));
    }

    /** The time-optimal pulse is a constant one, and within an rms limit too, by the Cauchy–Schwarz inequality. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tooLittleRfReachesTheFlipAngleThatItAllows(boolean byPeak) {
        FreeElement element = byPeak ? FreeElement.of(Samples.C, 100e-6, 40, 1500) : ELEMENT.withRmsAmplitudeHz(1500);
        assertThat(verified(Problems.lone(element, "A.z", "A.x"), 0.03).mean())
                .isCloseTo(Math.sin(2 * Math.PI * 0.15), within(5e-4));
    }

    /** Khaneja, Brockett and Glaser (Phys. Rev. A 63, 032308): in a time under 1/J, in-phase transfer reaches sin²(πJT/2). */
    @Test
    void aJCouplingReachesItsTimeOptimalBound() {
        SpinSystem system = SpinSystem.builder()
                .spin("I", Samples.H)
                .spin("S", Samples.C)
                .add(new Interaction.Scalar(0, 1, 200))
                .build();
        ControlProblem problem = ControlProblem.of(
                List.of(FreeElement.of(Samples.H, 3e-3, 100, 4e3), FreeElement.of(Samples.C, 3e-3, 100, 4e3)),
                (shapes, values) -> Experiment.of(
                        system,
                        Spinning.STATIC,
                        PulseSequence.on(Samples.H, shapes.get(0)).with(Samples.C, List.of(shapes.get(1)))),
                List.of(Transfer.parse("I.x", "S.x", system)));
        double bound = Math.pow(Math.sin(Math.PI * 200 * 3e-3 / 2), 2);
        assertThat(verified(problem, 0.03).mean()).isBetween(bound - 0.01, bound + 1e-3);
    }

    @ParameterizedTest
    @EnumSource(Freedom.class)
    void everyLimitHolds(Freedom freedom) {
        FreeElement element = ELEMENT.withRmsAmplitudeHz(17e3)
                .withEdgeS(10e-6)
                .withBandwidthHz(60e3)
                .withFreedom(freedom);
        ControlProblem problem = Problems.lone(element, "A.z", "-A.z").withRange(new Range("offset", "Hz", -4e3, 4e3));
        Shape shape = solve(problem, 0.02).get(0);
        double[] amplitudes = shape.amplitudesHz();
        assertThat(Verification.of(problem, List.of(shape), 0.02, Progress.NONE).mean())
                .isGreaterThan(0.9);
        assertThat(shape.peakHz()).isLessThanOrEqualTo(25e3);
        assertThat(Math.sqrt(Problems.dot(amplitudes, amplitudes) / 40)).isLessThanOrEqualTo(17e3);
        assertThat(Math.max(amplitudes[0], amplitudes[39]))
                .isLessThanOrEqualTo(25e3 * Math.pow(Math.sin(Math.PI / 16), 2));
        switch (freedom) {
            case AMPLITUDE -> assertThat(shape.phasesDeg()).containsOnly(0);
            case SIGNED_AMPLITUDE ->
                assertThat(Arrays.stream(shape.phasesDeg())).isSubsetOf(0.0, 180.0);
            case PHASE -> assertThat(Arrays.copyOfRange(amplitudes, 4, 36)).containsOnly(shape.peakHz());
            case BOTH ->
                assertThat(Arrays.stream(shape.phasesDeg()).distinct().count()).isGreaterThan(20);
        }
    }

    private static double shareBeyond(Shape shape, double hz) {
        double[] rf = Problems.rf(List.of(shape));
        double sliceS = shape.durationS() / shape.slices();
        DoubleUnaryOperator power = frequency -> IntStream.range(0, shape.slices())
                .mapToObj(j -> new Complex(rf[2 * j], rf[2 * j + 1])
                        .times(Complex.phasor(-2 * Math.PI * frequency * j * sliceS)))
                .reduce(Complex.ZERO, Complex::plus)
                .absSquared();
        double[] frequencies =
                IntStream.range(-400, 400).mapToDouble(k -> k / 800.0 / sliceS).toArray();
        return Arrays.stream(frequencies)
                        .filter(frequency -> Math.abs(frequency) > hz)
                        .map(power)
                        .sum()
                / Arrays.stream(frequencies).map(power).sum();
    }

    @Test
    void aBandwidthConfinesThePower() {
        assertThat(shareBeyond(
                        solve(broadband(ELEMENT.withBandwidthHz(30e3)), 0.03).get(0), 30e3))
                .isLessThan(0.01);
        assertThat(shareBeyond(solve(broadband(ELEMENT), 0.03).get(0), 30e3)).isGreaterThan(0.05);
    }

    @Test
    void theWorstCaseTradesTheMeanForTheLowest() {
        ControlProblem problem = broadband(FreeElement.of(Samples.C, 60e-6, 20, 10e3));
        Verification mean = verified(problem, 0.05);
        Verification worst = verified(problem.withWorstCase(), 0.05);
        assertThat(worst.lowest().value()).isGreaterThan(mean.lowest().value() + 0.05);
        assertThat(worst.mean()).isLessThan(mean.mean());
    }

    @Test
    void zerosAndRejectedRegionsAreHeldDown() {
        ControlProblem plain = Problems.lone(FreeElement.of(Samples.C, 500e-6, 50, 5e3), "A.z", "A.x")
                .withRange(new Range("offset", "Hz", -500, 500));
        SpinSystem system = SpinSystem.builder().spin("A", Samples.C).build();
        ControlProblem selective = plain.withZero(Transfer.parse("A.y", "A.z", system))
                .withStopband(List.of(new Range("offset", "Hz", 4e3, 6e3)));
        Verification held = verified(selective, 0.05);
        assertThat(held.mean()).isGreaterThan(0.97);
        assertThat(held.leaks()).hasSize(2).allMatch(leak -> leak.value() < 0.05);
        assertThat(Verification.of(selective, solve(plain, 0.05), 0.02, Progress.NONE)
                        .leaks()
                        .get(1)
                        .value())
                .isGreaterThan(0.2);
    }

    @Test
    void threadsAndBreaksDoNotChangeTheResult() throws Exception {
        ControlProblem problem =
                broadband(ELEMENT).withRange(Range.rfScale(0.8, 1)).withWorstCase();
        List<SearchState> checkpoints = new ArrayList<>();
        OptimalControl control = OptimalControl.of(problem, 0.01, 7);
        SearchState last = control.run(control.start(), Progress.NONE, checkpoints::add);
        for (int threads : new int[] {1, 3}) {
            OptimalControl other = OptimalControl.of(problem, 0.01, 7);
            ForkJoinPool pool = new ForkJoinPool(threads);
            SearchState resumed = pool.submit(
                            () -> other.run(checkpoints.get(10 * threads), Progress.NONE, state -> {}))
                    .get();
            pool.shutdown();
            assertThat(other.shapes(resumed)).isEqualTo(control.shapes(last));
            assertThat(resumed.ratings()).isEqualTo(last.ratings());
        }
        assertThat(solve(problem, 0.01)).as("another seed").isNotEqualTo(control.shapes(last));
    }

    @Test
    void aStopKeepsTheBestSoFar() {
        OptimalControl control = OptimalControl.of(broadband(ELEMENT), 0.02, 1);
        List<SearchState> checkpoints = new ArrayList<>();
        SearchState stopped = control.run(
                control.start(),
                new Progress() {
                    @Override
                    public void report(String task, double fraction) {}

                    @Override
                    public boolean isAskedToStop() {
                        return checkpoints.size() >= 20;
                    }
                },
                checkpoints::add);
        assertThat(stopped.fraction()).isBetween(0.49, 0.52);
        assertThat(Verification.of(broadband(ELEMENT), control.shapes(stopped), 0.02, Progress.NONE)
                        .mean())
                .isGreaterThan(0.9);
    }

    @Test
    void aRangeMayChangeTheSequence() {
        SpinSystem system = SpinSystem.builder().spin("A", Samples.C).build();
        ControlProblem problem = ControlProblem.of(
                        List.of(ELEMENT),
                        (shapes, values) -> Experiment.of(
                                system,
                                Spinning.STATIC,
                                PulseSequence.on(
                                        Samples.C, Element.Pulse.flip(values.get("flip"), 5e4, 0), shapes.get(0))),
                        List.of(Transfer.parse("A.z", "A.x", system)))
                .withRange(new Range("flip", "", 0, 90));
        // At best the shape turns the mean of the fan of vectors onto x.
        assertThat(verified(problem, 0.03).mean()).isCloseTo(Math.sin(Math.PI / 4) / (Math.PI / 4), within(3e-3));
    }

    /** A shape for an ideal probe fails in each of these, and one made for the probe does not. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProbeIsCompensated(boolean byMap) {
        SpinSystem system = SpinSystem.builder().spin("A", Samples.C).build();
        List<Complex> factors = IntStream.range(0, 10)
                .mapToObj(sector ->
                        Complex.ONE.plus(Complex.phasor(0.2 * Math.PI * sector).times(0.3)))
                .toList();
        Probe probe = byMap
                ? Probe.IDEAL.withMap(new RfMap(List.of(new RfMap.Ring(
                        1,
                        Map.of(Samples.C, factors),
                        IntStream.range(0, 10).boxed().toList()))))
                : Probe.IDEAL.withResponse(Samples.C, new ProbeResponse(4e-6, 40e3));
        Function<Probe, ControlProblem> in = own -> ControlProblem.of(
                        List.of(ELEMENT),
                        (shapes, values) -> Experiment.of(
                                        system.withOffset(0, values.get("offset")),
                                        Spinning.magicAngle(20e3),
                                        PulseSequence.on(Samples.C, shapes.get(0)))
                                .withProbe(own),
                        List.of(Transfer.parse("A.z", "A.x", system)))
                .withRange(new Range("offset", "Hz", -10e3, 10e3));
        double unaware = Verification.of(in.apply(probe), solve(in.apply(Probe.IDEAL), 0.03), 0.02, Progress.NONE)
                .mean();
        assertThat(1 - verified(in.apply(probe), 0.03).mean()).isLessThan(0.02).isLessThan((1 - unaware) / 5);
    }

    @Test
    void whatSymmetryForbidsIsRefused() {
        SpinSystem coupled = Samples.pair(Samples.N, Samples.C, 1000, 0, 0);
        BiFunction<SpinSystem, String, ThrowableAssert.ThrowingCallable> optimise =
                (system, detect) -> () -> OptimalControl.of(
                        ControlProblem.of(
                                List.of(FreeElement.of(Samples.N, 1e-3, 10, 1e4)),
                                (shapes, values) -> Experiment.of(
                                        system, Spinning.magicAngle(1e4), PulseSequence.on(Samples.N, shapes.get(0))),
                                List.of(Transfer.parse("A.x", detect, system))),
                        1,
                        1);
        assertThatThrownBy(optimise.apply(coupled, "B.x")).hasMessageContainingAll("symmetry forbids", "Iz of 13C");
        assertThatThrownBy(optimise.apply(coupled, "B.z")).hasMessageContaining("symmetry forbids");
        assertThatThrownBy(optimise.apply(coupled.keeping(each -> false), "B.x"))
                .hasMessageContaining("no chain of couplings");
        assertThatCode(optimise.apply(coupled, "A.y*B.z")).doesNotThrowAnyException();
    }
}
