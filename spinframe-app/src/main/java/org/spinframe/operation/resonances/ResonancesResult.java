package org.spinframe.operation.resonances;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.floquet.Resonances;
import org.spinframe.floquet.ScalingFactor;
import org.spinframe.floquet.Symmetry;
import org.spinframe.spin.Isotope;

/**
 * What {@code resonances} computes.
 *
 * @param factors the first-order scaling factors of all channels
 * @param symmetries the symmetry of each channel that has one
 * @param shiftScaling each channel's scaling of isotropic shifts
 * @param resonances the cycle, the effective fields and the resonance conditions
 * @param coefficients the Fourier coefficients of each spin's Iz
 */
record ResonancesResult(
        List<ScalingFactor> factors,
        Map<Isotope, Symmetry> symmetries,
        Map<Isotope, Double> shiftScaling,
        Resonances resonances,
        List<Resonances.Coefficient> coefficients) {
    /** Coefficients below this are the quadrature's rounding, or too small to matter. */
    private static final double LEAST_COEFFICIENT = 1e-4;

    static ResonancesResult compute(ResonancesRequest request, Progress progress) {
        Experiment experiment = request.experiment();
        List<ScalingFactor> factors = ScalingFactor.of(experiment);
        Map<Isotope, Symmetry> symmetries = new LinkedHashMap<>();
        Map<Isotope, Double> shiftScaling = new LinkedHashMap<>();
        for (Isotope channel :
                factors.stream().map(ScalingFactor::isotope).distinct().toList()) {
            if (!experiment.hasStages()) {
                Symmetry.of(experiment.sequence(), channel, experiment.spinning())
                        .ifPresent(symmetry -> symmetries.put(channel, symmetry));
            }
            shiftScaling.put(channel, ScalingFactor.ofShift(factors, channel));
        }
        Resonances resonances = Resonances.of(experiment, request.frame(), progress);
        return new ResonancesResult(
                factors, symmetries, shiftScaling, resonances, resonances.coefficients(LEAST_COEFFICIENT));
    }
}
