package org.spinframe.operation.common;

import org.spinframe.experiment.Experiment;
import org.spinframe.report.Report;

/** The warning of an analysis that takes the rf as it is programmed. */
public final class NominalRf {
    private NominalRf() {}

    /** Warns if the experiment has a probe. */
    public static void warnOfProbe(Report report, Experiment experiment) {
        if (!experiment.probe().isIdeal()) {
            report.warn("The probe is not used here: the results are those of the nominal rf.");
        }
    }
}
