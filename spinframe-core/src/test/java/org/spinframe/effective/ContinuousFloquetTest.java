package org.spinframe.effective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.effective.MatrixDistance.relative;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.CRYSTAL;
import static org.spinframe.testing.Samples.H;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Vector3;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

/** The orders of the effective Hamiltonian, against exact propagators and closed forms. */
class ContinuousFloquetTest {
    @ParameterizedTest
    @CsvSource({"13C 13C 1H,RF", "2H 15N,RF", "23Na 13C,RF_AND_SHIFT", "15N 15N 15N,RF_SHIFT_AND_CSA"})
    void thePropagatorErrorFallsAsTheNextPowerOfTheCouplings(String isotopes, Frame frame) {
        for (int order = 1; order <= 3; order++) {
            double[] errors = new double[2];
            for (int half = 0; half < 2; half++) {
                SpinSystem system = new Samples(1).system(isotopes, 0.04 / (1 + half));
                PulseSequence sequence = PulseSequence.on(
                        system.isotope(0),
                        new Element.Repeat(
                                3,
                                40,
                                List.of(new Element.Pulse(2e4, 0, 1.3e-5, 3e3), new Element.Ramp(0, 3e4, 90, 1e-5))));
                Experiment experiment = Experiment.of(system, Spinning.magicAngle(11e3), sequence);
                ContinuousFloquet theory =
                        ContinuousFloquet.of(experiment, frame).toOrder(order);
                ComplexMatrix exact =
                        new Dense(experiment).propagator(CRYSTAL.orientation(), 0, sequence.durationS(), 2e-8);
                errors[half] = theory.propagator(CRYSTAL).minus(exact).norm() / Math.sqrt(exact.size());
                assertThat(theory.trust(CRYSTAL).propagatorError())
                        .isCloseTo(errors[half], within(0.01 * errors[half]));
            }
            assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isCloseTo(order + 1, within(0.1));
        }
    }

    @Test
    void theMirrorTermHasItsClosedForm() {
        SpinSystem system = SpinSystem.builder()
                .spin("CA", C, Vector3.ZERO)
                .spin("CO", C, new Vector3(0, 0, 1.53))
                .spin("H1", H, new Vector3(1.028, 0, -0.363))
                .add(new Interaction.Shift(1, 1e4))
                .build();
        Experiment experiment =
                Experiment.of(system, Spinning.magicAngle(5e4), PulseSequence.on(H, new Element.Pulse(1e4, 0, 2e-4)));
        EffectiveTerm term =
                ContinuousFloquet.of(experiment, Frame.RF_AND_SHIFT)
                        .inBasis(OperatorBasis.SHIFT)
                        .at(CRYSTAL)
                        .terms(2)
                        .stream()
                        .filter(each -> each.label().equals("CA.p*CO.m*H1.z"))
                        .findFirst()
                        .orElseThrow();
        assertThat(term.sizeHz()).isCloseTo(38.516, within(1e-3));
        assertThat(term.coherenceOrders()).containsExactlyInAnyOrderEntriesOf(Map.of(C, 0, H, 0));
        assertThat(term.sources())
                .extracting(EffectiveTerm.Source::description)
                .containsExactly("dipolar CA–CO × dipolar CA–H1", "dipolar CA–CO × dipolar CO–H1");
        assertThat(term.sources()
                        .get(0)
                        .valueHz()
                        .plus(term.sources().get(1).valueHz())
                        .minus(term.valueHz())
                        .abs())
                .isLessThan(1e-9);
    }

    @Property(tries = 6, seed = "3")
    void repeatsOffTheRotorsGridEqualTheUnrolledSequence(@ForAll long seed) {
        Samples samples = new Samples(seed);
        SpinSystem system = samples.system(seed % 2 == 0 ? "13C 13C" : "2H 13C", 0.1);
        IntFunction<List<Element>> body = k ->
                List.of(new Element.Pulse(4e4, 33.0 * k, Math.E * 1e-6), new Element.Pulse(2e4, 100 + 33.0 * k, 3e-6));
        Function<List<Element>, ComplexMatrix> sum = timeline -> ContinuousFloquet.of(
                        Experiment.of(system, Spinning.magicAngle(2e4), PulseSequence.EMPTY.with(C, timeline)),
                        Frame.RF_AND_SHIFT)
                .toOrder(3)
                .at(CRYSTAL)
                .matrix();
        assertThat(relative(
                        sum.apply(List.of(new Element.Repeat(45, 33, body.apply(0)))),
                        sum.apply(IntStream.range(0, 45)
                                .mapToObj(body)
                                .flatMap(List::stream)
                                .toList())))
                .isLessThan(1e-7);
    }

    @Test
    void thePowdersRmsIsThatOfItsCrystallitesAndTheDefaultIsExact() {
        Samples samples = new Samples(4);
        Experiment experiment = Experiment.of(
                samples.system("13C 13C", 1),
                Spinning.magicAngle(2e4),
                PulseSequence.EMPTY.with(C, samples.timeline(0, 1)));
        ContinuousFloquet theory = ContinuousFloquet.of(experiment, Frame.RF).toOrder(3);
        Powder powder = Powder.spiral(12);
        double squares = IntStream.range(0, 12)
                .mapToDouble(i -> theory.toOrder(3)
                        .at(powder.crystallite(i))
                        .valueHz(3, "A.x*B.y")
                        .absSquared())
                .average()
                .orElseThrow();
        assertThat(squares).isPositive();
        assertThat(theory.rms(powder).valueHz(3, "A.x*B.y").re())
                .isCloseTo(Math.sqrt(squares), within(1e-7 * Math.sqrt(squares)));
        double exact = theory.rms(theory.powder()).normHz(2);
        assertThat(exact).isPositive();
        assertThat(theory.rms(Powder.spiral(2584).withGammaAngles(3)).normHz(2)).isCloseTo(exact, within(1e-3 * exact));
    }

    @Test
    void spinsAboveOneHalfHaveSphericalTensors() {
        Isotope deuterium = Isotope.named("2H");
        SpinSystem system = SpinSystem.builder()
                .spin("D", deuterium)
                .add(new Interaction.Quadrupole(0, Tensor.axial(1.6e5, EulerAngles.ZERO), 1))
                .build();
        EffectiveHamiltonian average = ContinuousFloquet.of(
                        Experiment.of(system, Spinning.STATIC, PulseSequence.on(deuterium, new Element.Delay(1e-5))),
                        Frame.RF)
                .at(Crystallite.at(0, 0, 0));
        assertThat(average.strongest(5)).extracting(EffectiveTerm::label).containsExactly("D.T20");
        assertThat(average.valueHz(1, "D.T20").re()).isCloseTo(4e4 * Math.sqrt(6), within(1e-6));
        assertThat(average.normHz(1)).isCloseTo(4e4 * Math.sqrt(2), within(1e-6));
    }

    /** A term of three spins knows nothing of the other seventeen. */
    @Test
    void twentySpinsNeedNoMatrix() {
        SpinSystem all = new Samples(5).system("1H ".repeat(20).strip(), 0.2);
        Function<SpinSystem, ContinuousFloquet> theory = system -> ContinuousFloquet.of(
                Experiment.of(system, Spinning.magicAngle(5e4), PulseSequence.on(H, new Element.Ramp(0, 8e4, 0, 3e-5))),
                Frame.RF_AND_SHIFT);
        double three = theory.apply(new Samples(5).system("1H 1H 1H", 0.2))
                .at(CRYSTAL)
                .valueHz(2, "A.x*B.y*C.z")
                .re();
        assertThat(Math.abs(three)).isGreaterThan(1e-3);
        assertThat(theory.apply(all).at(CRYSTAL).valueHz(2, "A.x*B.y*C.z").re()).isCloseTo(three, within(1e-6));
        assertThat(theory.apply(all).trust(CRYSTAL).estimated()).isTrue();
    }
}
