package org.spinframe.sequence.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldingTest {

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 255, 256, 1_000_000_000_001L})
    void aPowerTakesLogarithmicallyManyJoins(long count) {
        AtomicInteger joins = new AtomicInteger();
        long total = Folding.power(7L, count, (first, second) -> {
            joins.incrementAndGet();
            return first + second;
        });
        assertThat(total).isEqualTo(7 * count);
        assertThat(joins.get()).isLessThanOrEqualTo(2 * (Long.SIZE - Long.numberOfLeadingZeros(count)));
    }
}
