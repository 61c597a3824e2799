package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.N;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

class Spectrum2DTest {
    private static final double FIELD = 400e6;
    private static final double J = 100;
    private static final Processing2D SMOOTH =
            Processing2D.DEFAULT.withBroadeningHz(300, 300).withZeroFilling(16);

    private static double hz(Isotope isotope, double ppm) {
        return 1e-6 * ppm * isotope.larmorHz(FIELD);
    }

    private static Stage turn(double flip, double phase, Integer... spins) {
        return new Stage.Rotate(new IdealPulse(List.of(spins), flip, phase));
    }

    private static Stage keep(List<Integer> spins, Integer... orders) {
        return new Stage.Filter(new CoherenceOrders(spins, List.of(orders)));
    }

    private static Transient acquired(Stage... stages) {
        return Transient.of(stages).acquiring(Acquisition.withDwellS(32, 200e-6));
    }

    private static ScanAxis times(int count, double first, double dwell) {
        return new ScanAxis(
                "t1",
                "s",
                IntStream.range(0, count).mapToObj(i -> first + i * dwell).toList());
    }

    private static ScanGrid states(
            ScanAxis times, double second, boolean phaseFirst, BiFunction<Double, Double, Experiment> row) {
        ScanAxis phases = new ScanAxis("phase", "deg", List.of(0.0, second));
        int t = phaseFirst ? 1 : 0;
        return new ScanGrid(
                phaseFirst ? List.of(phases, times) : List.of(times, phases),
                at -> row.apply(times.values().get(at.get(t)), phases.values().get(at.get(1 - t))));
    }

    private static Spectrum2D spectrum(ScanGrid grid, Processing2D processing) {
        return Spectrum2D.of(grid, Scan.run(grid, new ExactEngine(1e-4), Progress.NONE), processing)
                .get(0);
    }

    private static void assertPeak(Spectrum2D spectrum, double indirectPpm, double directPpm, double slack) {
        double[] values = spectrum.values();
        int top = IntStream.range(0, values.length)
                .reduce((a, b) -> values[a] >= values[b] ? a : b)
                .orElseThrow();
        int width = spectrum.direct().size();
        assertThat(spectrum.indirect().shiftsPpm().orElseThrow()[top / width]).isCloseTo(indirectPpm, within(slack));
        if (!Double.isNaN(directPpm)) {
            assertThat(spectrum.direct().shiftsPpm().orElseThrow()[top % width]).isCloseTo(directPpm, within(slack));
        }
    }

    /** A twisted or dispersive line dips far below 0; a truncated absorption hardly does. */
    private static void assertAbsorption(Spectrum2D spectrum) {
        var range = Arrays.stream(spectrum.values()).summaryStatistics();
        assertThat(spectrum.isMagnitude()).isFalse();
        assertThat(range.getMin()).isGreaterThan(-0.02 * range.getMax());
    }

    /** 15N at 120 ppm and 13C at 55 ppm. */
    private static Experiment pair(String start, String detect) {
        SpinSystem system = SpinSystem.builder()
                .protonFrequencyHz(FIELD)
                .spin("N", N)
                .spin("C", C)
                .add(new Interaction.Shift(0, hz(N, 20)))
                .add(new Interaction.Shift(1, hz(C, -5)))
                .add(new Interaction.Scalar(0, 1, J))
                .build();
        return Experiment.of(system, Spinning.STATIC, PulseSequence.EMPTY)
                .withCarrierHz(N, hz(N, 100))
                .withCarrierHz(C, hz(C, 60))
                .observing(start, detect);
    }

    /** Refocused INEPT after the indirect time. */
    private static Transient inept(int from, double t1, double phase, Integer... orders) {
        Stage quarter = new Stage.Delay(1 / (4 * J));
        Stage echo = new Stage.Repeat(1, List.of(quarter, turn(180, 0, 0, 1), quarter));
        return acquired(
                turn(90, phase, from),
                keep(List.of(from), orders),
                new Stage.Delay(t1),
                echo,
                turn(90, 90, from),
                keep(List.of(from), 0),
                turn(90, 0, 1 - from),
                echo);
    }

    @ParameterizedTest
    @CsvSource({"0, C.p, 90, false", "0, C.m, -90, true", "1, N.p, 270, false", "1, N.m, 90, true"})
    void statesPutsAHeteronuclearPeakAtBothShifts(int from, String detect, double second, boolean phaseFirst) {
        Experiment base = pair(from == 0 ? "N.z" : "C.z", detect);
        ScanGrid grid = states(
                times(32, 0, 200e-6), second, phaseFirst, (t, phase) -> base.withStages(inept(from, t, phase, -1, 1)));
        Spectrum2D spectrum = spectrum(grid, SMOOTH);
        assertPeak(spectrum, from == 0 ? 120 : 55, from == 0 ? 55 : 120, 0.2);
        assertAbsorption(spectrum);
        assertThat(spectrum.indirect().label()).isEqualTo(from == 0 ? "15N" : "13C");
        // The transfer is complete, so the integral is 1.
        double cell = 1 / (200e-6 * 200e-6 * spectrum.values().length);
        assertThat(Arrays.stream(spectrum.values()).sum() * cell).isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, C.p", "-1, C.p", "1, C.m"})
    void anEchoOrAnAntiechoGivesTheMagnitude(int order, String detect) {
        Experiment base = pair("N.z", detect);
        ScanGrid grid = ScanGrid.along(times(32, 0, 200e-6), t -> base.withStages(inept(0, t, 0, order)));
        Spectrum2D spectrum = spectrum(grid, SMOOTH);
        assertThat(spectrum.isMagnitude()).isTrue();
        assertThat(spectrum.coherenceOrders()).containsExactly(order);
        assertPeak(spectrum, 120, 55, 0.5);
        assertPeak(spectrum(grid, SMOOTH.withCoherence(N, -order)), 80, 55, 0.5);
    }

    @Test
    void aPhaseCycleSelectsAsAFilterDoes() {
        Experiment base = pair("N.z", "C.p");
        ScanGrid grid = ScanGrid.along(
                times(32, 0, 200e-6),
                t -> base.withPhaseCycle(Stream.of(0, 120, 240)
                        .map(phase -> inept(0, t, phase, -1, 1).withReceiverDeg(phase))
                        .toList()));
        Spectrum2D spectrum = spectrum(grid, SMOOTH);
        assertThat(spectrum.coherenceOrders()).containsExactly(-1);
        assertPeak(spectrum, 120, 55, 0.5);
    }

    @Test
    void aLateFirstRowAndAnAxisOfOrdersGiveAbsorptionToo() {
        Experiment base = pair("N.z", "C.p");
        Spectrum2D late = spectrum(
                states(times(32, 100e-6, 200e-6), 90, false, (t, phase) -> base.withStages(inept(0, t, phase, -1, 1))),
                SMOOTH);
        assertPeak(late, 120, 55, 0.3);
        assertAbsorption(late);
        Spectrum2D both = spectrum(
                states(times(32, 0, 200e-6), 1, true, (t, k) -> base.withStages(inept(0, t, 0, k > 0 ? 1 : -1))),
                SMOOTH);
        assertPeak(both, 120, 55, 0.2);
        assertAbsorption(both);
    }

    @Test
    void theCallerMaySetTheSenseAndThePhases() {
        Experiment base = pair("N.z", "C.p");
        ScanGrid grid =
                states(times(32, 0, 200e-6), 90, false, (t, phase) -> base.withStages(inept(0, t, phase, -1, 1)));
        assertPeak(spectrum(grid, SMOOTH.withStatesSense(1)), 120, 55, 0.2);
        assertPeak(spectrum(grid, SMOOTH.withStatesSense(-1)), 80, 55, 0.2);
        // The signal starts along an axis, so just one of four direct phases makes the integral 1.
        double cell = 1 / (200e-6 * 200e-6 * 64 * 64);
        assertThat(Stream.of(0, 90, 180, 270)
                        .map(phase -> spectrum(grid, Processing2D.DEFAULT.withPhasesDeg(0, phase)))
                        .map(each -> Math.round(
                                1e3 * cell * Arrays.stream(each.values()).sum())))
                .containsExactlyInAnyOrder(1000L, 0L, 0L, -1000L);
    }

    @ParameterizedTest
    @CsvSource({"13C, 45", "15N, -45"})
    void aDoubleQuantumAxisShowsTheSumOfTheShifts(String name, double second) {
        Isotope isotope = Isotope.named(name);
        SpinSystem system = SpinSystem.builder()
                .protonFrequencyHz(FIELD)
                .spin("A", isotope)
                .spin("B", isotope)
                .add(new Interaction.Shift(0, hz(isotope, 18)))
                .add(new Interaction.Shift(1, hz(isotope, -8)))
                .add(new Interaction.Scalar(0, 1, 10))
                .build();
        Experiment base = Experiment.of(system, Spinning.STATIC, PulseSequence.EMPTY)
                .withCarrierHz(isotope, hz(isotope, 40))
                .observing(name + ".z", "A.p");
        Stage quarter = new Stage.Delay(0.025);
        ScanGrid grid = states(
                times(32, 0, 200e-6),
                second,
                false,
                (t, phase) -> base.withStages(acquired(
                        turn(90, phase, 0, 1),
                        quarter,
                        turn(180, phase, 0, 1),
                        quarter,
                        turn(90, phase, 0, 1),
                        keep(List.of(0, 1), -2, 2),
                        new Stage.Delay(t),
                        turn(90, 0, 0, 1),
                        quarter,
                        turn(180, 0, 0, 1),
                        quarter)));
        Spectrum2D spectrum = spectrum(grid, SMOOTH);
        assertThat(spectrum.indirect().label()).isEqualTo(name + " 2Q");
        assertPeak(spectrum, 58 + 32, 58, 0.2);
        assertAbsorption(spectrum);
        assertPeak(spectrum(grid, SMOOTH.withShear(1)), 32, 58, 0.3);
    }

    /** A site at 10 ppm with the carrier at 4 ppm, and its isotropic second-order shift in ppm. */
    private record Site(Experiment base, double inducedPpm) {
        static Site of(String name, double couplingHz) {
            Isotope isotope = Isotope.named(name);
            SpinSystem system = SpinSystem.builder()
                    .protonFrequencyHz(FIELD)
                    .spin("A", isotope)
                    .add(new Interaction.Shift(0, hz(isotope, 6)))
                    .add(new Interaction.Quadrupole(0, new Tensor(couplingHz, 0.6, EulerAngles.ZERO), 2))
                    .build();
            double i = isotope.spin();
            double ratio = couplingHz / isotope.larmorHz(FIELD) / (i * (2 * i - 1));
            return new Site(
                    Experiment.of(system, Spinning.magicAngle(20e3), PulseSequence.EMPTY)
                            .withCarrierHz(isotope, hz(isotope, 4))
                            .withPowder(Powder.spiral(34)),
                    -3e6 / 40 * ratio * ratio * (i * (i + 1) - 0.75) * (1 + 0.36 / 3));
        }

        /** Ideal pulses make no multiple quanta, so it starts from the symmetric triple-quantum coherence. */
        Experiment row(Stage... stages) {
            return base.observing("A.p*A.c*A.p", "A.c").withStages(acquired(stages));
        }

        double isotropicPpm() {
            return 10 - 10.0 / 17 * inducedPpm;
        }
    }

    @ParameterizedTest
    @CsvSource({"23Na, 1.6e6, -7, 9", "27Al, 3e6, 19, 12", "17O, 2e6, 19, 12"})
    void theRidgeOfMqmasLiesAtTheIsotropicPosition(String name, double couplingHz, double above, double below) {
        Site site = Site.of(name, couplingHz);
        ScanGrid grid = ScanGrid.along(
                times(48, 0, 100e-6), t -> site.row(new Stage.Delay(t), turn(60, 0, 0), keep(List.of(0), -1)));
        Spectrum2D spectrum = spectrum(grid, SMOOTH.withBroadeningHz(100, 50).withIsotropicShear());
        assertThat(spectrum.shear()).isCloseTo(above / below, within(1e-12));
        assertThat(site.inducedPpm()).isLessThan(-4);
        assertPeak(spectrum, site.isotropicPpm(), Double.NaN, 0.15);
    }

    @Test
    void aSplitIndirectTimeNeedsNoShear() {
        Site site = Site.of("23Na", 1.6e6);
        ScanGrid grid = ScanGrid.along(times(12, 0, 800e-6), t -> site.base()
                .observing("A.m*A.m*A.m", "A.c")
                .withStages(acquired(
                        new Stage.Delay(t * 9 / 16),
                        turn(60, 0, 0),
                        keep(List.of(0), -1),
                        new Stage.Delay(t * 7 / 16))));
        Spectrum2D spectrum = spectrum(grid, SMOOTH.withBroadeningHz(100, 50));
        // The axis spans 1250 Hz, at 34/16 of the Larmor frequency, and the line has folded twice.
        double fold = 1250 / hz(Isotope.named("23Na"), 34.0 / 16);
        assertPeak(spectrum, site.isotropicPpm() - 2 * fold, Double.NaN, 0.1);
    }

    @Test
    void aWholeEchoGivesAbsorptionFromOnePathway() {
        Experiment base = pair("C.z", "C.p");
        Experiment alone = base.withSystem(base.system().keeping(each -> each instanceof Interaction.Shift));
        ScanGrid grid = ScanGrid.along(
                times(32, 0, 200e-6),
                t -> alone.withStages(acquired(
                        turn(90, 25, 1),
                        keep(List.of(1), 1),
                        new Stage.Delay(t),
                        new Stage.Delay(3.1e-3),
                        turn(180, 0, 1))));
        Spectrum2D spectrum = spectrum(grid, SMOOTH.withBroadeningHz(300, 500).withWholeEchoAtS(3.1e-3));
        assertPeak(spectrum, 55, 55, 0.2);
        assertAbsorption(spectrum);
    }

    @Test
    void aConstantTimeCountsWhatItsParameterDoes() {
        Experiment base = pair("C.p", "C.p");
        ScanGrid grid = ScanGrid.along(
                times(32, 0, 200e-6),
                t -> base.withStages(
                        acquired(new Stage.Delay(5e-3 + t / 2), turn(180, 0, 0, 1), new Stage.Delay(5e-3 - t / 2))));
        assertPeak(spectrum(grid, SMOOTH), 55, 55, 0.3);
    }

    /** In HMQC both isotopes are transverse, and the echo on the detected one leaves the other's shift. */
    @Test
    void aRefocusedIsotopeIsNotTheAxis() {
        Experiment base = pair("C.x", "C.p");
        Stage transfer = new Stage.Delay(1 / (2 * J));
        ScanGrid grid = states(
                times(32, 0, 200e-6),
                90,
                false,
                (t, phase) -> base.withStages(acquired(
                        transfer,
                        turn(90, phase, 0),
                        new Stage.Delay(t / 2),
                        turn(180, 0, 1),
                        new Stage.Delay(t / 2),
                        turn(90, 0, 0),
                        transfer)));
        assertPeak(spectrum(grid, SMOOTH), 120, 55, 0.2);
    }

    private static void assertRefused(ScanGrid grid, Processing2D processing, String cause) {
        assertThatThrownBy(() -> Spectrum2D.check(grid, processing))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void whatIsNoTwoDimensionalExperimentIsRefused() {
        Experiment base = pair("N.z", "C.p");
        DoubleFunction<Experiment> echo = t -> base.withStages(inept(0, t, 0, 1));
        ScanAxis even = times(4, 0, 1e-4);
        assertRefused(ScanGrid.along(times(2, 0, 1e-4), echo), SMOOTH, "2 values of 't1'");
        assertRefused(
                ScanGrid.along(new ScanAxis("t1", "s", List.of(0.0, 1e-4, 3e-4)), echo), SMOOTH, "value 3 of 't1'");
        assertRefused(ScanGrid.along(even, t -> echo.apply(0)), SMOOTH, "no stage grows");
        assertRefused(ScanGrid.along(even, t -> base.withStages(Transient.of(new Stage.Delay(t)))), SMOOTH, "acquire");
        assertRefused(ScanGrid.along(even, t -> base.withStages(inept(0, t, 0, -1, 1))), SMOOTH, "mirror image");
        assertRefused(ScanGrid.along(even, t -> base.withStages(inept(0, t, 0, 0))), SMOOTH, "no coherence");
        assertRefused(ScanGrid.along(even, echo), SMOOTH.withIsotropicShear(), "is for MQMAS");
        assertRefused(ScanGrid.along(even, echo), SMOOTH.withWholeEchoAtS(1), "after the last sample");
        assertRefused(
                states(even, 180, false, (t, phase) -> base.withStages(inept(0, t, phase, -1, 1))),
                SMOOTH,
                "by 90 degrees");
        assertRefused(
                states(even, 90, false, (t, phase) -> base.withStages(inept(0, t, phase, 1))), SMOOTH, "one has none");
    }
}
