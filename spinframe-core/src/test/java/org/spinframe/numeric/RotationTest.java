package org.spinframe.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.spin.EulerAngles;

class RotationTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1, Math.PI - 1e-9, Math.PI})
    void aRotationComesBackFromItsMatrixAndItsAnglesAtAnyAngle(double angle) {
        Rotation rotation = Rotation.about(new Vector3(2, -3, 6).times(angle / 7));
        assertThat(Rotation.ofMatrix(rotation.matrix())
                        .after(rotation.inverse())
                        .vector()
                        .norm())
                .isLessThan(1e-12);
        assertThat(EulerAngles.of(rotation)
                        .rotation()
                        .after(rotation.inverse())
                        .vector()
                        .norm())
                .isLessThan(1e-12);
    }
}
