package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;

/**
 * Chávez and Ernst's analytic recipe for a MIRROR shape, for any mix of lines and bands. The transfer at a shift
 * difference follows |A₊|², the power spectrum of exp(i∫ω₁dt). By the method of stationary phase, that is proportional
 * to the time that the rf spends at the matching amplitude. So ν₁(t) is the target's inverse cumulative distribution:
 * constant rf for a line, steps for several, a ramp for a band.
 */
public final class StationaryPhase {
    private StationaryPhase() {}

    /**
     * A line of time share p has |A₊|² = p², and bands of width W and share q have q/(WT). A line counts as a band of
     * width √(W/T), which makes the heights alike when the weights are.
     */
    public static AmplitudeSweep sweep(DesignGoal goal) {
        double bands = goal.targets().stream().mapToDouble(Band::widthHz).sum();
        double once = goal.durationS() / goal.repetitions();
        double lineWidth = Math.max(Math.sqrt(bands / once), 1 / once);
        List<SweepSegment> parts = new ArrayList<>();
        for (Band target : goal.targets()) {
            SidebandCondition condition = SidebandCondition.within(goal, target).get(0);
            parts.add(new SweepSegment(
                    condition.low(),
                    condition.peak(),
                    target.weight() * (target.isLine() ? lineWidth : target.widthHz())));
        }
        return new AmplitudeSweep(SweepSegment.sorted(parts), false);
    }
}
