package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;

class MagresTest {
    static final String GLUED = """
            [atoms]
            atom H H1 100 0.0 0.0 0.0
            atom H H2 100 0.0 0.0 2.0
            [/atoms]
            [magres]
            ms H2100 20.0 0.0 0.0 0.0 20.0 0.0 0.0 0.0 20.0
            ms H1100 25.0 0.0 0.0 0.0 25.0 0.0 0.0 0.0 25.0
            isc H1100 H2 100 1 0 0 0 1 0 0 0 1
            [/magres]
            """;

    static final String OLD = """
            ============
            Atom: N        1
            ============
            N        1 Coordinates      0.000    0.000    0.000   A

            TOTAL Shielding Tensor

              100.0 0.0 0.0
              0.0 100.0 0.0
              0.0 0.0 130.0

            ============
            Atom: N        1
            ============
            N        1 Coordinates      0.000    0.000    0.000   A

            TOTAL tensor

              -0.1 0.0 0.0
              0.0-0.1 0.0
              0.0 0.0 0.2
            """;

    private static String with(String line) {
        return GLUED.replace("[/magres]", line + "\n[/magres]");
    }

    @Test
    void labelsThatRunIntoTheirIndicesAreFound() {
        Imported read = Imported.of(GLUED, Imported.REFERENCES);
        assertThat(read.all(Interaction.Shift.class).stream()
                        .mapToDouble(shift -> shift.offsetHz() / 400)
                        .toArray())
                .containsExactly(new double[] {5, 10}, within(1e-9));
        assertThat(read.all(Interaction.Scalar.class).get(0).couplingHz()).isCloseTo(12.012, within(1e-3));
        assertThat(read.warnings()).isEmpty();
        assertThat(Imported.of(GLUED.replace("atom H H2 100", "atom H H2100"), Imported.REFERENCES)
                        .all(Interaction.Scalar.class))
                .hasSize(1);
        assertThatThrownBy(() ->
                        Imported.of(GLUED.replace("[/atoms]", "atom H H 1100 0 0 5\n[/atoms]"), Imported.REFERENCES))
                .hasMessageContaining("fits two atoms");
    }

    @Test
    void theOldLayoutIsRead() {
        Imported read = Imported.of(OLD, Imported.REFERENCES.withIsotope(Isotope.named("14N")));
        assertThat(read.names()).containsExactly("N1");
        assertThat(read.file().yaml()).contains("shift: 110 ppm", "anisotropy: -20 ppm");
        assertThat(read.quadrupole().anisotropyHz()).isCloseTo(234.965e3 * 0.2 * 20.44, within(10.0));
    }

    @Test
    void anOldTensorUnderAnotherHeadingIsNamed() {
        assertThat(Imported.of(OLD.replace("TOTAL Shielding", "Bare Shielding")).warnings())
                .contains("skipped: Bare Shielding Tensor.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hf H1 100 1 0 0 0 1 0 0 0 1            | skipped: hf
            efg_local H1 100 1 0 0 0 1 0 0 0 -2    | skipped: efg_local
            isc H2 100 H1 100 2 0 0 0 2 0 0 0 2    | differ, and their mean is used: H1_100–H2_100 (by 12 Hz)
            isc H2 100 H1 100 1 2 0 -2 1 0 0 0 1   | antisymmetric part of a J coupling
            atom H H3 1 0 0 5                      | no shielding in the file, and sit on their carriers: H3_1
            [/magres];[extra];1 2;[/extra];[magres] | the [extra] block
            [/magres];ms H1 100;[magres]           | outside every block
            atom H H 1 0 0 5;ms H 1 9 5 0 -5 9 0 0 0 9 | antisymmetric part of the shielding
            """)
    void whatIsSkippedOrAveragedIsNamed(String lines, String warning) {
        assertThat(Imported.of(with(lines.replace(';', '\n')), Imported.REFERENCES)
                        .warnings())
                .contains(warning);
    }

    @Test
    void theTwoDirectionsOfACouplingAreEachOthersTranspose() {
        String text = with("isc H2 100 H1 100 1 -2 0 2 1 0 0 0 1").replace("H2 100 1 0 0 0 1", "H2 100 1 2 0 -2 1");
        assertThat(Imported.of(text, Imported.REFERENCES).warnings()).contains("antisymmetric", "24 Hz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ms H1 100 1 0 0 0 1 0 0 0 1            | already given
            ms H 7 1 0 0 0 1 0 0 0 1               | no atom has the label H 7
            ms H1 100 1 0 0 0 1 0 0 0              | 11 fields where 12 belong
            units efg V / m2                       | the unit of efg
            atom H H1 100 0 0 5                    | two atoms have the label
            """)
    void aFaultIsRefusedForItsCause(String line, String cause) {
        assertThatThrownBy(() -> Imported.of(with(line), Imported.REFERENCES))
                .hasMessageContaining("line 9")
                .hasMessageContaining(cause);
    }
}
