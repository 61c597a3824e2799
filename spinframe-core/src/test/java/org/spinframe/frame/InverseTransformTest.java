package org.spinframe.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.frame.Trajectories.trajectoryOf;
import static org.spinframe.testing.Samples.C;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;
import org.spinframe.testing.Samples;

/** From a trajectory or its spectrum back to the rf. */
class InverseTransformTest {
    @Property(tries = 100, seed = "3")
    void aSequenceComesBackFromItsTrajectory(@ForAll long seed) {
        Samples samples = new Samples(seed);
        double offset = samples.between(-1e4, 1e4);
        double[] durations = DoubleStream.generate(() -> samples.between(1e-7, 4.9e-6))
                .limit(12)
                .toArray();
        double[] amplitudes =
                DoubleStream.generate(() -> samples.between(1, 1e5)).limit(12).toArray();
        double[] phases =
                DoubleStream.generate(() -> samples.between(1, 359)).limit(12).toArray();
        double[] times = IntStream.rangeClosed(0, 12)
                .mapToDouble(end -> Arrays.stream(durations, 0, end).sum())
                .toArray();
        List<Rotation> path = Trajectory.of(
                        Samples.lone(C, offset, Shape.of(durations, amplitudes, phases)), "A", Frame.RF_AND_SHIFT)
                .at(times);
        FieldSlices slices = SampledTrajectory.of(
                        times, path.stream().map(Rotation::matrix).toList())
                .invert();
        for (int i = 0; i < 12; i++) {
            Complex found =
                    Complex.phasor(Math.toRadians(slices.phasesDeg()[i])).times(slices.amplitudesHz()[i]);
            assertThat(found.minus(Complex.phasor(Math.toRadians(phases[i])).times(amplitudes[i]))
                                    .abs()
                            / 1e5)
                    .isLessThan(1e-9);
            assertThat(slices.zFieldsHz()[i] / 1e5).isCloseTo(-offset / 1e5, within(1e-9));
        }
        Rotation equivalent = Rotation.aboutZ(Math.toRadians(slices.remainingTurnDeg()))
                .after(trajectoryOf(0, slices.equivalentShape()).at(times[12]));
        assertThat(equivalent.after(path.get(12).inverse()).vector().norm()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 179.999999})
    void stepsNearNoTurnAndHalfATurnKeepTheirDigits(double flipDeg) {
        Element pulse = Element.Pulse.flip(flipDeg, 1e4, 123);
        FieldSlices slices = SampledTrajectory.of(
                        new double[] {0, pulse.durationS()},
                        List.of(
                                Rotation.IDENTITY.matrix(),
                                trajectoryOf(0, pulse).at(pulse.durationS()).matrix()))
                .invert();
        assertThat(slices.amplitudesHz()[0]).isCloseTo(1e4, within(1e-5));
        assertThat(slices.phasesDeg()[0]).isCloseTo(123, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"-200000,801", "0,401", "-200000,401"})
    void aRampComesBackFromItsSpectrum(double fromHz, int points) {
        SampledTrajectory sampled = SampledTrajectory.of(
                trajectoryOf(2e3, new Element.Ramp(8e3, 12e3, 40, 1e-3)).spectrum(Grids.even(fromHz, 2e5, points)));
        FieldSlices slices = sampled.projected().invert();
        int count = slices.durationsS().length;
        double[] errors = IntStream.range(0, count)
                .mapToDouble(i -> Math.hypot(
                        slices.amplitudesHz()[i] - 8e3 - 4e3 * (i + 0.5) / count, slices.zFieldsHz()[i] + 2e3))
                .toArray();
        assertThat(Arrays.stream(errors, 3, count - 3).max().orElseThrow()).isLessThan(1);
        // A window of the spectrum cannot hold the jumps at the start and the end, so those slices are off by a part of
        // one step.
        assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(4e3 / count);
    }

    /** Two lines of half the height each have a₊ = cos(πΔt) e^(i2πf̄t), which is no rotation. */
    @Test
    void thePapersTwoLineTargetIsDiagnosed() {
        double[] times = Grids.even(0, 1e-4, 21);
        SampledTrajectory wanted = SampledTrajectory.of(
                times,
                Arrays.stream(times)
                        .mapToObj(time -> {
                            Complex plus =
                                    Complex.phasor(2 * Math.PI * 7.5e3 * time).times(Math.cos(Math.PI * 4e3 * time));
                            return new double[] {1, 0, 0, 0, plus.re(), -plus.im(), 0, plus.im(), plus.re()};
                        })
                        .toList());
        assertThat(wanted.distanceFromRotation())
                .isCloseTo(Math.sqrt(2) * (1 - Math.cos(0.4 * Math.PI)), within(1e-12));
        assertThatThrownBy(wanted::invert).hasMessageContaining("not a rotation");
        assertThat(wanted.projected().invert().amplitudesHz()[7]).isCloseTo(7.5e3, within(1e-6));
        Complex amplitude =
                SingleAxis.amplitudeHz(new double[] {5.5e3, 9.5e3}, List.of(Complex.ONE, Complex.ONE), 5e-5);
        assertThat(amplitude.re()).isCloseTo(7.5e3, within(1e-8));
        assertThat(amplitude.im()).isCloseTo(2e3 * Math.tan(0.2 * Math.PI), within(1e-8));
    }
}
