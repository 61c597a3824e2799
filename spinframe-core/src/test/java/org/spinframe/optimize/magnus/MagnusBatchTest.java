package org.spinframe.optimize.magnus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.ProbeResponse;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.HamiltonianAim;
import org.spinframe.optimize.Problems;
import org.spinframe.optimize.Range;
import org.spinframe.optimize.Transfer;
import org.spinframe.optimize.WantedTerm;
import org.spinframe.optimize.ensemble.Batch;
import org.spinframe.optimize.ensemble.MemberSampler;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** Holds the loss against the effective Hamiltonians of {@link ContinuousFloquet}, and its gradient against differences. */
class MagnusBatchTest {
    private static double value(ControlProblem problem, int fineness, List<Shape> shapes, double[] gradient) {
        ParameterPool pool = new ParameterPool(problem);
        Batch batch = MagnusBatch.factory(problem, pool).create(0, fineness);
        double value = batch.values(
                        new MemberSampler(pool, pool.shares()).members(0, batch.size(), new SplittableRandom(1)),
                        Problems.rf(shapes))[0][0];
        double[][] weights = new double[batch.size()][1];
        weights[0][0] = 1;
        batch.addGradient(weights, gradient);
        return value;
    }

    private static ControlProblem problem(
            SpinSystem system,
            Spinning spinning,
            List<FreeElement> elements,
            UnaryOperator<Experiment> change,
            List<WantedTerm> terms) {
        return ControlProblem.of(
                        elements,
                        (shapes, values) -> {
                            PulseSequence sequence = PulseSequence.EMPTY;
                            for (int index = 0; index < shapes.size(); index++) {
                                sequence = sequence.with(elements.get(index).isotope(), List.of(shapes.get(index)));
                            }
                            return change.apply(Experiment.of(system, spinning, sequence));
                        },
                        List.of(Transfer.parse("A.z", "B.z", system)))
                .withHamiltonian(new HamiltonianAim(values -> terms, List.of(), false, OptionalDouble.empty()));
    }

    private static List<FreeElement> everyChannel(SpinSystem system) {
        return system.isotopes().stream()
                .map(isotope -> FreeElement.of(isotope, 100e-6, 12, 30e3))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"13C 13C", "13C 15N", "1H 1H 13C"})
    void theLossIsThePowdersMeanSquareOfTwoMagnusTerms(String isotopes) {
        SpinSystem system = new Samples(isotopes.length()).system(isotopes, 0.5);
        Operator wanted = Operator.parse("A.z", system);
        ControlProblem problem = problem(
                system,
                Spinning.magicAngle(13e3),
                everyChannel(system),
                each -> each,
                List.of(new WantedTerm(wanted, Complex.real(900), Optional.empty())));
        List<Shape> shapes = Problems.randomShapes(problem.elements(), 3);
        Experiment experiment = problem.experiment(shapes, Map.of());
        ComplexMatrix offset = wanted.matrix(system).times(-2 * Math.PI * 900);
        for (int spin = 0; spin < system.spins().size(); spin++) {
            Rotation frame = Rotation.IDENTITY;
            Shape shape = shapes.get(system.isotopes().indexOf(system.isotope(spin)));
            double[] rf = Problems.rf(List.of(shape));
            for (int j = 0; j < shape.slices(); j++) {
                frame = Rotation.about(new Vector3(
                                        rf[2 * j],
                                        rf[2 * j + 1],
                                        system.isotope(spin).precessionSign() * system.offsetHz(spin))
                                .times(2 * Math.PI * shape.slice(j).durationS()))
                        .after(frame);
            }
            String name = system.spins().get(spin).name();

            for (int axis = 0; axis < 3; axis++) {
                offset = offset.plus(Operator.parse(name + "." + "xyz".charAt(axis), system)
                        .matrix(system)
                        .times(frame.vector().component(axis) / 100e-6));
            }
        }
        ContinuousFloquet theory = ContinuousFloquet.of(experiment, Frame.RF_AND_SHIFT);
        Powder powder = theory.powder();
        ComplexMatrix target = wanted.matrix(system).times(2 * Math.PI * 900);
        double square = 0;
        double along = 0;
        for (int index = 0; index < powder.size(); index++) {
            ComplexMatrix distance =
                    theory.at(powder.crystallite(index)).matrix().plus(offset).times(1 / target.norm());
            square += powder.crystallite(index).weight() * Math.pow(distance.norm(), 2);
            along += powder.crystallite(index).weight()
                    * distance.innerProduct(target).re()
                    / target.norm();
        }
        assertThat(1 - value(problem, 16, shapes, new double[48]))
                .isCloseTo(
                        Math.sqrt(square + (HamiltonianLoss.SHORTFALL_WEIGHT - 1) * along * along),
                        withinPercentage(0.01));
    }

    /** HORROR recouples ¾ ω⁽¹⁾ of a pair's double-quantum operator in the tilted frame, as textbooks derive. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void horrorMeetsItsTextbookTerm(int harmonic) {
        SpinSystem system = Samples.pair(Samples.C, Samples.C, -5, 0, 0);
        List<FreeElement> elements = List.of(FreeElement.of(Samples.C, 200e-6, 4, 10e3));
        List<Shape> horror = List.of(Shape.even(200e-6, new double[] {5e3, 5e3, 5e3, 5e3}, new double[4]));
        // (Az + iAy)(Bz + iBy) has a real and an imaginary part, each a sum of products.
        Function<Complex, ControlProblem> aiming = size -> problem(
                system,
                Spinning.magicAngle(10e3),
                elements,
                each -> each,
                List.of(
                        new WantedTerm(
                                Operator.parse("A.z*B.z - A.y*B.y", system),
                                size,
                                Optional.of(new WantedTerm.Source("dipolar", harmonic))),
                        new WantedTerm(
                                Operator.parse("A.z*B.y + A.y*B.z", system),
                                size.times(new Complex(0, harmonic)),
                                Optional.of(new WantedTerm.Source("dipolar", harmonic)))));
        assertThat(value(aiming.apply(Complex.real(0.75)), 8, horror, new double[8]))
                .isCloseTo(1, within(6e-3));
        assertThat(value(aiming.apply(Complex.real(1.5)), 8, horror, new double[8]))
                .isCloseTo(1 - 0.5 * Math.sqrt(HamiltonianLoss.SHORTFALL_WEIGHT), within(6e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"13C 13C", "13C 15N", "1H 1H 13C"})
    void theGradientIsTheValues(String isotopes) {
        SpinSystem system = new Samples(7).system(isotopes, 1);
        ControlProblem problem = problem(
                        system,
                        Spinning.magicAngle(20e3),
                        everyChannel(system),
                        each -> each.withProbe(Probe.IDEAL.withResponse(Samples.C, new ProbeResponse(2e-6, 30e3))),
                        List.of(new WantedTerm(
                                Operator.parse("A.p*B.p", system),
                                Complex.real(0.2),
                                Optional.of(new WantedTerm.Source("dipolar", 1)))))
                .withRange(Range.rfScale(0.8, 0.8));
        problem = problem.withHamiltonian(new HamiltonianAim(
                problem.hamiltonian().orElseThrow().terms(),
                List.of(Operator.parse("A.z - B.z", system), Operator.parse("A.p*B.m", system)),
                true,
                OptionalDouble.empty()));
        ControlProblem aimed = problem;
        List<Shape> shapes = Problems.randomShapes(problem.elements(), 5);
        double[] gradient = new double[24 * shapes.size()];
        value(problem, 1, shapes, gradient);
        double[] direction = new Random(2).doubles(gradient.length, -1, 1).toArray();
        DoubleUnaryOperator at =
                step -> value(aimed, 1, Problems.moved(shapes, step, direction), new double[gradient.length]);
        assertThat(Problems.dot(gradient, direction))
                .isNotZero()
                .isCloseTo((at.applyAsDouble(0.5) - at.applyAsDouble(-0.5)), withinPercentage(1e-3));
    }

    @Test
    void anAllowedOperatorCostsNothingAndOthersDo() {
        // Without rf over whole rotor periods, opposite offsets leave a rotation by Az − Bz and equal ones by Az + Bz.
        DoubleUnaryOperator valueAt = second -> {
            SpinSystem system = Samples.pair(Samples.C, Samples.C, 1e-3, 100, second);
            ControlProblem plain =
                    problem(system, Spinning.magicAngle(10e3), everyChannel(system), each -> each, List.of());
            return value(
                    plain.withHamiltonian(new HamiltonianAim(
                            values -> List.of(),
                            List.of(Operator.parse("A.z - B.z", system)),
                            false,
                            OptionalDouble.empty())),
                    1,
                    List.of(Shape.even(100e-6, new double[12], new double[12])),
                    new double[24]);
        };
        assertThat(valueAt.applyAsDouble(-100)).isCloseTo(1, within(1e-3));
        assertThat(valueAt.applyAsDouble(100)).isCloseTo(0, within(1e-3));
    }
}
