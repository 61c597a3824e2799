package org.spinframe.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;

class ParallelTest {

    @Test
    void everyTaskRunsOnceAndResultsKeepTheirOrder() {
        AtomicIntegerArray runs = new AtomicIntegerArray(1000);
        List<Integer> results = Parallel.map(1000, index -> index * runs.incrementAndGet(index));
        assertThat(results).isEqualTo(IntStream.range(0, 1000).boxed().toList());
        assertThat(IntStream.range(0, 1000).map(runs::get)).containsOnly(1);
        assertThat(Parallel.map(0, index -> index)).isEmpty();
    }

    @Test
    void tasksMayHaveTasksOfTheirOwn() {
        AtomicInteger sum = new AtomicInteger();
        Parallel.forEach(20, outer -> Parallel.forEach(20, inner -> sum.addAndGet(20 * outer + inner)));
        assertThat(sum).hasValue(399 * 400 / 2);
    }

    @Test
    void aFailureReachesTheCallerAsItWasThrown() {
        InvalidInputException failure = new InvalidInputException("the task is wrong", "Mend it");
        assertThatThrownBy(() -> Parallel.forEach(100, index -> {
                    if (index == 37) {
                        throw failure;
                    }
                }))
                .isSameAs(failure);
    }
}
