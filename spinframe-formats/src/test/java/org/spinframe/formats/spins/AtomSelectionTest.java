package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Inputs;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;

class AtomSelectionTest {
    @Test
    void neighboursAreThoseOfAPlainSearchInRandomCells() {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            double[] cell = IntStream.range(0, 9)
                    .mapToDouble(i ->
                            i % 4 == 0 ? 3 + 2 * random.nextDouble() : i % 3 < i / 3 ? 6 * random.nextDouble() - 3 : 0)
                    .toArray();
            Vector3 bond = new Vector3(1.5, 0, 0)
                    .plus(Structure.vector(cell, 3 * (round % 3)).times(round % 5 - 2));
            double radius = 2 + 3 * random.nextDouble();
            double[] expected = IntStream.range(0, 2 * 9261)
                    .mapToDouble(n -> Structure.vector(cell, 0)
                            .times(n % 21 - 10)
                            .plus(Structure.vector(cell, 3).times(n / 21 % 21 - 10))
                            .plus(Structure.vector(cell, 6).times(n / 441 % 21 - 10))
                            .plus(n < 9261 ? Vector3.ZERO : bond)
                            .norm())
                    .filter(distance -> distance > 0 && distance <= radius)
                    .sorted()
                    .toArray();
            String text = "2\nLattice=\"" + Arrays.toString(cell) + "\"\nP 0 0 0\nF " + bond.x() + " " + bond.y() + " "
                    + bond.z();
            assertThat(Imported.of(text, Imported.around("P", radius)).distances())
                    .containsExactly(expected, within(1e-5));
            assertThat(Imported.of(text).distance(0, 1)).isCloseTo(1.5, within(1e-6));
        }
    }

    @Test
    void aCopyHasItsAtomsTensorsAndOnlyTheNearestHasItsJ() {
        Imported read = Imported.of(
                Inputs.MAGRES, Imported.REFERENCES.selecting(List.of("C1")).withNeighbours(9, List.of()));
        assertThat(read.names()).containsExactly("C1", "N1_1_455", "N1");
        assertThat(read.distances()).containsExactly(new double[] {1.5, 8.5}, within(1e-6));
        assertThat(read.all(Interaction.Shift.class)).hasSize(3);
        assertThat(read.all(Interaction.Scalar.class))
                .extracting(Interaction.Scalar::second)
                .containsExactly(1);
    }

    @Test
    void nearestImagesThatFitNoArrangementAreWarnedOf() {
        assertThat(Imported.of("3\nLattice=\"5 0 0 0 9 0 0 0 9\"\nC 0 0 0\nC 1.5 0 0\nC 3 0 0\n")
                        .warnings())
                .contains("no one arrangement", "C1–C3");
    }

    @Test
    void aRadiusServesAMoleculeAndIsRefusedWhereItCannot() {
        assertThat(Imported.of("C 0 0 0\nH 0 0 3\nH 0 0 1.1\n", Imported.around("C", 2))
                        .names())
                .containsExactly("C1", "H3");
        assertThat(Imported.of(Inputs.XYZ, Imported.around("C", 1)).warnings()).contains("no further atom");
        assertThatThrownBy(() -> Imported.of(XyzTest.WRAPPED, Imported.around("C", 50)))
                .hasMessageContaining("smaller radius");
        assertThatThrownBy(() -> Imported.of(Inputs.XYZ, Imported.around("C", 2, "N")))
                .hasMessageContaining("fits 'N'");
        assertThatThrownBy(() -> Imported.of(Inputs.SPINSYS, Imported.around("1", 2)))
                .hasMessageContaining("no positions");
        assertThatThrownBy(() -> Imported.around("C", -1)).hasMessageContaining("radius");
    }

    @Test
    void optionsWithNoEffectAreNamed() {
        ImportOptions both = Imported.REFERENCES.withIsotope(Isotope.PROTON).withIsotope(Isotope.named("2H"));
        assertThat(Imported.of(Inputs.XYZ, both).warnings()).contains("2H is used", "no shieldings");
        assertThat(Imported.of(Inputs.SPINSYS, both).warnings()).contains("its own isotopes");
    }

    @Test
    void damageGivesAResultOrAClearError() {
        List<String> tokens =
                List.of("| |\n|-|0|-1|1e999|1e99|1e-320|99999999999|'|\"|\n;|?|.|_|=|:|(|#|loop_|é".split("\\|"));
        Random random = new Random(2);
        for (String text : List.of(
                XyzTest.WRAPPED,
                XyzTest.TENSORS,
                CifTest.DISORDER,
                MacromoleculeTest.MMCIF,
                MacromoleculeTest.CRYSTAL,
                MagresTest.OLD,
                MagresTest.GLUED,
                CalculationTest.ORCA,
                CalculationTest.GAUSSIAN)) {
            for (int round = 0; round < 400; round++) {
                int from = random.nextInt(text.length());
                int to = Math.min(text.length(), from + random.nextInt(round % 8 == 0 ? 200 : 5));
                String damaged =
                        text.substring(0, from) + tokens.get(random.nextInt(tokens.size())) + text.substring(to);
                ImportOptions options =
                        round % 2 == 0 ? Imported.REFERENCES : Imported.REFERENCES.withNeighbours(3, List.of());
                Throwable thrown = catchThrowable(
                        () -> SpinFile.read(Inputs.text(damaged), options).yaml());
                if (thrown != null) {
                    assertThat(thrown)
                            .as(damaged)
                            .isInstanceOf(InvalidInputException.class)
                            .message()
                            .doesNotContain("Exception", "\n");
                }
            }
        }
    }
}
