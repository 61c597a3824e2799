package org.spinframe.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

class VerificationTest {
    /** A constant pulse's nutation has a closed form, and the lowest is at a corner. */
    @Test
    void meanLowestAndMapOfAHardPulse() {
        ControlProblem problem = Problems.lone(FreeElement.of(Samples.C, 25e-6, 1, 20e3), "A.z", "-A.z")
                .withRange(new Range("offset", "Hz", -2e3, 8e3))
                .withRange(Range.rfScale(0.7, 1));
        DoubleBinaryOperator inversion = (offset, scale) -> {
            double field = Math.hypot(offset, 20e3 * scale);
            return 2 * Math.pow(20e3 * scale / field * Math.sin(Math.PI * field * 25e-6), 2) - 1;
        };
        Verification result = Verification.of(
                problem, List.of(Shape.even(25e-6, new double[] {20e3}, new double[1])), 0.05, Progress.NONE);
        double mean = IntStream.range(0, 10_000)
                .mapToDouble(i -> inversion.applyAsDouble(
                        -2e3 + 100 * (i % 100 + 0.5), 0.7 + 0.003 * (Math.floorDiv(i, 100) + 0.5)))
                .average()
                .orElseThrow();
        assertThat(result.meanError()).isLessThan(2e-3);
        assertThat(result.mean()).isCloseTo(mean, within(3 * result.meanError()));
        assertThat(result.lowest().value()).isCloseTo(inversion.applyAsDouble(8e3, 0.7), within(1e-3));
        assertThat(result.lowest().at()).isEqualTo(Map.of("offset", 8e3, Range.RF_SCALE, 0.7));
        Verification.Cut cut = result.cuts().get(0);
        for (int index = 0; index < cut.figures().size(); index++) {
            assertThat(cut.figures().get(index))
                    .isCloseTo(
                            inversion.applyAsDouble(
                                    cut.xs().get(index % cut.xs().size()),
                                    cut.ys().get(index / cut.xs().size())),
                            within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theMeansErrorHoldsAgainstAConvergedPowder(int seed) {
        SpinSystem system = new Samples(seed).system("13C 15N", 1);
        ControlProblem problem = ControlProblem.of(
                List.of(FreeElement.of(Samples.C, 200e-6, 10, 20e3)),
                (shapes, values) ->
                        Experiment.of(system, Spinning.magicAngle(8e3), PulseSequence.on(Samples.C, shapes.get(0))),
                List.of(Transfer.parse("A.z", "A.x", system)));
        List<Shape> shapes = Problems.randomShapes(problem.elements(), seed);
        Verification result = Verification.of(problem, shapes, 0.02, Progress.NONE);
        double converged = Samples.signal(problem.experiment(shapes, Map.of())
                        .observing("A.z", "A.x")
                        .withPoints(2)
                        .withPowder(Powder.spiral(4181).withGammaAngles(6)))
                .end()
                .re();
        assertThat(result.meanError()).isLessThan(0.01);
        assertThat(result.mean()).isCloseTo(converged, within(3 * result.meanError()));
    }
}
