package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpaceGroupsTest {
    private static final Lattice CUBE = Lattice.ofCell(new double[] {5, 5, 5, 90, 90, 90});
    private static final Lattice HEXAGON = Lattice.ofCell(new double[] {5, 5, 7, 90, 90, 120});

    /** The last number of each crystal class, and the order of its point group. */
    private static final int[] CLASSES = {
        1, 1, 2, 2, 5, 2, 9, 2, 15, 4, 24, 4, 46, 4, 74, 8, 80, 4, 82, 4, 88, 8, 98, 8, 110, 8, 122, 8, 142, 16, 146, 3,
        148, 6, 155, 6, 161, 6, 167, 12, 173, 6, 174, 6, 176, 12, 182, 12, 186, 12, 190, 12, 194, 24, 199, 12, 206, 24,
        214, 24, 220, 24, 230, 48
    };

    private static Set<List<Long>> keys(List<SymmetryOperation> operations) {
        return operations.stream().map(SymmetryOperation::key).collect(Collectors.toSet());
    }

    @Test
    void everyGroupIsDistinctAndOfItsClassesOrder() {
        Set<Set<List<Long>>> groups = new HashSet<>();
        int centrosymmetric = 0;
        for (int number = 1, k = 0; number <= 230; number++) {
            k += number > CLASSES[k] ? 2 : 0;
            List<SymmetryOperation> operations =
                    SpaceGroups.operations(number + ":2", number > 142 && number < 195 ? HEXAGON : CUBE);
            long centrings = operations.stream()
                    .filter(operation -> operation.x().x()
                                    + operation.y().y()
                                    + operation.z().z()
                            == 3)
                    .count();
            assertThat(operations).as("group %d", number).hasSize((int) centrings * CLASSES[k + 1]);
            groups.add(keys(operations));
            centrosymmetric += keys(operations)
                            .contains(SymmetryOperation.parse("-x,-y,-z").key())
                    ? 1
                    : 0;
        }
        assertThat(groups).hasSize(230);
        assertThat(centrosymmetric).isEqualTo(92);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P 21/c            | 5 6 7 90 100 90 | -x,y+1/2,1/2-z -x,-y,-z
            P2(1)/n           | 5 6 7 90 100 90 | 1/2-x,y+1/2,1/2-z -x,-y,-z
            P 21/a            | 5 6 7 90 100 90 | 1/2-x,y+1/2,-z -x,-y,-z
            P 21/a            | 5 6 7 90 90 100 | 1/2-x,-y,z+1/2 -x,-y,-z
            P2_12_12_1        | 5 6 7 90 90 90  | 1/2-x,-y,z+1/2 -x,y+1/2,1/2-z
            P 21/b 21/n 21/m  | 5 6 7 90 90 90  | 1/2-x,y+1/2,z x,y,1/2-z -x,-y,-z
            H 3               | 5 5 7 90 90 120 | -y,x-y,z x+2/3,y+1/3,z+1/3
            R 3 :R            | 5 5 5 70 70 70  | z,x,y
            P 32 2 1          | 5 5 7 90 90 120 | -y,x-y,z+2/3 y,x,-z
            """)
    void aSymbolGivesItsSettingsOperations(String name, String cell, String generators) {
        Lattice lattice = Lattice.ofCell(
                Stream.of(cell.split(" ")).mapToDouble(Double::parseDouble).toArray());
        assertThat(keys(SpaceGroups.operations(name, lattice)))
                .isEqualTo(keys(SymmetryOperation.group(Stream.of(generators.split(" "))
                        .map(SymmetryOperation::parse)
                        .toList())));
    }
}
