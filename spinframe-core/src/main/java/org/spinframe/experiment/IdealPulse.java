package org.spinframe.experiment;

import java.util.List;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.SpinSystem;

/**
 * The rotation exp(−iθ (cos φ Ix + sin φ Iy)) of some spins, as infinitely strong rf would make it. A flip of 90° at the
 * phase 90° turns Iz into Ix, whatever the sign of γ.
 *
 * @param spins the places of the spins that it turns; {@link SpinSystem#placesOf} gives those of an isotope
 * @param flipDeg θ
 * @param phaseDeg φ
 */
public record IdealPulse(List<Integer> spins, double flipDeg, double phaseDeg) {
    public IdealPulse {
        spins = spins.stream().distinct().sorted().toList();
        Checks.count("the number of spins that an ideal pulse turns", spins.size(), 1, SpinSystem.MAX_SPINS);
        Checks.finite("the flip angle", flipDeg);
        Checks.finite("the phase", phaseDeg);
    }

    /** The rotation of each of its spins, with so many radians added to its phase. */
    public Rotation rotation(double addedPhaseRad) {
        double phase = Math.toRadians(phaseDeg) + addedPhaseRad;
        return Rotation.about(new Vector3(Math.cos(phase), Math.sin(phase), 0).times(Math.toRadians(flipDeg)));
    }
}
