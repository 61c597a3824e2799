package org.spinframe.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Component;
import org.spinframe.spin.EulerAngles;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

class RewriteTest {

    private static ComplexMatrix propagator(List<Element> elements) {
        Experiment experiment = Samples.lone(Samples.C, 0, elements.toArray(Element[]::new));
        double duration = experiment.sequence().durationS();
        return new Dense(experiment).propagator(EulerAngles.ZERO, 0, duration, duration / 500);
    }

    private static final List<Element> ELEMENTS = List.of(
            new Element.Pulse(2e3, 20, 1e-4, 700),
            new Element.Delay(1e-5),
            new Element.Repeat(
                    3,
                    40,
                    List.of(
                            new Element.Ramp(1e3, 4e3, 70, 5e-5),
                            Shape.even(4e-5, new double[] {3e3, -1e3}, new double[] {10, 130}))));

    private static ComplexMatrix turn(Component axis, double degrees) {
        return axis.matrix(2).propagator(Math.toRadians(degrees));
    }

    @Test
    void stretchingKeepsTheRotation() {
        List<Element> stretched = Rewrite.stretched(2.5).apply(ELEMENTS);
        assertThat(stretched.stream().mapToDouble(Element::durationS).sum()).isCloseTo(2.5 * 3.8e-4, within(1e-15));
        assertThat(propagator(stretched).minus(propagator(ELEMENTS)).norm()).isLessThan(1e-8);
    }

    @Test
    void mirroringIsHalfATurnAboutXAndAPhaseShiftATurnAboutZ() {
        ComplexMatrix turn = turn(Component.Z, 35).times(turn(Component.X, 180));
        ComplexMatrix expected = turn.times(propagator(ELEMENTS)).times(turn.adjoint());
        assertThat(propagator(Rewrite.turned(-1, 35).apply(ELEMENTS))
                        .minus(expected)
                        .norm())
                .isLessThan(1e-8);
    }
}
