package org.spinframe.design.mirror.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SweepSegmentTest {

    @Test
    void overlappingPartsAddTheirDensities() {
        assertThat(SweepSegment.sorted(
                        List.of(new SweepSegment(2, 6, 8), new SweepSegment(9, 9, 5), new SweepSegment(0, 4, 4))))
                .containsExactly(
                        new SweepSegment(0, 2, 2),
                        new SweepSegment(2, 4, 6),
                        new SweepSegment(4, 6, 4),
                        new SweepSegment(9, 9, 5));
    }

    @Test
    void slicesFollowTheInverseDistributionAndSkipGaps() {
        assertThat(SweepSegment.amplitudes(List.of(new SweepSegment(0, 6, 3), new SweepSegment(9, 9, 1)), 4))
                .containsExactly(1, 3, 5, 9);
    }
}
