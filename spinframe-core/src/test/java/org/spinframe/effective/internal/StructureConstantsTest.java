package org.spinframe.effective.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

class StructureConstantsTest {

    @ParameterizedTest
    @CsvSource({"2,1,1", "3,1,2", "4,2,2", "6,2,3"})
    void theyRebuildEveryCommutatorOfOneSpin(int levels, int leftRank, int rightRank) {
        SpinTensors tensors = SpinTensors.of(levels);
        for (int left = 0; left <= 2 * leftRank; left++) {
            for (int right = 0; right <= 2 * rightRank; right++) {
                ComplexMatrix rest = tensors.operator(leftRank, left).commutator(tensors.operator(rightRank, right));
                for (StructureConstants constants : StructureConstants.of(List.of(levels, leftRank, rightRank))) {
                    for (int i = 0; i < constants.value.length; i++) {
                        if (constants.left[i] == left && constants.right[i] == right) {
                            rest = rest.plus(
                                    new Complex(0, -constants.value[i]),
                                    tensors.operator(constants.ranks.get(0), constants.out[i]));
                        }
                    }
                }
                assertThat(rest.norm()).isLessThan(1e-10);
            }
        }
    }

    @Test
    void operatorsOfDifferentSpinsCommute() {
        assertThat(StructureConstants.of(List.of(2, 1, 0, 3, 0, 2))).isEmpty();
    }
}
