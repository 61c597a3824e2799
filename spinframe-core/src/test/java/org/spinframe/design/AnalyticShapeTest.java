package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.design.DesignSamples.BAND;
import static org.spinframe.design.DesignSamples.goal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;
import org.spinframe.testing.Samples;

/** The shape that the analytic recipe gives, and its slices. */
class AnalyticShapeTest {
    @Test
    void thePapersConstantSteppedAndRampedRfAreSpecialCases() {
        assertThat(Design.analyticShape(goal(Band.line(1e4))).amplitudesHz()).containsOnly(1e4);
        double[] steps = Design.analyticShape(
                        goal(Band.line(1e4), Band.line(5e3).weighted(3)).withSlices(8))
                .amplitudesHz();
        assertThat(steps).containsExactly(5e3, 5e3, 5e3, 5e3, 5e3, 5e3, 1e4, 1e4);
        double[] ramp = Design.analyticShape(goal(BAND).withSlices(10).withRepetitions(2))
                .amplitudesHz();
        assertThat(ramp)
                .containsExactly(new double[] {8e3, 9e3, 1e4, 11e3, 12e3, 8e3, 9e3, 1e4, 11e3, 12e3}, within(0.01));
    }

    @Test
    void theSpectrumOfAMixFollowsTheWeights() {
        Shape shape = Design.analyticShape(DesignGoal.of(
                1e5, 0.2, List.of(Band.of(4e3, 6e3), Band.of(9e3, 12e3).weighted(2), Band.line(16e3))));
        Trajectory trajectory = Trajectory.of(Samples.lone(Isotope.PROTON, 0, shape), "A", Frame.RF);
        ToDoubleFunction<double[]> power = grid -> {
            TrajectorySpectrum spectrum = trajectory.spectrum(grid);
            return IntStream.range(0, grid.length)
                    .mapToDouble(k -> spectrum.plus(k).absSquared())
                    .average()
                    .orElseThrow();
        };
        double low = power.applyAsDouble(Grids.even(4.4e3, 5.6e3, 60));
        assertThat(power.applyAsDouble(Grids.even(9.4e3, 11.6e3, 60)) / low).isCloseTo(2, within(0.1));
        assertThat(power.applyAsDouble(new double[] {16e3}) / low).isBetween(0.4, 1.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {4e4, 57_300, 6e4, 111_111})
    void slicesLieOnTheRasterAndKeepTheDuration(double spinningHz) {
        Shape shape = Design.analyticShape(
                DesignGoal.of(spinningHz, 0.0123, List.of(BAND)).withRasterS(1e-7));
        assertThat(shape.durationS()).isCloseTo(0.0123, within(1e-15));
        assertThat(Math.IEEEremainder(shape.slice(0).durationS(), 1e-7)).isCloseTo(0, within(1e-17));
    }
}
