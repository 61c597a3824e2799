package org.spinframe.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.frame.Trajectories.trajectoryOf;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.sequence.Element;
import org.spinframe.spin.Component;
import org.spinframe.spin.EulerAngles;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

/** The trajectory in time, against propagators and unrolled sequences. */
class TrajectoryTest {
    @Property(tries = 20, seed = "1")
    void theTrajectoryIsOrthogonalAndIsWhatThePropagatorDoes(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = samples.experiment(samples.system(seed % 2 == 0 ? "13C" : "15N", 1));
        EulerAngles crystallite = samples.angles();
        double time = samples.between(0.5, 1) * experiment.sequence().durationS();
        double[] a = Trajectory.of(experiment, "A", Frame.RF_SHIFT_AND_CSA, crystallite)
                .at(time)
                .matrix();
        ComplexMatrix propagator = new Dense(experiment).propagator(crystallite, 0, time, 3e-8);
        for (int i = 0; i < 9; i++) {
            int mu = i / 3;
            int nu = i % 3;
            ComplexMatrix turned = propagator
                    .adjoint()
                    .times(List.of(Component.values()).get(mu).matrix(2))
                    .times(propagator);
            assertThat(a[i])
                    .isCloseTo(
                            2
                                    * List.of(Component.values())
                                            .get(nu)
                                            .matrix(2)
                                            .innerProduct(turned)
                                            .re(),
                            within(1e-7));
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(k -> a[3 * mu + k] * a[3 * nu + k])
                            .sum())
                    .isCloseTo(mu == nu ? 1 : 0, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "180,0", "360,0", "360,90", "180,180", "77,51.4", "1e-7,0"})
    void repetitionEqualsTheUnrolledSequenceAtAnyNetRotation(double netDeg, double stepDeg) {
        IntFunction<List<Element>> body = k -> List.of(
                Element.Pulse.flip(90 + netDeg, 5e4, 20 + k * stepDeg),
                new Element.Delay(3e-6),
                Element.Pulse.flip(90, 5e4, 200 + k * stepDeg));
        Element repeat = new Element.Repeat(9, stepDeg, body.apply(0));
        double rate = 9 / repeat.durationS();
        double[] grid = {0, rate / 2, rate, -2 * rate, 12_345};
        TrajectorySpectrum repeated = trajectoryOf(0, repeat).spectrum(grid);
        TrajectorySpectrum unrolled = trajectoryOf(
                        0,
                        IntStream.range(0, 9)
                                .mapToObj(body)
                                .flatMap(List::stream)
                                .toArray(Element[]::new))
                .spectrum(grid);
        IntStream.range(0, grid.length)
                .forEach(k ->
                        assertThat(repeated.at(k).minus(unrolled.at(k)).norm()).isLessThan(1e-12));
    }
}
