package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.Progress;
import org.spinframe.design.mirror.internal.DurationSearch;
import org.spinframe.design.mirror.internal.ProfileSimulator;
import org.spinframe.design.mirror.internal.ResonancePredictor;
import org.spinframe.design.mirror.internal.SweepDiscretisation;
import org.spinframe.design.mirror.internal.SweepOptimiser;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/** The duration that a weak design names, held against the exact transfer of a design that lasts so long. */
class DurationSearchTest {
    /**
     * The worst transfer of a tuned design, which takes the better of the optimiser's shape and the paper's. Only the target is
     * simulated: the rest of a profile takes most of a long design's time, and a weak design would start another search.
     */
    private static double tuned(DesignGoal goal, double durationS) {
        DesignGoal longer = goal.lasting(durationS);
        SweepDiscretisation slices = new SweepDiscretisation(longer);
        Shape tuned =
                slices.shape(new SweepOptimiser(longer, slices, new ResonancePredictor(longer), Progress.NONE).tune());
        Band target = goal.targets().get(0);
        double[] differences = Grids.even(target.fromHz(), target.toHz(), target.isLine() ? 1 : 11);
        return Stream.of(tuned, Design.analyticShape(longer))
                .mapToDouble(shape -> new ProfileSimulator(longer)
                        .profile(shape, differences, Progress.NONE)
                        .worst(goal.targets()))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"50000,18000,18000", "60000,9500,10500"})
    void theDurationNamedWouldDoAndAThirdOfItWouldNot(double spinningHz, double fromHz, double toHz) {
        DesignGoal goal =
                DesignGoal.of(spinningHz, 5e-4, List.of(Band.of(fromHz, toHz))).withGroup(SpinGroup.CH, 6e8);
        Design weak = Design.of(goal, DesignMethod.ANALYTIC, Progress.NONE);
        assertThat(weak.warnings().get(0))
                .isEqualTo(weak.shortfall().orElseThrow())
                .startsWith("This design transfers next to nothing");
        double duration = weak.sufficientDurationS().orElseThrow();
        assertThat(tuned(goal, duration)).isBetween(0.19, 0.35);
        assertThat(tuned(goal, duration / 3)).isLessThan(0.19);
    }

    /** Here the untuned sweep stays below 0.1 however long it lasts. */
    @Test
    void amidesAreGivenTheSecondsThatTheyNeed() {
        DesignGoal goal = DesignGoal.of(2e4, 0.02, List.of(Band.line(608))).withGroup(SpinGroup.NH, 6e8);
        double duration = Design.of(goal, DesignMethod.ANALYTIC, Progress.NONE)
                .sufficientDurationS()
                .orElseThrow();
        assertThat(duration).isBetween(1.0, 10.0);
        assertThat(tuned(goal, duration)).isBetween(0.17, 0.35);
    }

    @Test
    void aMisplacedRfIsNotBlamedOnTheDuration() {
        Design design =
                Design.of(DesignGoal.of(5e4, 0.02, List.of(Band.line(1e4))), DesignMethod.ANALYTIC, Progress.NONE);
        assertThat(design.shortfall().orElseThrow()).contains("The duration would do", "misses the target");
        assertThat(design.sufficientDurationS()).hasValue(0.02);
    }

    @Test
    void noDurationDoesForSpinsThatAreFarApart() {
        SpinSystem far = SpinSystem.builder()
                .spin("A", Isotope.CARBON_13, Vector3.ZERO)
                .spin("B", Isotope.CARBON_13, new Vector3(0, 0, 8))
                .spin("H", Isotope.PROTON, new Vector3(1.028, 0, -0.363))
                .build();
        DesignGoal goal = DesignGoal.of(5e4, 0.02, List.of(Band.line(1e4))).withPair(new TransferPair(far, "A", "B"));
        Design design = Design.of(goal, DesignMethod.ANALYTIC, Progress.NONE);
        assertThat(design.shortfall().orElseThrow()).contains("No duration would do", "4 s");
        assertThat(design.sufficientDurationS()).isEmpty();
        assertThat(tuned(goal, 4)).isLessThan(DurationSearch.USEFUL);
    }
}
