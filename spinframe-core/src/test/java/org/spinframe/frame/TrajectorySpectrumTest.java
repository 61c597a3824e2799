package org.spinframe.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.frame.Trajectories.trajectoryOf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;
import org.spinframe.testing.Samples;

/** The trajectory's spectrum, against closed forms and quadrature. */
class TrajectorySpectrumTest {
    /** The integral of e^(i2πft) from 0 to a time. */
    private static Complex wave(double hz, double time) {
        double half = Math.PI * hz * time;
        return Complex.phasor(half).times(half == 0 ? time : time * Math.sin(half) / half);
    }

    /** C + iS by Simpson's rule. */
    private static Complex fresnel(double x) {
        int steps = 200_000;
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> Complex.phasor(Math.PI / 2 * Math.pow(x * i / steps, 2))
                        .times((i % steps == 0 ? 1 : 2 + 2 * (i % 2)) * x / steps / 3))
                .reduce(Complex::plus)
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e4 + 25, 5e3, -1e4, 7321})
    void constantAndSteppedRfHaveSincs(double hz) {
        assertThat(trajectoryOf(0, new Element.Pulse(1e4, 0, 0.02))
                        .spectrum(hz)
                        .plus(0)
                        .minus(wave(1e4 - hz, 0.02).times(50))
                        .abs())
                .isLessThan(1e-12);
        Complex steps = wave(5e3 - hz, 0.01503)
                .plus(Complex.phasor(2 * Math.PI * (5e3 - hz) * 0.01503).times(wave(1e4 - hz, 0.00497)))
                .times(50);
        assertThat(trajectoryOf(0, new Element.Pulse(5e3, 0, 0.01503), new Element.Pulse(1e4, 0, 0.00497))
                        .spectrum(hz)
                        .plus(0)
                        .minus(steps)
                        .abs())
                .isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"7000,0.0001914", "7500,0.0023898", "10000,0.0109465", "12000,0.0129690"})
    void aRampHasFresnelIntegrals(double hz, double power) {
        double rate = 5e3 / 0.02;
        Complex expected = Complex.phasor(-Math.PI * Math.pow(7500 - hz, 2) / rate)
                .times(fresnel(Math.sqrt(2 / rate) * (12_500 - hz)).minus(fresnel(Math.sqrt(2 / rate) * (7500 - hz))))
                .times(1 / (0.02 * Math.sqrt(2 * rate)));
        Complex found = trajectoryOf(0, new Element.Ramp(7500, 12_500, 0, 0.02))
                .spectrum(hz)
                .plus(0);
        assertThat(found.minus(expected).abs()).isLessThan(1e-9);
        assertThat(found.absSquared()).isCloseTo(power, within(6e-8));
    }

    @Test
    void thePowerIsConserved() {
        Trajectory trajectory =
                trajectoryOf(3e3, new Element.Pulse(2e4, 30, 3e-4, 5e3), new Element.Ramp(1e4, 3e4, 100, 2e-4));
        assertThat(trajectory.spectrum(Grids.even(-4e6, 4e6, 8001)).powerShare())
                .isCloseTo(1, within(1e-4));
    }

    @Property(tries = 12, seed = "2")
    void theSpectrumIsTheIntegralOfTheTrajectory(@ForAll long seed) {
        Samples samples = new Samples(seed);
        Trajectory trajectory = Trajectory.of(
                samples.experiment(samples.system("13C", 1)),
                "A",
                List.of(Frame.values()).get(Math.floorMod(seed, 3)),
                samples.angles());
        double hz = samples.between(-6e4, 6e4);
        double[] times = Grids.even(0, trajectory.durationS(), 40_001);
        List<Rotation> path = trajectory.at(times);
        ComplexMatrix sum = ComplexMatrix.of(3, (i, j) -> IntStream.range(0, times.length)
                .mapToObj(k -> Complex.phasor(-2 * Math.PI * hz * times[k])
                        .times(path.get(k).matrix()[3 * i + j] * (k % 40_000 == 0 ? 0.5 : 1) / 40_000))
                .reduce(Complex::plus)
                .orElseThrow());
        assertThat(trajectory.spectrum(hz).at(0).minus(sum).norm()).isLessThan(2e-5);
    }

    @Test
    void addedAmplitudesConvolveTheSpectra() {
        Shape one = Shape.even(1e-3, new double[] {2e3, 4e3}, new double[2]);
        Shape other = Shape.even(1e-3, new double[] {3e3, 3e3, 6e3}, new double[] {0, 180, 0});
        double[] grid = Grids.even(-2e5, 2e5, 401);
        TrajectorySpectrum first = trajectoryOf(0, one).spectrum(grid);
        TrajectorySpectrum second = trajectoryOf(0, other)
                .spectrum(Arrays.stream(grid).map(hz -> 7e3 - hz).toArray());
        Complex convolved = IntStream.range(0, 401)
                .mapToObj(k -> first.plus(k).times(second.plus(k)))
                .reduce(Complex::plus)
                .orElseThrow();
        assertThat(trajectoryOf(0, SingleAxis.convolution(one, other))
                        .spectrum(7e3)
                        .plus(0)
                        .minus(convolved)
                        .abs())
                .isLessThan(1e-5);
    }
}
