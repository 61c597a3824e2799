package org.spinframe.design.mirror.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;

class SidebandConditionTest {

    @Test
    void theLimitLeavesTheSidebandsWithinReach() {
        Band target = Band.of(6e4, 6.2e4);
        DesignGoal goal = DesignGoal.of(5e4, 0.01, List.of(target));
        assertThat(SidebandCondition.within(goal, target))
                .map(condition -> List.of(condition.low(), condition.peak()))
                .containsExactly(List.of(6e4, 6.2e4), List.of(1e4, 1.2e4), List.of(3.8e4, 4e4));
        assertThat(SidebandCondition.within(goal.withMaxAmplitudeHz(3.9e4), target))
                .map(SidebandCondition::n)
                .containsExactly(1);
    }

    @Test
    void aTargetAcrossASidebandSweepsThroughZero() {
        SidebandCondition across = new SidebandCondition(Band.of(4.7e4, 5.1e4), 1, 5e4);
        assertThat(List.of(across.low(), across.peak())).containsExactly(-1e3, 3e3);
    }
}
