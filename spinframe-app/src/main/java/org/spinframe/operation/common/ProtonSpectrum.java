package org.spinframe.operation.common;

import org.spinframe.experiment.Experiment;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Spin;

/** The spectrum of the protons' rf, which zero-quantum lines are drawn beside. */
public final class ProtonSpectrum {
    private ProtonSpectrum() {}

    /** |A₊|² + |A₋|² of the first proton in the rf frame. */
    public static double[] power(Experiment experiment, double[] frequenciesHz) {
        String proton = experiment.system().spins().stream()
                .filter(spin -> spin.isotope().equals(Isotope.PROTON))
                .map(Spin::name)
                .findFirst()
                .orElseThrow();
        return Trajectory.of(experiment, proton, Frame.RF)
                .spectrum(frequenciesHz)
                .nutationPower();
    }
}
