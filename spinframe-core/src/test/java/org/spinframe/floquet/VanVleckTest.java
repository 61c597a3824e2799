package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.CRYSTAL;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.HamiltonianSpectrum;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.SymmetrySequences;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** Van Vleck's effective Hamiltonian, against continuous Floquet theory. */
class VanVleckTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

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
}
