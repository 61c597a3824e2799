package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.experiment.Spinning;

class SampleMotionTest {

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 90})
    void wignersElementsAreAColumnOfARotation(double angleDeg) {
        SampleMotion motion = SampleMotion.of(new Spinning(1e4, angleDeg));
        double cos = Math.cos(Math.toRadians(angleDeg));
        assertThat(motion.reducedWigner(0)).isCloseTo(1.5 * cos * cos - 0.5, within(1e-15));
        assertThat(motion.reducedWigner(2)).isCloseTo(Math.sqrt(0.375) * (1 - cos * cos), within(1e-15));
        assertThat(motion.reducedWigner(-1)).isCloseTo(-motion.reducedWigner(1), within(1e-15));
        assertThat(IntStream.rangeClosed(-2, 2)
                        .mapToDouble(m -> Math.pow(motion.reducedWigner(m), 2))
                        .sum())
                .isCloseTo(1, within(1e-14));
    }

    @Test
    void onlyRankTwoAtTheMagicAngleAveragesOut() {
        SampleMotion magic = SampleMotion.of(Spinning.magicAngle(1e4));
        assertThat(magic.basis(2).averagesOut()).isTrue();
        assertThat(magic.basis(4).averagesOut()).isFalse();
        assertThat(SampleMotion.of(new Spinning(1e4, 54.7)).basis(2).averagesOut())
                .isFalse();
    }

    @Test
    void aStaticSampleHasNoPeriodAndNoUseForGammaAngles() {
        SampleMotion still = SampleMotion.of(Spinning.STATIC);
        assertThat(still.periodS()).isZero();
        assertThat(still.basis(2).isConstant()).isTrue();
        assertThat(still.basis(2).averagesOut()).isFalse();
        assertThat(still.distinctGammaAngles(8)).isEqualTo(1);
    }
}
