package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MacromoleculeTest {
    static final String MMCIF = """
            data_test
            _cell.length_a 20
            _cell.length_b 6
            _cell.length_c 20
            _cell.angle_alpha 90
            _cell.angle_beta 90
            _cell.angle_gamma 90
            _symmetry.space_group_name_H-M 'P 1 21 1'
            loop_
            _atom_site.group_PDB
            _atom_site.type_symbol
            _atom_site.label_atom_id
            _atom_site.label_alt_id
            _atom_site.label_comp_id
            _atom_site.label_seq_id
            _atom_site.pdbx_PDB_ins_code
            _atom_site.Cartn_x
            _atom_site.Cartn_y
            _atom_site.Cartn_z
            _atom_site.occupancy
            _atom_site.auth_seq_id
            _atom_site.auth_asym_id
            _atom_site.pdbx_PDB_model_num
            ATOM   C  CA    . SER 1 ? 2.000 0.000 0.000 1.0 5 A 1
            ATOM   C  CB    A SER 1 ? 3.400 0.000 0.000 0.2 5 A 1
            ATOM   C  CB    B SER 1 ? 2.000 0.000 1.530 0.8 5 A 1
            ATOM   D  "D5'" . DA  2 B 9.000 0.000 5.000 1.0 5 A 1
            HETATM CA CA    . CA  . ? 5.000 0.000 5.000 1.0 9 B 1
            ATOM   C  CA    . SER 1 ? 7.000 0.000 0.000 1.0 5 A 2
            """;

    static final String CRYSTAL = "CRYST1   20.000    6.000   20.000  90.00  90.00  90.00 P 1 21 1      2\n"
            + atom(" CA ", ' ', "SER", "A   5 ", 2, 0, 1, "C");

    private static String atom(
            String name,
            char alternate,
            String kind,
            String residue,
            double x,
            double y,
            double occupancy,
            String element) {
        return String.format(
                Locale.ROOT,
                "ATOM      1 %-4s%c%3s %s   %8.3f%8.3f   0.000%6.2f  0.00          %2s\n",
                name,
                alternate,
                kind,
                residue,
                x,
                y,
                occupancy,
                element);
    }

    /** Atoms 2 Å apart with no elements, each given as its name's four columns and its residue's name. */
    private static String bare(String... atoms) {
        return IntStream.range(0, atoms.length)
                .mapToObj(i -> atom(
                        atoms[i].substring(0, 4),
                        ' ',
                        atoms[i].substring(4),
                        "A" + (1000 + Math.floorMod(atoms[i].substring(4).hashCode(), 9000)) + " ",
                        2 * i,
                        0,
                        1,
                        ""))
                .collect(Collectors.joining());
    }

    @Test
    void namesThatBeginInTheFirstColumnAreNoMetals() {
        Imported serine = Imported.of(bare("CA  SER", "HA  SER", "C   SER", "HG  SER"));
        assertThat(serine.isotopes()).isEqualTo("13C 1H 13C 1H");
        assertThat(serine.warnings()).isEmpty();
        Imported mixed =
                Imported.of(bare("CA  CA", "HG  HG", "SOD SOD", "NA  HEM", "FE  HEM", "CL1 LIG", "CD  LIG", "SE  MSE"));
        assertThat(mixed.isotopes()).isEqualTo("43Ca 199Hg 23Na 15N 57Fe 35Cl 13C 77Se");
        assertThat(mixed.warnings()).contains("NA of HEM as N");
    }

    @Test
    void alignedNamesGoByTheirColumn() {
        Imported read = Imported.of(
                bare(" NA HEM", "FE  HEM", "HG11VAL", "1HG2VAL", " DA VAL", " QG1VAL", "HE21LIG", " CA LIG"));
        assertThat(read.isotopes()).isEqualTo("15N 57Fe 1H 1H 2H 1H 13C");
        assertThat(read.warnings()).contains("skipped: QG1");
    }

    @Test
    void theMostOccupiedAlternateIsKept() {
        Imported read = Imported.of(atom(" CA ", ' ', "SER", "A   5 ", 0, 0, 1, "C")
                + atom(" CB ", 'A', "SER", "A   5 ", 1.4, 0, 0.2, "C")
                + atom(" CB ", 'B', "SER", "A   5 ", 0, 1.53, 0.8, "C"));
        assertThat(read.distances()).containsExactly(new double[] {1.53}, within(1e-9));
        assertThat(read.warnings()).contains("B in residue 5", "CB_5 (0.8)");
    }

    @Test
    void twoKindsOfResidueAtOnePlaceAreNotMixed() {
        assertThat(Imported.of(atom(" OG ", 'A', "SER", "A   5 ", 0, 0, 0.3, "O")
                                + atom(" SG ", 'B', "CYS", "A   5 ", 2, 0, 0.7, "S"))
                        .names())
                .containsExactly("SG_5");
    }

    @Test
    void chainsInsertionsAndRepeatsKeepTheirAtoms() {
        Imported read = Imported.of(atom(" CA ", ' ', "GLY", "A   5 ", 0, 0, 1, "C")
                + atom(" CA ", ' ', "GLY", "A   5B", 3, 0, 1, "C")
                + atom(" CA ", ' ', "GLY", "B   5 ", 6, 0, 1, "C")
                + atom(" CA ", ' ', "GLY", "B   5 ", 9, 0, 1, "C"));
        assertThat(read.names()).containsExactly("CA_A5", "CA_A5B", "CA_B5", "CA_B5_2");
        assertThat(read.warnings()).contains("same name");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ENDMDL\nMODEL 2\n", "END\n", "MODEL        2\n"})
    void onlyASecondModelIsWarnedOf(String between) {
        String model = bare(" CA GLY");
        assertThat(Imported.of(model + between + model).names()).hasSize(1);
        assertThat(Imported.of(model + between + model).warnings()).contains("line 2", "second model");
        assertThat(Imported.of("MODEL 1\n" + model + between).warnings()).isEmpty();
    }

    @Test
    void anAtomUnderAnUnknownRecordIsNamed() {
        assertThat(Imported.of(bare(" CA GLY", " C  GLY").replaceFirst("ATOM", "ATMO"))
                        .warnings())
                .contains("line 1", "skipped");
    }

    @Test
    void anElementThatDoesNotFitItsNameIsNamed() {
        assertThat(Imported.of(atom(" CA ", ' ', "SER", "A   5 ", 0, 0, 1, "CA"))
                        .warnings())
                .contains("CA of SER as Ca");
        assertThat(Imported.of(atom(" HA ", ' ', "SER", "A   5 ", 0, 0, 1, "D")).warnings())
                .isEmpty();
    }

    @Test
    void coordinatesOutOfTheirColumnsAreRefused() {
        assertThatThrownBy(() -> Imported.of("ATOM 1 CA GLY A 1 10.000 20.000 30.000 1.00 0.00 C  # in free format\n"))
                .hasMessageContaining("columns");
    }

    /** The screw axis takes (2, 0, 0) to (−2, ±3, 0). */
    @Test
    void theCrystalGivesNeighboursAndIsOtherwiseWarnedOf() {
        assertThat(Imported.of(CRYSTAL, Imported.around("CA_5", 6)).distances())
                .containsExactly(new double[] {5, 5, 6, 6}, within(1e-6));
        assertThat(Imported.of(CRYSTAL).warnings()).contains("A copy of CA_5 lies 5 Å from CA_5");
        String noCrystal = CRYSTAL.replace("20.000    6.000   20.000", " 1.000    1.000    1.000");
        assertThat(Imported.of(noCrystal).warnings()).isEmpty();
    }

    /** With b along x, the atom lies on the screw axis. */
    @Test
    void scaleRecordsTurnTheCell() {
        String scale = """
                SCALE1      0.000000 -0.050000  0.000000        0.00000
                SCALE2      0.166667  0.000000  0.000000        0.00000
                SCALE3      0.000000  0.000000  0.050000        0.00000
                """;
        assertThat(Imported.of(scale + CRYSTAL, Imported.around("CA_5", 5)).distances())
                .containsExactly(new double[] {3, 3}, within(1e-4));
    }

    @Test
    void mmCifIsReadAsPdbIs() {
        Imported read = Imported.of(MMCIF);
        assertThat(read.file().format()).isEqualTo("mmcif");
        assertThat(read.names()).containsExactly("CA_A5", "CB_A5", "D5'_A5B", "CA_B9");
        assertThat(read.isotopes()).isEqualTo("13C 13C 2H 43Ca");
        assertThat(read.distance(0, 1)).isCloseTo(1.53, within(1e-9));
        assertThat(read.warnings()).contains("2 models", "B in residue A5");
        assertThat(Imported.of(MMCIF, Imported.around("CA_A5", 5, "CA_A*")).distances())
                .containsExactly(new double[] {5, 5}, within(1e-6));
        assertThat(Imported.of(MMCIF, ImportOptions.DEFAULTS.selecting(List.of("CA")))
                        .warnings())
                .contains("selects the element Ca");
    }
}
