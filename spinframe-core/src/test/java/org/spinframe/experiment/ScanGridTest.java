package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.sequence.Element;
import org.spinframe.testing.Samples;

class ScanGridTest {

    private static ScanAxis axis(String name, int points) {
        return new ScanAxis(
                name, "Hz", IntStream.range(0, points).asDoubleStream().boxed().toList());
    }

    private static Experiment at(List<Integer> indices) {
        return Samples.lone(
                        Samples.C, 100 * indices.get(0) + 10 * indices.get(1) + indices.get(2), new Element.Delay(1e-3))
                .observing("A.x", "A.x");
    }

    @Test
    void theLastAxisRunsFastest() {
        ScanGrid grid = new ScanGrid(List.of(axis("a", 2), axis("b", 3), axis("c", 4)), ScanGridTest::at);
        assertThat(grid.points()).isEqualTo(24);
        assertThat(grid.indices(1)).containsExactly(0, 0, 1);
        assertThat(grid.indices(4)).containsExactly(0, 1, 0);
        assertThat(grid.experiment(23).system().offsetHz(0)).isEqualTo(123);
    }

    @Test
    void aCountThatOverflowsAnIntegerIsRefused() {
        assertThatThrownBy(() ->
                        new ScanGrid(List.of(axis("a", 2048), axis("b", 2048), axis("c", 1024)), ScanGridTest::at))
                .isInstanceOf(InvalidInputException.class);
    }
}
