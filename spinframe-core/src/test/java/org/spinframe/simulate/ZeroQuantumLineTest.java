package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.design.TransferPair;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

class ZeroQuantumLineTest {
    private static final Spinning MAS = Spinning.magicAngle(25e3);
    private static final double[] GRID = Grids.even(-2e4, 2e4, 41);

    private static ZeroQuantumLine line(Experiment experiment) {
        return ZeroQuantumLine.of(experiment, "A", "B", 2e4, new ExactEngine(1e-4), Progress.NONE);
    }

    private static double[] power(ZeroQuantumLine line) {
        return Arrays.stream(GRID).map(line::powerAt).toArray();
    }

    /** The line of an operator that turns at one frequency. */
    private static double fejer(double detuningHz, double durationS) {
        double half = Math.PI * detuningHz * durationS;
        return durationS / 2 * (half == 0 ? 1 : Math.pow(Math.sin(half) / half, 2));
    }

    /** Without the coupling of A and B, and with both at their mean shift. */
    private static Experiment bath(Experiment experiment) {
        SpinSystem system = experiment.system();
        double mean = (system.offsetHz(0) + system.offsetHz(1)) / 2;
        return experiment.withSystem(system.keeping(each -> !each.spins().containsAll(List.of(0, 1)))
                .withOffset(0, mean)
                .withOffset(1, mean));
    }

    /** The definition, with dense matrices and Simpson's rule. */
    private static double[] dense(Experiment experiment) {
        int steps = 400;
        double dwell = experiment.sequence().durationS() / steps;
        ComplexMatrix q = Operator.parse("A.p*B.m", experiment.system()).matrix(experiment.system());
        Powder powder = experiment.powder().orElseThrow();
        double[] power = new double[GRID.length];
        for (RfProfile.Part part : experiment.rfProfile().parts()) {
            Dense referee = new Dense(bath(experiment).withSequence(part.applyTo(experiment.sequence())));
            for (int index = 0; index < powder.size(); index++) {
                Crystallite crystallite = powder.crystallite(index);
                ComplexMatrix u = ComplexMatrix.identity(q.size());
                ComplexMatrix[] sums = new ComplexMatrix[GRID.length];
                Arrays.fill(sums, ComplexMatrix.zero(q.size()));
                for (int step = 0; step <= steps; step++) {
                    double time = step * dwell;
                    u = step == 0
                            ? u
                            : referee.propagator(crystallite.orientation(), time - dwell, time, 1e-6)
                                    .times(u);
                    ComplexMatrix moved = u.adjoint()
                            .times(q)
                            .times(u)
                            .times((step % steps == 0 ? 1 : 2 + 2 * (step % 2)) * dwell / 3);
                    Arrays.setAll(sums, k -> sums[k].plus(Complex.phasor(-2 * Math.PI * GRID[k] * time), moved));
                }
                double weight = part.weight() * crystallite.weight() / (2 * steps * dwell);
                Arrays.setAll(power, k -> power[k] + weight * Math.pow(sums[k].norm() / q.norm(), 2));
            }
        }
        return power;
    }

    /** Returns how it was computed. */
    private static String checkAgainstDense(Experiment experiment) {
        ZeroQuantumLine line = line(experiment);
        double height = line.height().value();
        assertThat(line.height().timeError()).isLessThan(2e-3 * height);
        assertThat(power(line))
                .containsExactly(dense(experiment), within(2 * line.height().timeError() + 2e-5 * height));
        Experiment probe = bath(experiment)
                .observing("A.p*B.m", "B.p*A.m")
                .withPoints(line.correlation().timesS().length);
        assertThat(line.correlation().distanceTo(new ExactEngine(1e-7).simulate(probe)))
                .isLessThan(Math.min(1e-4, 3 * line.correlation().estimatedError() + 2e-7));
        return line.correlation().method();
    }

    @Property(tries = 12, seed = "1")
    void underAnyRfItIsTheDefinition(@ForAll long seed) {
        Samples samples = new Samples(seed);
        String isotopes =
                List.of("13C 13C 1H", "15N 15N 15N", "13C 13C 2H", "2H 2H").get(Math.floorMod(seed, 4));
        checkAgainstDense(samples.experiment(samples.system(isotopes, 1)));
    }

    @ParameterizedTest
    @CsvSource({"13C 13C 1H,25000", "13C 13C 1H,0", "15N 15N 15N,25000", "2H 2H,25000"})
    void onePeriodGivesTheLineOfRfThatRepeats(String isotopes, double spinningHz) {
        Samples samples = new Samples(2);
        SpinSystem system = samples.system(isotopes, 1);
        Element cycle =
                new Element.Repeat(14, List.of(new Element.Pulse(3e4, 20, 8e-6), new Element.Ramp(0, 2e4, 100, 12e-6)));
        RfProfile profile = new RfProfile(List.of(
                new RfProfile.Part(Map.of(system.isotope(system.spins().size() - 1), 0.8), 1),
                new RfProfile.Part(Map.of(), 2)));
        for (Element rf : List.of(new Element.Pulse(12e3, 30, 28e-5), cycle)) {
            PulseSequence sequence =
                    PulseSequence.on(system.isotope(system.spins().size() - 1), rf);
            Experiment experiment = Experiment.of(system, Spinning.magicAngle(spinningHz), sequence)
                    .withPowder(Powder.single(samples.angles()))
                    .withRfProfile(profile);
            assertThat(checkAgainstDense(experiment)).contains("Floquet basis");
        }
    }

    /** A's shift of 3 kHz is −2π·3 kHz·Az, and the proton moves it by ±J/2. */
    @Test
    void aStaticCrystalHasTwoLinesOfKnownShapeAndJ0HasThemMirrored() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", C)
                .spin("B", C)
                .spin("H", H)
                .add(new Interaction.Csa(0, Tensor.axial(3e3, EulerAngles.ZERO)))
                .add(new Interaction.Scalar(0, 2, 4e3))
                .build();
        ZeroQuantumLine line =
                line(Experiment.of(system, Spinning.STATIC, PulseSequence.on(H, new Element.Delay(1.3e-3)))
                        .withPowder(Powder.single(EulerAngles.ZERO)));
        assertThat(power(line))
                .containsExactly(
                        Arrays.stream(GRID)
                                .map(hz -> (fejer(hz + 1e3, 1.3e-3) + fejer(hz + 5e3, 1.3e-3)) / 2)
                                .toArray(),
                        within(1e-7));
        assertThat(line.at(5e3).re()).isCloseTo(1.3e-3 / 2, withinPercentage(5));
        assertThat(line.at(-5e3).abs()).isLessThan(1e-4);
    }

    /** Five more protons make blocks of 64 states, which are laid out by columns. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void uncoupledSpinsChangeNothing(boolean constant) {
        SpinSystem small = new Samples(3).system("13C 13C 1H", 1);
        SpinSystem.Builder large = SpinSystem.builder();
        small.spins().forEach(spin -> large.spin(spin.name(), spin.isotope()));
        small.interactions().forEach(large::add);
        IntStream.range(3, 8).forEach(spin -> large.spin("S" + spin, H).add(new Interaction.Shift(spin, 300.0 * spin)));
        PulseSequence sequence =
                PulseSequence.on(H, constant ? new Element.Pulse(9e3, 0, 2e-4) : new Element.Ramp(5e3, 12e3, 0, 2e-4));
        Powder crystal = Powder.single(new EulerAngles(20, 60, 35));
        ZeroQuantumLine expected = line(Experiment.of(small, MAS, sequence).withPowder(crystal));
        ZeroQuantumLine found = line(Experiment.of(large.build(), MAS, sequence).withPowder(crystal));
        assertThat(power(found))
                .containsExactly(
                        power(expected), within(1e-3 * expected.height().value()));
        assertThat(found.ratePerS()).isCloseTo(expected.ratePerS(), withinPercentage(0.1));
    }

    /** The powder means of the harmonics' squares are b²/15 and b²/30. At 9.9 kHz one of them resonates, and at 4.3 kHz none. */
    @ParameterizedTest
    @CsvSource({"9900,0.002", "4300,0.002", "4300,0.00213"})
    void theRateOfAnIsolatedPairHasAClosedFormAndIsTheExactOne(double differenceHz, double durationS) {
        Experiment experiment = Experiment.of(
                        Samples.pair(C, C, -20, 0, differenceHz),
                        Spinning.magicAngle(1e4),
                        PulseSequence.on(C, new Element.Delay(durationS)))
                .observing("A.z", "B.z")
                .withPoints(2);
        double expected = IntStream.of(-2, -1, 1, 2)
                .mapToDouble(n ->
                        Math.pow(2 * Math.PI * 20, 2) / (15.0 * Math.abs(n)) * fejer(differenceHz - n * 1e4, durationS))
                .sum();
        double rate = line(experiment).ratePerS();
        assertThat(rate).isCloseTo(expected, withinPercentage(0.05));
        assertThat(rate * durationS / 2)
                .isCloseTo(
                        transfer(experiment.withPowder(Powder.spiral(233).withGammaAngles(5))), withinPercentage(0.5));
    }

    private static double transfer(Experiment experiment) {
        return new ExactEngine(1e-9).simulate(experiment).signals().get(0).end().re();
    }

    /** Anisotropies and J couplings make the line lopsided, so a wrong sign anywhere would show. */
    @Property(tries = 12, seed = "4")
    void theCorrelatedRateGivesTheExactTransferOfAWeakCoupling(@ForAll long seed) {
        Samples samples = new Samples(seed);
        SpinSystem strong = samples.system(seed % 2 == 0 ? "13C 13C 1H" : "15N 15N 1H", 1);
        SpinSystem.Builder weak = SpinSystem.builder();
        strong.spins().forEach(spin -> weak.spin(spin.name(), spin.isotope()));
        strong.keeping(each -> !each.spins().containsAll(List.of(0, 1)))
                .interactions()
                .forEach(weak::add);
        weak.add(new Interaction.Dipolar(0, 1, Tensor.axial(-40, samples.angles())))
                .add(new Interaction.Scalar(0, 1, 3));
        Element rf = seed % 3 == 0 ? new Element.Pulse(9e3, 0, 1e-3) : new Element.Ramp(4e3, 11e3, 0, 1e-3);
        Experiment experiment = Experiment.of(weak.build(), Spinning.magicAngle(8e3), PulseSequence.on(H, rf))
                .observing("A.z", "B.z")
                .withPoints(2)
                .withPowder(Powder.single(samples.angles()));
        assertThat(line(experiment).correlatedRate().value() * 1e-3 / 2)
                .isCloseTo(transfer(experiment), withinPercentage(1));
    }

    @Test
    void underARampTheRateIsHighInTheBoxAndNearTheExactOne() {
        List<Double> rates = new ArrayList<>();
        for (double differenceHz : new double[] {9e3, 16e3}) {
            Experiment experiment = TransferPair.methylene()
                    .experiment(Spinning.magicAngle(5e4), new Element.Ramp(7.5e3, 12.5e3, 0, 1e-3), differenceHz)
                    .withPoints(2)
                    .withPowder(Powder.spiral(89));
            rates.add(ZeroQuantumLine.between(experiment, "CA", "CO", 2e3, 2e4, 1e-3, Progress.NONE)
                    .ratePerS());
            rates.add(2 * Samples.signal(experiment).end().re() / 1e-3);
        }
        assertThat(rates.get(0)).isCloseTo(rates.get(1), withinPercentage(25)).isGreaterThan(10 * rates.get(2));
    }

    /** Returns the error of the line as a share of the stated one. */
    private static double checkClaims(ZeroQuantumLine line, ZeroQuantumLine converged) {
        for (List<ZeroQuantumLine.Estimate> both : List.of(
                List.of(line.rate(), converged.rate()), List.of(line.correlatedRate(), converged.correlatedRate()))) {
            assertThat(both.get(0).value()).isCloseTo(both.get(1).value(), within(2 * claim(both.get(0))));
        }
        assertThat(power(line)).containsExactly(power(converged), within(2 * claim(line.height())));
        return Arrays.stream(GRID)
                        .map(hz -> Math.abs(line.powerAt(hz) - converged.powerAt(hz)))
                        .max()
                        .orElseThrow()
                / claim(line.height());
    }

    private static double claim(ZeroQuantumLine.Estimate estimate) {
        return estimate.timeError() + estimate.powderError().orElseThrow();
    }

    @Property(tries = 4, seed = "5")
    void theStatedErrorsHoldForItsOwnPowderAndForGivenOnes(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double duration = 4e-4 * (1 + Math.floorMod(seed, 2));
        Element rf = seed % 3 == 0
                ? new Element.Ramp(samples.between(0, 1e4), 1e4, 0, duration)
                : new Element.Pulse(samples.between(3e3, 2e4), 0, duration);
        Experiment experiment =
                Experiment.of(samples.system("13C 13C 1H", 2), Spinning.magicAngle(1e4), PulseSequence.on(H, rf));
        ZeroQuantumLine converged =
                line(experiment.withPowder(Powder.spiral(987).withGammaAngles(3)));
        ZeroQuantumLine own = line(experiment);
        assertThat(own.orientationsNeeded()).isEmpty();
        assertThat(claim(own.height()))
                .as("no more converged than it need be")
                .isGreaterThan(1e-3 * own.height().value());
        assertThat(checkClaims(own, converged)).as("not a wild overestimate").isGreaterThan(0.05);
        checkClaims(line(experiment.withPowder(Powder.spiral(21))), converged);
    }

    /** A sequence of a fifth of a rotor period depends strongly on γ. */
    @Test
    void aPowderWithoutGammaAnglesIsFoundOut() {
        Experiment experiment = Experiment.of(
                new Samples(6).system("13C 13C 1H", 5),
                Spinning.magicAngle(2e3),
                PulseSequence.on(H, new Element.Pulse(2e3, 0, 1e-4)));
        Powder flat = Powder.of(IntStream.range(0, 377)
                .mapToObj(Powder.spiral(377)::orientation)
                .map(each -> Crystallite.at(
                        each.orientation().alphaDeg(), each.orientation().betaDeg(), 0))
                .toList());
        ZeroQuantumLine line = line(experiment.withPowder(flat));
        assertThat(checkClaims(line, line(experiment.withPowder(flat.withGammaAngles(8)))))
                .as("the error from γ is a good part of the stated one")
                .isGreaterThan(1.0 / 3);
        assertThat(line.orientationsNeeded()).isPresent();
    }

    @Test
    void anotherEngineGivesTheCorrelationAndThreadsChangeNothing() throws Exception {
        Experiment experiment = Experiment.of(
                        new Samples(7).system("13C 13C 1H", 1),
                        MAS,
                        PulseSequence.on(H, new Element.Ramp(0, 2e4, 0, 1e-4)))
                .withPowder(Powder.spiral(3));
        ZeroQuantumLine effective =
                ZeroQuantumLine.of(experiment, "A", "B", 2e4, new EffectiveEngine(1e-4), Progress.NONE);
        assertThat(effective.correlation().method()).contains("window");
        assertThat(effective.at(3e3).minus(line(experiment).at(3e3)).abs()).isLessThan(2e-8);
        List<double[]> lines = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            lines.add(CompletableFuture.supplyAsync(() -> power(line(experiment.withPowder(Powder.spiral(300)))), pool)
                    .get());
            pool.shutdown();
        }
        assertThat(lines.get(0)).containsExactly(lines.get(1));
    }
}
