package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.CRYSTAL;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.Progress;
import org.spinframe.design.TransferPair;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.HamiltonianSpectrum;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.SymmetrySequences;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

class FloquetTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

    private static double factor(Element cycle, int m, int lambda) {
        return ScalingFactor.of(PulseSequence.on(C, times(3, cycle)), MAS).stream()
                .filter(each ->
                        each.l() == 2 && each.m() == m && each.lambda() == lambda && Math.abs(each.mu()) == lambda)
                .mapToDouble(each -> each.value().abs())
                .max()
                .orElseThrow();
    }

    @Test
    void theKnownScalingFactorsComeOut() {
        List<Element> inversion = SymmetrySequences.composite(90, 0, 270, 180);
        assertThat(factor(SymmetrySequences.c(7, 2, 1, SymmetrySequences.composite(360, 0, 360, 180), 1e4), 1, 2))
                .isCloseTo(0.1548, within(1e-4));
        assertThat(factor(SymmetrySequences.postC7(1e4), 1, 2)).isCloseTo(0.1548, within(1e-4));
        assertThat(factor(SymmetrySequences.r(14, 2, 6, inversion, 1e4), 1, 2)).isCloseTo(0.1718, within(1e-4));
        assertThat(factor(SymmetrySequences.r(26, 4, 11, inversion, 1e4), 1, 2)).isCloseTo(0.1710, within(1e-4));
        assertThat(factor(SymmetrySequences.r(18, 1, 7, SymmetrySequences.composite(180, 0), 1e4), 2, 1))
                .isCloseTo(0.1817, within(1e-4));
        Element leeGoldburg = new Element.Pulse(1e5, 0, 1e-4 * Math.sqrt(2.0 / 3), 1e5 / Math.sqrt(2));
        assertThat(ScalingFactor.ofShift(ScalingFactor.of(PulseSequence.on(H, leeGoldburg), Spinning.STATIC), H))
                .isCloseTo(1 / Math.sqrt(3), within(1e-9));
    }

    @Property(tries = 60, seed = "1")
    void theComputedZerosObeyTheSelectionRules(@ForAll long seed) {
        Random random = new Random(seed);
        int elements = 2 * (2 + random.nextInt(8));
        Symmetry symmetry = new Symmetry(
                List.of(Symmetry.Family.values()).get(random.nextInt(2)),
                elements,
                1 + random.nextInt(5),
                1 + random.nextInt(elements / 2));
        Element cycle = symmetry.family() == Symmetry.Family.C
                ? SymmetrySequences.c(
                        elements,
                        symmetry.rotorPeriods(),
                        symmetry.winding(),
                        SymmetrySequences.composite(70, 20, 360, 110, 70, 200),
                        1e4)
                : SymmetrySequences.r(
                        elements,
                        symmetry.rotorPeriods(),
                        symmetry.winding(),
                        SymmetrySequences.composite(90, 90, 180, 0, 90, 90),
                        1e4);
        PulseSequence sequence = PulseSequence.on(C, times(2, cycle));
        Symmetry found = Symmetry.of(sequence, C, MAS).orElseThrow();
        List<ScalingFactor> factors = ScalingFactor.of(sequence, MAS);
        assertThat(factors)
                .anyMatch(each -> !symmetry.allows(each.m(), each.lambda(), each.mu()))
                .anyMatch(each -> each.value().abs() > 1e-3);
        for (ScalingFactor each : factors) {
            boolean allowed = symmetry.allows(each.m(), each.lambda(), each.mu());
            assertThat(found.allows(each.m(), each.lambda(), each.mu()))
                    .as("%s found as %s", symmetry, found)
                    .isEqualTo(allowed);
            assertThat(allowed || each.value().abs() < 1e-9)
                    .as("%s: %s", symmetry, each)
                    .isTrue();
        }
    }

    @Test
    void theRulesLeaveJustTheTermsThatASequenceIsKnownFor() {
        Symmetry c7 = new Symmetry(Symmetry.Family.C, 7, 2, 1);
        Symmetry r18 = new Symmetry(Symmetry.Family.R, 18, 1, 7);
        for (int m : new int[] {-2, -1, 1, 2}) {
            for (int mu = -2; mu <= 2; mu++) {
                assertThat(c7.allows(m, 2, mu)).as("C7, m = %d, μ = %d", m, mu).isEqualTo(mu == 2 * m);
                assertThat(Math.abs(mu) < 2 && r18.allows(m, 1, mu))
                        .as("R18, m = %d, μ = %d", m, mu)
                        .isEqualTo(m == -2 * mu);
            }
        }
    }

    @Test
    void symmetriesAreNamedAsTheyWereBuilt() {
        assertThat(Symmetry.of(PulseSequence.on(C, times(12, SymmetrySequences.postC7(1e4))), C, MAS)
                        .orElseThrow())
                .hasToString("C7(2,1)");
        assertThat(Symmetry.of(
                                PulseSequence.on(
                                        C,
                                        times(
                                                12,
                                                SymmetrySequences.r(
                                                        18, 1, 7, SymmetrySequences.composite(180, 0), 1e4))),
                                C,
                                MAS)
                        .orElseThrow())
                .hasToString("R18(1,7)");
        assertThat(Symmetry.of(PulseSequence.on(C, times(12, Decoupling.tppm(1e5, 165, 7))), C, MAS))
                .isEmpty();
    }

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
    void quasiEnergiesAreSoundAtDegeneracies() {
        SpinSystem system = Samples.pair(C, H, -9e3, 700, 0);
        QuasiEnergies energies = new FloquetEngine(1e-5)
                .quasiEnergies(Experiment.of(system, MAS, PulseSequence.on(C, new Element.Delay(1e-3))), CRYSTAL);
        assertThat(energies.valuesHz().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(new double[] {-350, -350, 350, 350}, within(0.01));
    }

    /** An isolated spin's quasi-energies are ±½ of its effective field; a spectator with a CSA adds the rotor's mode and doubles them. */
    @Test
    void incommensurateModesKeepTheEffectiveField() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", H)
                .spin("B", C)
                .add(new Interaction.Shift(0, 4e3))
                .add(new Interaction.Csa(1, Tensor.axial(5e3, EulerAngles.ZERO)))
                .build();
        Element cycle = Decoupling.tppm(97_310, 165, 15);
        Experiment experiment = Experiment.of(system, MAS, PulseSequence.on(H, times(50, cycle)));
        double half = Trajectory.of(experiment, "A", Frame.RF_AND_SHIFT)
                        .at(cycle.durationS())
                        .vector()
                        .norm()
                / cycle.durationS()
                / (4 * Math.PI);
        QuasiEnergies energies = new FloquetEngine(1e-3).quasiEnergies(experiment, CRYSTAL);
        assertThat(energies.modesHz()).hasSize(2);
        assertThat(energies.valuesHz().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(new double[] {-half, -half, half, half}, within(0.5));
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

    @Test
    void continuousTheoryTendsToVanVlecksWithTheRepetitions() {
        SpinSystem system = new Samples(4).system("13C 1H", 1).keeping(each -> !(each instanceof Interaction.Scalar));
        IntFunction<Experiment> repeated = count -> Experiment.of(
                system,
                Spinning.magicAngle(23_456),
                PulseSequence.on(H, times(count, Decoupling.tppm(61_000, 150, 20))));
        EffectiveHamiltonian limit =
                VanVleck.of(repeated.apply(5), Frame.RF_AND_SHIFT, 2).at(CRYSTAL);
        assertThat(limit.normHz(1)).isLessThan(1e-6);
        double[] errors = IntStream.of(20, 2000, 200_000)
                .mapToDouble(count -> ContinuousFloquet.of(repeated.apply(count), Frame.RF_AND_SHIFT)
                                .at(CRYSTAL)
                                .matrix()
                                .minus(limit.matrix())
                                .norm()
                        / limit.matrix().norm())
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 10);
        assertThat(errors[2]).isLessThan(Math.min(errors[1] / 10, 2e-3));
    }

    /** Over whole periods the two differ by exactly Σ [H⁽⁰⁾, H⁽ⁿ⁾]/(nω). */
    @Test
    void overWholePeriodsTheTheoriesDifferByTheTermOfThePeriodsStart() {
        Experiment experiment = Experiment.of(
                new Samples(5).system("13C 13C", 1), MAS, PulseSequence.on(C, SymmetrySequences.postC7(1e4)));
        HamiltonianSpectrum spectrum =
                ContinuousFloquet.of(experiment, Frame.RF).spectrum(CRYSTAL);
        ComplexMatrix mean = spectrum.matrixAt(0);
        ComplexMatrix start = IntStream.rangeClosed(-300, 300)
                .filter(n -> n != 0)
                .mapToObj(n -> mean.commutator(spectrum.matrixAt(5e3 * n)).times(1 / (2 * Math.PI * 5e3 * n)))
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
        ComplexMatrix difference = ContinuousFloquet.of(experiment, Frame.RF)
                .at(CRYSTAL)
                .matrix()
                .minus(VanVleck.of(experiment, Frame.RF, 2).at(CRYSTAL).matrix());
        assertThat(difference.minus(start).norm()).isLessThan(1e-3 * start.norm());
    }

    @Test
    void rotationalResonanceIsFoundWithItsDetuningWidthAndStrength() {
        Experiment experiment =
                Experiment.of(Samples.pair(C, C, -2e3, 0, 10_100), MAS, PulseSequence.on(C, new Element.Delay(2e-3)));
        Resonances resonances = Resonances.of(experiment, Frame.RF_AND_SHIFT, Progress.NONE);
        Condition condition = resonances.conditions().get(0);
        assertThat(List.of(condition.order(), condition.n(), condition.k())).containsExactly(1, 1, 0);
        assertThat(condition.operator()).isIn("A.p*B.m", "A.m*B.p");
        assertThat(Math.abs(condition.detuningHz())).isCloseTo(100, within(1e-6));
        assertThat(condition.widthHz()).isCloseTo(603.35, within(0.01));
        assertThat(condition.strengthHz()).isCloseTo(1e3 / Math.sqrt(15), within(1e-6));
        double[] strengths = resonances
                .strengthsHz(new double[] {10_100, 10_100 + condition.widthHz() / 2})
                .get("dipolar A–B");
        assertThat(strengths[1] / strengths[0]).isCloseTo(0.5, within(0.01));
        assertThat(VanVleck.of(experiment, Frame.RF_AND_SHIFT, 2).nearResonances())
                .hasSize(1);
    }

    @Test
    void mirrorIsASecondOrderCondition() {
        Resonances resonances = Resonances.of(
                TransferPair.methylene().experiment(Spinning.magicAngle(5e4), new Element.Pulse(1e4, 0, 0.02), 1e4),
                Frame.RF_AND_SHIFT,
                Progress.NONE);
        assertThat(resonances.cycleTimeS()).isEmpty();
        assertThat(resonances.conditions())
                .allMatch(condition -> condition.order() == 2)
                .anyMatch(condition -> condition.isMet() && condition.source().equals("dipolar CA–CO × dipolar CA–H1"));
        assertThat(resonances.effectiveFields().get(2).sizeHz()).isCloseTo(1e4, within(1e-6));
        assertThat(resonances.coefficients(1e-6).stream()
                        .filter(each -> each.spin().equals("H1"))
                        .mapToDouble(each -> Math.pow(each.magnitude(), 2))
                        .sum())
                .isCloseTo(1, within(1e-9));
    }
}
