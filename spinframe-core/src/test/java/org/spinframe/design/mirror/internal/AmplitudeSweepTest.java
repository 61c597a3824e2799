package org.spinframe.design.mirror.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class AmplitudeSweepTest {

    @Test
    void theWayBackHasTheOppositeSign() {
        AmplitudeSweep sweep = new AmplitudeSweep(List.of(new SweepSegment(0, 12, 1)), true);
        assertThat(sweep.amplitudes(4)).containsExactly(3, 9, -9, -3);
        assertThat(sweep.amplitudes(5)).containsExactly(new double[] {2, 6, 10, -9, -3}, within(1e-14));
        assertThat(sweep.amplitudes(1)).containsExactly(6);
    }
}
