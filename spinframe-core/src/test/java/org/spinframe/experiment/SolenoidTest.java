package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;

class SolenoidTest {
    private static final Isotope C = Isotope.CARBON_13;
    private static final Isotope N = Isotope.named("15N");
    private static final double MAGIC = Spinning.MAGIC_ANGLE_DEG;
    private static final Solenoid COIL = new Solenoid(7, 8e-3, 4e-3, 7e-3, 2.6e-3);

    /** On the axis, a helix has the axial field of a current sheet. */
    private static double onAxis(Solenoid coil, double z) {
        double above = coil.lengthM() / 2 - z;
        double below = coil.lengthM() / 2 + z;
        double radius = coil.diameterM() / 2;
        return coil.turns()
                / coil.lengthM()
                / 2
                * (above / Math.hypot(above, radius) + below / Math.hypot(below, radius));
    }

    /** By div B = 0, near the axis. */
    private static double radial(Solenoid coil, double r, double z) {
        return -r / 2 * (onAxis(coil, z + 1e-7) - onAxis(coil, z - 1e-7)) / 2e-7;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, -3.5e-3, 6e-3})
    void theFieldOnAndNearTheAxisIsThatOfTheClosedForms(double z) {
        assertThat(COIL.field(new Vector3(0, 0, z)).z()).isCloseTo(onAxis(COIL, z), withinPercentage(1e-8));
        double r = 1e-5;
        double outwards = (COIL.field(new Vector3(r, 0, z)).x()
                        - COIL.field(new Vector3(-r, 0, z)).x()
                        + COIL.field(new Vector3(0, r, z)).y()
                        - COIL.field(new Vector3(0, -r, z)).y())
                / 4;
        assertThat(outwards).isCloseTo(radial(COIL, r, z), within(1e-4));
    }

    /**
     * A vector that is fixed in the rotor must turn as the conventions' R(ω t, θ, 0) says. The radial field points along such a
     * vector, and for a thin sample in a fine winding it is all of the modulation.
     */
    @Test
    void theRadialFieldModulatesAmplitudeAndPhaseInTheSenseOfTheSpinning() {
        Solenoid fine = new Solenoid(400, 8e-3, 4e-3, 12e-3, 2e-4);
        RfMap.Ring upper = fine.map(MAGIC, List.of(C, N), new Solenoid.Sampling(2, 1, 8, 1, false))
                .rings()
                .get(1);
        double z = 6e-3 / Math.sqrt(3);
        double radial = radial(fine, 1e-4 / Math.sqrt(2), z);
        Vector3 inRotor = new Vector3(radial, 0, onAxis(fine, z));
        double centre = -onAxis(fine, 0) * Math.sin(Math.toRadians(MAGIC));
        for (int sector = 0; sector < 8; sector++) {
            Rotation laboratory = new EulerAngles(45 * (sector + 0.5), MAGIC, 0).rotation();
            Complex expected = new Complex(
                            laboratory.apply(Vector3.X).dot(inRotor),
                            laboratory.apply(Vector3.Y).dot(inRotor))
                    .times(1 / centre);
            assertThat(upper.factor(C, sector).minus(expected).abs()).isLessThan(0.15 * Math.abs(radial / centre));
            assertThat(upper.factor(N, sector)).isEqualTo(upper.factor(C, sector));
        }
    }

    @Test
    void ringsCountByVolumeOrByReciprocity() {
        List<RfMap.Ring> byVolume = COIL.map(MAGIC, List.of(C), new Solenoid.Sampling(3, 1, 12, 2, false))
                .rings();
        List<RfMap.Ring> received = COIL.map(MAGIC, List.of(C), new Solenoid.Sampling(3, 1, 12, 2, true))
                .rings();
        assertThat(byVolume.get(1).weight()).isCloseTo(4.0 / 9, within(1e-12));
        assertThat(byVolume.get(1).starts()).containsExactly(0, 6);
        assertThat(received.get(0).weight() / received.get(1).weight())
                .isCloseTo(5.0 / 8 * onAxis(COIL, 3.5e-3 * Math.sqrt(0.6)) / onAxis(COIL, 0), withinPercentage(3));
        assertThat(COIL.map(MAGIC, List.of(C), Solenoid.Sampling.DEFAULT).elements())
                .isEqualTo(72);
    }

    @Test
    void impossibleCoilsAreRefused() {
        assertThatThrownBy(() -> new Solenoid(7, 8e-3, 4e-3, 7e-3, 4e-3)).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> COIL.map(0, List.of(C), Solenoid.Sampling.DEFAULT))
                .hasMessageContaining("hardly any rf");
        assertThatThrownBy(() -> new Solenoid.Sampling(9, 2, 10, 4, true)).hasMessageContaining("evenly");
    }
}
