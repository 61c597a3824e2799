package org.spinframe.design;

import java.util.Arrays;
import java.util.List;
import org.spinframe.Progress;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Scan;

/** The goal that tests of designs start from, and a second route to a transfer. */
final class DesignSamples {
    static final Band BAND = Band.of(7.5e3, 12.5e3);

    private DesignSamples() {}

    static DesignGoal goal(Band... targets) {
        return DesignGoal.of(5e4, 0.02, List.of(targets));
    }

    /** On a powder that neither the optimiser nor the design's own check used. */
    static double[] independent(Design design, double... differencesHz) {
        ScanAxis axis = new ScanAxis(
                "difference", "Hz", Arrays.stream(differencesHz).boxed().toList());
        return Scan.run(
                        ScanGrid.along(axis, hz -> design.experiment(hz)
                                .withPowder(Powder.spiral(401).withGammaAngles(1))),
                        new ExactEngine(),
                        Progress.NONE)
                .signals()
                .get(0)
                .re();
    }
}
