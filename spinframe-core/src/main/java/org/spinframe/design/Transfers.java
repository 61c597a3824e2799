package org.spinframe.design;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.simulate.exact.run.PowderIntegration;

/** The exact transfer of proton timelines at some shift differences, on one powder. */
final class Transfers {
    /** The error that time steps may cause in a profile. */
    static final double TOLERANCE = 1e-3;

    private final DesignGoal goal;
    private final Powder powder;
    private final RfProfile rf;
    private final double tolerance;

    Transfers(DesignGoal goal, Powder powder, RfProfile rf, double tolerance) {
        this.goal = goal;
        this.powder = powder;
        this.rf = rf;
        this.tolerance = tolerance;
    }

    Experiment experiment(Element timeline, double differenceHz) {
        return goal.pair()
                .experiment(goal.spinning(), timeline, differenceHz)
                .withPowder(powder)
                .withRfProfile(rf);
    }

    PowderIntegration workload(Element timeline, double[] differencesHz) {
        return new PowderIntegration(
                Arrays.stream(differencesHz)
                        .mapToObj(hz -> experiment(timeline, hz))
                        .toList(),
                each -> new double[] {each.sequence().durationS()},
                tolerance);
    }

    static double[] read(PowderIntegration.Run run, int count) {
        return IntStream.range(0, count)
                .mapToDouble(index -> run.sum(index).average()[0])
                .toArray();
    }
}
