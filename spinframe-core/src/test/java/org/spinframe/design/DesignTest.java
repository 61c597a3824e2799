package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Scan;
import org.spinframe.spin.Isotope;
import org.spinframe.testing.Samples;

class DesignTest {
    private static final Band BAND = Band.of(7.5e3, 12.5e3);

    private static DesignGoal goal(Band... targets) {
        return DesignGoal.of(5e4, 0.02, List.of(targets));
    }

    /** On a powder that neither the optimiser nor the design's own check used. */
    private static double[] independent(Design design, double... differencesHz) {
        ScanAxis axis = new ScanAxis(
                "difference", "Hz", Arrays.stream(differencesHz).boxed().toList());
        return Scan.run(
                        ScanGrid.along(axis, hz -> design.experiment(hz)
                                .withPowder(Powder.spiral(401).withGammaAngles(1))),
                        new ExactEngine(),
                        Progress.NONE)
                .signals()
                .get(0)
                .re();
    }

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

    @Test
    void theAnalyticDesignSaysThatItMisses() {
        Design design = Design.of(goal(Band.line(1e4)), DesignMethod.ANALYTIC, Progress.NONE);
        assertThat(design.worstTransfer()).isCloseTo(0.032, within(0.005));
        assertThat(design.profile().peakHz()).isCloseTo(9.4e3, within(100.0));
        assertThat(design.profile().differencesHz()).contains(1e4, 9950.0, 9400.0);
        assertThat(design.warnings().get(0)).contains("misses the target");
    }

    @Test
    void thePapersRampMissesOnlyTheEdgeOfABand() {
        Design design = Design.of(goal(BAND), DesignMethod.ANALYTIC, Progress.NONE);
        double middles = Arrays.stream(independent(design, Grids.even(7550, 12450, 50)))
                .average()
                .orElseThrow();
        assertThat(design.meanTransfer()).isCloseTo(middles, within(0.005)).isGreaterThan(10 * design.worstTransfer());
        assertThat(design.missesTarget()).isTrue();
        assertThat(design.shortfall()).isEmpty();
    }

    @Test
    void aMeanWeighsABandByItsWidthAndSeparateTargetsAlike() {
        TransferProfile profile =
                new TransferProfile(List.of(0.0, 1.0, 4.0, 6.0), List.of(0.0, 0.1, 0.4, 0.5), Powder.spiral(1), 0, 0);
        assertThat(profile.mean(List.of(Band.of(1, 4), Band.of(0, 1)))).isCloseTo(0.2, within(1e-12));
        assertThat(profile.mean(List.of(Band.of(0, 4), Band.line(6)))).isCloseTo(0.35, within(1e-12));
    }

    @Test
    void anotherGroupIsSimulatedUnderTheSameShape() {
        DesignGoal methine = DesignGoal.of(5e4, 0.005, List.of(BAND)).withGroup(SpinGroup.CH, 8e8);
        Design design =
                Design.of(methine.alsoChecking(SpinGroup.CH2, List.of(9e3)), DesignMethod.ANALYTIC, Progress.NONE);
        double methylene = Samples.signal(SpinGroup.CH2
                        .pair(8e8)
                        .experiment(methine.spinning(), design.shape(), 9e3)
                        .withPowder(Powder.spiral(401)))
                .end()
                .re();
        assertThat(design.otherGroups().get(SpinGroup.CH2).peak()).isCloseTo(methylene, within(0.005));
        assertThat(Math.abs(independent(design, 9e3)[0] - methylene)).isGreaterThan(0.01);
    }

    @Test
    void otherResonancesAreWarnedOf() {
        Function<Band, String> warnings =
                band -> String.join(" ", Design.warnings(goal(band), Design.analyticShape(goal(band))));
        assertThat(warnings.apply(Band.of(2e4, 3e4))).contains("HORROR");
        assertThat(warnings.apply(Band.line(49.5e3))).contains("rotary resonance", "rotational resonance");
        assertThat(warnings.apply(BAND)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"10000 10000,0.44,7500", "5000 5000 10000 10000,0.35,7500", "7500 12500,0.17,15000"})
    void tunedDesignsHitTheirTargets(String ends, double least, double outsideHz) {
        double[] hz = Arrays.stream(ends.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Band[] targets = IntStream.range(0, hz.length / 2)
                .mapToObj(i -> Band.of(hz[2 * i], hz[2 * i + 1]))
                .toArray(Band[]::new);
        Design design = Design.of(goal(targets), DesignMethod.TUNED, Progress.NONE);
        double[] grid = design.profile().differencesHz().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] checked = independent(design, grid);
        assertThat(design.profile().transfers().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(checked, within(0.01))
                .containsExactly(checked, within(3 * design.profile().powderError()));
        for (Band target : targets) {
            assertThat(Arrays.stream(independent(
                                    design, Grids.even(target.fromHz(), target.toHz(), target.isLine() ? 1 : 34)))
                            .min()
                            .orElseThrow())
                    .isGreaterThan(least);
        }
        assertThat(design.worstTransfer())
                .isGreaterThan(10 * design.analytic().orElseThrow().worstTransfer());
        assertThat(design.missesTarget()).isFalse();
        assertThat(Math.abs(independent(design, outsideHz)[0])).isLessThan(0.01);
        assertThat(design.shortfall()).isEmpty();
    }

    @Test
    void aFarTargetIsReachedThroughASidebandOrRefused() {
        DesignGoal far = DesignGoal.of(7e4, 0.015, List.of(Band.line(6e4)));
        Design design = Design.of(far.withMaxAmplitudeHz(15e3), DesignMethod.TUNED, Progress.NONE);
        assertThat(design.shape().peakHz()).isBetween(1e4, 15e3);
        assertThat(independent(design, 6e4)[0]).isGreaterThan(0.25);
        assertThatThrownBy(() -> Design.analyticShape(far.withMaxAmplitudeHz(5e3)))
                .hasMessageContaining("cannot be recoupled")
                .hasMessageContaining("needs 10 kHz");
    }

    @Test
    void tuningIsRepeatableAndKeepsToItsLimitAndHoldsBandsDown() {
        DesignGoal plain = DesignGoal.of(5e4, 0.008, List.of(Band.line(1e4))).withMaxAmplitudeHz(11e3);
        Design design = Design.of(plain.avoiding(List.of(Band.of(8.5e3, 9.2e3))), DesignMethod.TUNED, Progress.NONE);
        assertThat(Design.of(design.goal(), DesignMethod.TUNED, Progress.NONE).shape())
                .isEqualTo(design.shape());
        assertThat(design.shape().peakHz()).isLessThanOrEqualTo(11e3);
        assertThat(independent(design, 9.2e3)[0])
                .isLessThan(0.8 * independent(Design.of(plain, DesignMethod.TUNED, Progress.NONE), 9.2e3)[0]);
    }

    @Test
    void aSpreadOfRfWidensTheSweepAndPays() {
        DesignGoal even = DesignGoal.of(5e4, 0.01, List.of(Band.line(1e4)));
        DesignGoal spread = even.withRfSpread(0.07);
        Design robust = Design.of(spread, DesignMethod.TUNED, Progress.NONE);
        Experiment naive = robust.experiment(1e4)
                .withSequence(PulseSequence.on(
                        Isotope.PROTON,
                        Design.of(even, DesignMethod.TUNED, Progress.NONE).shape()));
        assertThat(robust.worstTransfer())
                .isGreaterThan(Samples.signal(naive).end().re());
    }
}
