package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.spin.Isotope;

class XyzTest {
    static final String WRAPPED = """
            2
            Lattice="5 0 0 0 5 0 0 0 5" Properties=species:S:1:pos:R:3 pbc="T T T"
            C 0.3 0 0
            H 4.21 0 0
            """;

    static final String TENSORS = """
            1
            note="pbc=T" Properties=efg:R:9:site:S:1:pos:R:3:ms:R:9:Z:I:1
            -0.1 0 0 0 -0.1 0 0 0 0.2 "the amide" 1 2 3 80 0 0 0 100 0 0 0 180 7
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                WRAPPED,
                "2\n\n6 0 0 0\n1 0 0 1.09\n",
                "2\n17\nC 0 0 0\nH 0 0 1.09\n",
                "2\n\nC 6.0 0 0 0\nH 1.0 0 0 1.09\n",
                "C 0 0 0 # methine\nH 0 0 1.09\n",
                "2\nProperties=pos:R:3:forces:R:3:species:S:1\n0 0 0 9 9 9 C\n0 0 1.09 7 7 7 H\n",
                "2\nlattice = [[5, 0, 0], [25, 5, 0], [0, 0, 0]] pbc=[T, T, F]\nC 0.3 0 0\nH 4.21 5 0\n",
                "2\nLattice=\"1.5 0 0 0 1.5 0 0 0 1.5\" pbc=\"F F F\"\nC 0 0 0\nH 0 0 1.09\n",
                "2\nLattice=\"5 0 0 0 5 0 0 0 1.5\" pbc=\"T F F\"\nC 0 0 0\nH 5 0 1.09\n"
            })
    void everyLayoutGivesTheBond(String text) {
        Imported read = Imported.of(text);
        assertThat(read.isotopes()).isEqualTo("13C 1H");
        assertThat(read.distance(0, 1)).isCloseTo(1.09, within(1e-8));
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void tensorsAreReadFromTheirColumns() {
        Imported read = Imported.of(TENSORS, Imported.REFERENCES.withIsotope(Isotope.named("14N")));
        assertThat(read.file().yaml()).contains("shift: 100 ppm", "anisotropy: -60 ppm", "position: [1, 2, 3]");
        assertThat(read.quadrupole().anisotropyHz()).isCloseTo(234.965e3 * 0.2 * 20.44, within(10.0));
        assertThat(read.warnings()).contains("skipped: site", "atomic units");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1//C 0 0 0/1//C 0 0 1                  | 13C        | a second frame
            1/H2 1 2 3/C 0 0 0                     | 13C        | it is the comment
            C 0 0/H 0 0 1                          | 1H         | taken for a title
            1//C 0 0 0 120.5                       | 13C        | columns after
            1/in bohr/C 0 0 0                      | 13C        | another unit
            1/cell 5 5 5 90 90 90/C 0 0 0          | 13C        | Lattice=
            3//CA 0 0 0/HA 0 0 1.1/HG 0 2 0        | 13C 1H 1H  | CA as C
            2//CA 0 0 0/CL 0 0 3                   | 43Ca 35Cl  | CA as Ca
            3//X 1 1 1/D 0 0 0/T 0 0 2             | 2H 3H      | skipped: X
            2//1 0 0 0/2 0 0 3                     | 1H 3He     | atomic numbers
            2//C 0 0 0/C 0 0 0                     | 13C        | share a place
            2//C 0 0 0/H 0 0 0.95                  | 13C 1H     | X-rays
            """)
    void whatIsSkippedOrGuessedIsNamed(String lines, String isotopes, String warning) {
        Imported read = Imported.of(lines.replace('/', '\n'));
        assertThat(read.isotopes()).isEqualTo(isotopes);
        assertThat(read.warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3//C 0 0 0/H 0 0 1                                  | announces 3
            2//C 0 0 0/H 0 0 0.109                              | closer than nuclei
            1//1 6 0 0.0 0.0 0.0                                | any three
            1/Lattice="5 5 5"/C 0 0 0                           | Lattice has 3 numbers
            1/Properties=species:S:1:pos:R:3:ms:R:9/C 0 0 0     | 4 columns where Properties gives 13
            1/Properties=species:S:1:pos:R/C 0 0 0              | cannot be read at 'pos'
            1//Ar 0 0 0                                         | no atom has an NMR isotope
            """)
    void aFaultIsRefusedForItsCause(String lines, String cause) {
        assertThatThrownBy(() -> Imported.of(lines.replace('/', '\n'))).hasMessageContaining(cause);
    }
}
