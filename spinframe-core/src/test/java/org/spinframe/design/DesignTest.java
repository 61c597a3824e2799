package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.design.DesignSamples.BAND;
import static org.spinframe.design.DesignSamples.goal;
import static org.spinframe.design.DesignSamples.independent;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.spinframe.Progress;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.powder.Powder;
import org.spinframe.testing.Samples;

/** What a design reports of its transfer, and what it warns of. */
class DesignTest {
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
}
