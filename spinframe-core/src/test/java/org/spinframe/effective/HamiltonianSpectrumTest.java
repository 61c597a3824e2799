package org.spinframe.effective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinframe.effective.MatrixDistance.relative;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.CRYSTAL;
import static org.spinframe.testing.Samples.H;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** The Hamiltonian in the frequency domain, against the time domain. */
class HamiltonianSpectrumTest {
    /** The harmonic of G = (3 cos²θ − 1)/2 for a bond. */
    private static Complex harmonic(EulerAngles bond, int n) {
        return IntStream.range(0, 8)
                .mapToObj(k -> {
                    Rotation rotor = new EulerAngles(45 * k, Spinning.MAGIC_ANGLE_DEG, 0).rotation();
                    double cosine = bond.rotation()
                            .after(CRYSTAL.orientation().rotation())
                            .after(rotor)
                            .apply(Vector3.Z)
                            .z();
                    return Complex.phasor(-n * k * Math.PI / 4).times((1.5 * cosine * cosine - 0.5) / 8);
                })
                .reduce(Complex::plus)
                .orElseThrow();
    }

    @Property(tries = 10, seed = "2")
    void frequencyAndTimeGiveTheSameOrders(@ForAll long seed) {
        Samples samples = new Samples(seed);
        SpinSystem system = samples.system();
        Experiment experiment = samples.observed(
                system, Spinning.magicAngle(2e4), PulseSequence.EMPTY.with(system.isotope(0), samples.timeline(0, 1)));
        ContinuousFloquet theory =
                ContinuousFloquet.of(experiment, List.of(Frame.values()).get(Math.floorMod(seed, 3)));
        ComplexMatrix first = theory.toOrder(1).at(CRYSTAL).matrix();
        assertThat(relative(theory.spectrum(CRYSTAL).matrixAt(0), first)).isLessThan(1e-7);
        ComplexMatrix both = theory.at(CRYSTAL).matrix();
        assertThat(theory.spectrum(CRYSTAL).effective(1e-6).matrix().minus(both).norm())
                .isLessThanOrEqualTo(1e-5 * both.minus(first).norm());
    }

    @Test
    void theSpectrumIsTheTrajectorysMovedByTheRotorsHarmonics() {
        Experiment experiment = Experiment.of(
                Samples.pair(C, H, -2e4, 0, 0),
                Spinning.magicAngle(2e4),
                PulseSequence.on(H, new Element.Ramp(1e4, 3e4, 0, 5e-4)));
        TrajectorySpectrum moved =
                Trajectory.of(experiment, "B", Frame.RF).spectrum(3e3 + 4e4, 3e3 + 2e4, 3e3 - 2e4, 3e3 - 4e4);
        Complex expected = IntStream.range(0, 4)
                .mapToObj(i -> harmonic(new EulerAngles(0, 0, 0), new int[] {-2, -1, 1, 2}[i])
                        .times(-4e4)
                        .times(moved.at(i).get(2, 1)))
                .reduce(Complex::plus)
                .orElseThrow();
        EffectiveTerm term = ContinuousFloquet.of(experiment, Frame.RF).spectrum(CRYSTAL).termsAt(3e3).stream()
                .filter(each -> each.label().equals("A.z*B.y"))
                .findFirst()
                .orElseThrow();
        assertThat(expected.abs()).isGreaterThan(1);
        assertThat(term.valueHz().minus(expected).abs()).isLessThan(1e-3);
    }
}
