package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CifTest {
    private static final String ATOMS = """
            loop_
            _atom_site_label
            _atom_site_type_symbol
            _atom_site_fract_x
            _atom_site_fract_y
            _atom_site_fract_z
            """;

    static final String BOND = cell("10 10 10 90 90 90") + ATOMS + "C1 C 0 0 0\nH1 H 0 0 0.109(2)\n";

    static final String DISORDER =
            cell("10 10 10 90 90 90") + "loop_\n_symmetry_equiv_pos_as_xyz\n'x, y, z'\n'1/2-X, -Y, -Z'\n" + ATOMS + """
            _atom_site_occupancy
            _atom_site_disorder_assembly
            _atom_site_disorder_group
            Al1 Al3+ 0 0 0 0.25 . .
            Si1 Si4+ 0 0 0 0.75 . .
            F1A F 0.2 0.2 0 0.3(1) A 1
            F1B F 0.2 0.4 0 0.7(1) A 2
            F2A F 0 0.2 0.3 0.6 B 1
            F2B F 0 0.4 0.3 0.4 B 2
            """;

    private static String cell(String numbers) {
        List<String> tags = List.of("length_a", "length_b", "length_c", "angle_alpha", "angle_beta", "angle_gamma");
        List<String> values = List.of(numbers.split(" "));
        return IntStream.range(0, 6)
                .mapToObj(i -> "_cell_" + tags.get(i) + " " + values.get(i) + "\n")
                .collect(Collectors.joining("", "data_demo\n", ""));
    }

    @Test
    void aBondIsReadWithinACellAndAcrossItsFace() {
        for (String text : List.of(
                BOND,
                BOND.replace("0.109", "0.891"),
                BOND.replace("_site_", "_site.").replace("_cell_", "_cell."))) {
            assertThat(Imported.of(text).isotopes()).isEqualTo("13C 1H");
            assertThat(Imported.of(text).distance(0, 1)).isCloseTo(1.09, within(1e-8));
        }
    }

    @Test
    void onlyAnImageOrAnAssumedSymmetryIsWarnedOf() {
        assertThat(Imported.of(BOND).warnings()).isEmpty();
        assertThat(Imported.of(BOND.replace("0.109", "0.891")).warnings()).contains("periodic image", "C1–H1");
        assertThat(Imported.of(BOND, Imported.around("C1", 2)).warnings()).contains("P 1 is assumed");
    }

    @Test
    void anObliqueCellFollowsTheLawOfCosines() {
        double a = 0.1 * 7, b = 0.15 * 8, c = -0.2 * 9;
        double square = a * a
                + b * b
                + c * c
                + 2
                        * (b * c * Math.cos(Math.toRadians(75))
                                + a * c * Math.cos(Math.toRadians(100))
                                + a * b * Math.cos(Math.toRadians(112)));
        assertThat(Imported.of(cell("7 8(1) 9 75 100 112") + ATOMS + "C1 C 0 0 0\nC2 C 0.1 0.15 -0.2\n")
                        .distance(0, 1))
                .isCloseTo(Math.sqrt(square), within(1e-6));
    }

    /** Rock salt has 6 neighbours at a/2, 12 at a/√2 and 8 at a√3/2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "_symmetry_space_group_name_H-M 'F m -3 m'",
                "_symmetry_space_group_name_H-M Fm3m",
                "_space_group_name_H-M_alt 'F 4/m -3 2/m'",
                "_space_group_IT_number 225",
                "_space_group_name_Hall '-F 4 2 3'",
                "loop_\n_space_group_symop_operation_xyz\n-y,x,z\nz,x,y\n-x,-y,-z\nx+.5,y+0.5,z"
            })
    void rockSaltHasItsShellsHoweverItsSymmetryIsGiven(String symmetry) {
        String text = cell("5.64 5.64 5.64 90 90 90") + symmetry + "\n" + ATOMS + "Na1 Na+ 0 0 0\nCl1 Cl- .5 .5 .5\n";
        double[] shells = IntStream.range(0, 26)
                .mapToDouble(i -> 2.82 * Math.sqrt(i < 6 ? 1 : i < 18 ? 2 : 3))
                .toArray();
        assertThat(Imported.of(text, Imported.around("Na1", 5)).distances()).containsExactly(shells, within(1e-6));
        assertThat(Imported.of(text, Imported.around("Na1", 5, "Na")).names()).hasSize(13);
        assertThat(Imported.of(text).warnings()).contains("without their copies", "2.82 Å");
    }

    @Test
    void theOriginOfDiamondMustBeNamed() {
        String text = cell("3.567 3.567 3.567 90 90 90") + "_symmetry_space_group_name_H-M 'F d -3 m%s'\n" + ATOMS
                + "C1 C %s\n";
        double bond = 3.567 * Math.sqrt(3) / 4;
        for (String named : List.of(text.formatted(" :1", "0 0 0"), text.formatted(" Z", ".125 .125 .125"))) {
            assertThat(Imported.of(named, Imported.around("C1", 2)).distances())
                    .containsExactly(new double[] {bond, bond, bond, bond}, within(1e-6));
        }
        assertThatThrownBy(() -> Imported.of(text.formatted("", "0 0 0"), Imported.around("C1", 2)))
                .hasMessageContaining("two origins");
        assertThat(Imported.of(text.formatted("", "0 0 0")).warnings()).contains("two origins");
    }

    @Test
    void roundedThirdsAreOneSpecialPosition() {
        String magnesium =
                cell("3.21 3.21 5.21 90 90 120") + "_space_group_IT_number 194\n" + ATOMS + "Mg1 Mg 0.333 0.667 0.25\n";
        assertThat(Imported.of(magnesium, Imported.around("Mg1", 3.5)).names()).hasSize(13);
    }

    @Test
    void theMostOccupiedOfDisorderedAndSharedSitesAreKept() {
        Imported read = Imported.of(DISORDER);
        assertThat(read.names()).containsExactly("Si1", "F1B", "F2A");
        assertThat(read.warnings()).contains("skipped: F1A, F2B", "Al1 (at Si1)", "Si1 (0.75)");
        assertThat(Imported.of(DISORDER, Imported.around("Al1", 4)).names()).containsExactly("Al1", "F2A");
        String unnamed = DISORDER.replace("B 1", ". 3").replace("B 2", ". 4").replace(" A ", " . ");
        assertThat(Imported.of(unnamed).names()).containsExactly("Si1", "F1B", "F2A");
    }

    @Test
    void theFirstBlockWithAtomsIsUsedAndTheOthersAreNamed() {
        Imported read = Imported.of(
                "data_global\n_publ_section_title\n;\ndata_none\n;\n" + BOND + DISORDER.replace("demo", "second"));
        assertThat(read.names()).containsExactly("C1", "H1");
        assertThat(read.warnings()).contains("skipped: data_second");
    }

    @Test
    void labelsStandInForElements() {
        Imported read = Imported.of(cell("20 20 20 90 90 90") + ATOMS.replace("_atom_site_type_symbol\n", "")
                + "Ca1 0 0 0\nC1A .1 0 0\nCL2 .2 0 0\nOw1 .3 0 0\nD1 .4 0 0\n");
        assertThat(read.isotopes()).isEqualTo("43Ca 13C 35Cl 17O 2H");
        assertThat(read.warnings()).contains("Ow as O");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 0.109(2)        | 0                                  | do not fill its rows
            0.109(2)          | ?                                  | _atom_site_fract_z is missing
            0.109(2)          | 0.1o9                              | line 15: _atom_site_fract_z is '0.1o9'
            _cell_length_b 10 | ''                                 | _cell_length_b is missing
            _cell_length_b 10 | _cell_length_b 10 A                | line 3: the CIF's syntax
            gamma 90          | gamma 190                          | impossible
            gamma 90          | gamma 90 _space_group_IT_number 143 | does not have the symmetry
            gamma 90          | gamma 90 _symmetry_equiv_pos_as_xyz x,x,z | not a symmetry operation
            gamma 90          | gamma 90 _space_group_name_H-M_alt P7 | 'P7'
            """)
    void aFaultIsRefusedForItsCause(String right, String wrong, String cause) {
        assertThatThrownBy(() -> Imported.of(BOND.replace(right, wrong), Imported.around("C1", 2)))
                .hasMessageContaining(cause);
    }
}
