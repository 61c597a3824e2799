package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.Progress;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Samples;

class AliasingTest {
    /** A free decay in a window of ±1 kHz. */
    private static Experiment decay(SpinSystem system, Spinning spinning) {
        return Experiment.of(system, spinning, PulseSequence.on(system.isotope(0), new Element.Delay(0.064)))
                .observing("A.x", system.isotope(0).levels() > 2 ? "A.c" : "A.p")
                .withPoints(129);
    }

    private static double share(SpinSystem system, Spinning spinning) {
        return Aliasing.foldedShare(decay(system, spinning), Progress.NONE).orElseThrow();
    }

    private static SpinSystem.Builder spin(Isotope isotope, double offsetHz) {
        return SpinSystem.builder().protonFrequencyHz(400e6).spin("A", isotope).add(new Interaction.Shift(0, offsetHz));
    }

    @Test
    void aFoldedLineIsSaidToBeWhereTheSpectrumShowsIt() {
        for (Isotope isotope : List.of(Samples.C, Samples.N)) {
            Experiment experiment = decay(spin(isotope, 1300).build(), Spinning.STATIC);
            Spectrum spectrum = Spectrum.of(experiment, new ExactEngine().simulate(experiment), 20)
                    .get(0);
            int top = IntStream.range(0, spectrum.values().size())
                    .boxed()
                    .max(Comparator.comparingDouble(k -> spectrum.values().at(k).re()))
                    .orElseThrow();
            assertThat(Aliasing.foldedLines(experiment)).singleElement().satisfies(line -> {
                assertThat(line.offsetHz()).isEqualTo(1300);
                assertThat(line.apparentHz()).isCloseTo(spectrum.offsetsHz()[top], within(2.0));
            });
            assertThat(Aliasing.foldedLines(experiment.withPoints(257))).isEmpty();
        }
    }

    @Test
    void theSecondOrderShiftIsThatOfTheSimulatedLine() {
        Experiment experiment = decay(
                        spin(Isotope.named("23Na"), 0)
                                .add(new Interaction.Quadrupole(0, new Tensor(2.5e6, 0.7, EulerAngles.ZERO), 2))
                                .build(),
                        Spinning.magicAngle(1e6))
                .withPowder(Powder.spiral(987));
        // The phase after one rotor period gives the centre of gravity.
        double mean = -new ExactEngine()
                        .simulate(experiment.withTimesS(1e-6))
                        .signals()
                        .get(0)
                        .end()
                        .argument()
                / (2 * Math.PI * 1e-6);
        assertThat(Aliasing.foldedLines(experiment).get(0).offsetHz()).isCloseTo(mean, withinPercentage(0.5));
    }

    @Test
    void halfOfADoubletOutsideIsHalfOfThePower() {
        Function<Double, SpinSystem> doublet = coupling -> spin(Samples.C, 700)
                .spin("B", Samples.H)
                .add(new Interaction.Scalar(0, 1, coupling))
                .build();
        assertThat(share(doublet.apply(1000.0), Spinning.STATIC)).isCloseTo(0.5, within(0.01));
        assertThat(share(doublet.apply(400.0), Spinning.STATIC)).isLessThan(1e-6);
    }

    @Test
    void sidebandsCountUnlessTheyFoldOntoTheirCentreBand() {
        SpinSystem csa = spin(Samples.C, 100)
                .add(new Interaction.Csa(0, new Tensor(5e3, 0.3, EulerAngles.ZERO)))
                .build();
        assertThat(share(csa, Spinning.STATIC)).isGreaterThan(0.2);
        assertThat(share(csa, Spinning.magicAngle(4700))).isGreaterThan(0.001);
        assertThat(share(csa, Spinning.magicAngle(6000))).isLessThan(1e-6);
        assertThat(Aliasing.foldedShare(decay(csa, Spinning.magicAngle(2000)), Progress.NONE))
                .isEmpty();
    }

    @Test
    void anAcquisitionInStagesIsJudgedLikeOneSequence() {
        SpinSystem doublet = spin(Samples.C, 700)
                .spin("B", Samples.H)
                .add(new Interaction.Scalar(0, 1, 1000))
                .build();
        Function<Stage, Experiment> acquiring = each -> decay(doublet, Spinning.STATIC)
                .withStages(Transient.of().acquiring(new Acquisition(129, List.of(each))));
        assertThat(Aliasing.foldedShare(acquiring.apply(new Stage.Delay(5e-4)), Progress.NONE)
                        .orElseThrow())
                .isCloseTo(0.5, within(0.01));
        Stage decoupled = new Stage.Sequence(PulseSequence.on(Samples.H, new Element.Pulse(1e5, 0, 5e-4)));
        assertThat(Aliasing.foldedShare(acquiring.apply(decoupled), Progress.NONE)
                        .orElseThrow())
                .isLessThan(1e-4);
        assertThat(Aliasing.foldedLines(acquiring.apply(decoupled))).isEmpty();
        assertThat(Aliasing.foldedLines(acquiring.apply(new Stage.Delay(1e-3))))
                .singleElement()
                .extracting(Aliasing.FoldedLine::apparentHz)
                .isEqualTo(-300.0);
    }

    @Test
    void shiftsSayNothingUnderRf() {
        Experiment locked =
                Samples.lone(Samples.C, 5e3, new Element.Pulse(5e4, 0, 0.064)).observing("A.x", "A.p");
        assertThat(Aliasing.foldedLines(locked)).isEmpty();
    }
}
