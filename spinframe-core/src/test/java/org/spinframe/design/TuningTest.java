package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.design.DesignSamples.goal;
import static org.spinframe.design.DesignSamples.independent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.Isotope;
import org.spinframe.testing.Samples;

/** Tuned designs reach their targets and keep their limits. */
class TuningTest {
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
