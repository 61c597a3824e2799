package org.spinframe.formats.spins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;

/** One N–H bond along z, as each program would print it. V_zz is −1 a.u. along the bond, and J is 60 Hz for ¹⁴N. */
class CalculationTest {
    static final String ORCA = """
                         * O   R   C   A *
            nuclei = all N { fgrad }
            CARTESIAN COORDINATES (ANGSTROEM)
            ---------------------------------
              N      0.000000    0.000000    0.000000
              H      0.000000    0.000000    1.020000

            ----------------------------
             Nucleus   0N :
            Diamagnetic contribution to the shielding tensor (ppm) :
                300.0 0.0 0.0
                0.0 300.0 0.0
                0.0 0.0 300.0
            Total shielding tensor (ppm):
                100.0 0.0 0.0
                0.0 100.0 0.0
                0.0 0.0 130.0
             Nucleus   0N : A  : Isotope=   14 I=  1.0 P= 38.5677 MHz/au**3
             Raw EFG matrix (all values in a.u.**-3):
             ---------------
                0.5 0.0 0.0
                0.0 0.5 0.0
                0.0 0.0 -1.0
             NUCLEUS A = N    0 NUCLEUS B = H    1
             ( 14N  gnA =  0.404   1H  gnB =  5.586) r(AB) =     1.0200
            Total spin-spin coupling tensor J (Hz):
                60.0 0.0 0.0
                0.0 60.0 0.0
                0.0 0.0 60.0
                   ****ORCA TERMINATED NORMALLY****
            """;

    private static final String END = " Normal termination of Gaussian 16\n";

    private static final String NMR = """
             SCF GIAO Magnetic shielding tensor (ppm):
                  1  N    Isotropic =   110.0000   Anisotropy =    30.0000
               XX=   100.0000   YX=     0.0000   ZX=     0.0000
               XY=     0.0000   YY=   100.0000   ZY=     0.0000
               XZ=     0.0000   YZ=     0.0000   ZZ=   130.0000
             Total nuclear spin-spin coupling K (Hz):
                            1             2
                  1  0.000000D+00
                  2  0.266042D+02  0.000000D+00
            """;

    private static final String EFG = """
                Center         ---- Electric Field Gradient ----
                                 XX            YY            ZZ
             -----------------------------------------------------
                1 Atom     -800.500000   -800.500000   -799.000000
             -----------------------------------------------------
                Center         ---- Electric Field Gradient ----
                                 XY            XZ            YZ
             -----------------------------------------------------
                1 Atom        0.000000      0.000000      0.000000
            """;

    static final String GAUSSIAN =
            orientation("Input", "1.02 0 0") + orientation("Standard", "0 0 1.02") + NMR + EFG + END;

    private static final ImportOptions NITROGEN_14 = Imported.REFERENCES.withIsotope(Isotope.named("14N"));
    private static final double CQ_HZ = -234.9648e3 * 20.44;

    private static String orientation(String kind, String hydrogen) {
        return "   " + kind
                + " orientation:\n -----\n Center Atomic Atomic Coordinates (Angstroms)\n Number Number Type X Y Z\n"
                + " -----\n 1 7 0 0.0 0.0 0.0\n 2 1 0 " + hydrogen + "\n -----\n";
    }

    private static void assertTheBond(Imported read) {
        assertThat(read.file().yaml()).contains("shift: 110 ppm", "anisotropy: -20 ppm", "position: [0, 0, 1.02]");
        assertThat(read.quadrupole().anisotropyHz()).isCloseTo(CQ_HZ, within(200.0));
        assertThat(read.quadrupole().eta()).isCloseTo(0, within(1e-4));
        assertThat(Math.sin(Math.toRadians(read.quadrupole().euler().betaDeg())))
                .isCloseTo(0, within(1e-4));
        assertThat(read.all(Interaction.Scalar.class).get(0).couplingHz()).isCloseTo(60, within(0.01));
    }

    @Test
    void bothProgramsGiveTheSameSpins() {
        for (String text : List.of(ORCA, GAUSSIAN)) {
            assertTheBond(Imported.of(text, NITROGEN_14));
            Imported nitrogen15 = Imported.of(text, Imported.REFERENCES);
            assertThat(nitrogen15.all(Interaction.Scalar.class).get(0).couplingHz())
                    .isCloseTo(-60 * 1.40276, within(0.01));
            assertThat(nitrogen15.file().warnings()).singleElement().asString().contains("no shielding", "H2");
        }
    }

    /** With the bond along (0.6, 0.8, 0), the tensor is C_Q (3nnᵀ − 1)/2. */
    @Test
    void anEarlierJobsTensorsAreTurnedIntoTheLastOnesAxes() {
        String pickett = orientation("Principal axis", "0.612 0.816 0") + """
                 Nuclear quadrupole coupling constants [Chi] (MHz):
                  1  N(14)
                   aa=    -0.1921   ba=    -3.4579   ca=     0.0000
                   ab=    -3.4579   bb=    -2.2092   cb=     0.0000
                   ac=     0.0000   bc=     0.0000   cc=     2.4013
                """;
        String gradient = orientation("Input", "0.612 0.816 0")
                + EFG.replace("-800.500000   -800.500000   -799.000000", "0.04 0.46 -0.5")
                        .replace("Atom        0.000000", "Atom 0.72");
        for (String first : List.of(pickett, gradient)) {
            assertTheBond(Imported.of(first + END + orientation("Standard", "0 0 1.02") + NMR + END, NITROGEN_14));
        }
    }

    @Test
    void theTensorsOfAnotherGeometryAreNotMixedIn() {
        Imported read = Imported.of(
                orientation("Standard", "0 0 1.1")
                        + EFG
                        + END
                        + orientation("Standard", "0 0 1.02")
                        + NMR
                        + END
                        + orientation("Standard", "0 0 1.3"),
                NITROGEN_14);
        assertThat(read.distance(0, 1)).isCloseTo(1.02, within(1e-9));
        assertThat(read.all(Interaction.Quadrupole.class)).isEmpty();
        assertThat(read.warnings()).contains("other geometries", "no field gradient", "did not end normally");
    }

    @Test
    void ofTwoMethodsTheLastIsUsed() {
        Imported read = Imported.of(ORCA.replace("130.0", "190.0") + ORCA, NITROGEN_14);
        assertTheBond(read);
        assertThat(read.warnings()).contains("shieldings are given more than once");
    }

    @Test
    void aGhostHasNoSpin() {
        String ghost =
                "CARTESIAN COORDINATES (A.U.)\n---\nNO LB ZA FRAG MASS X Y Z\n0 N 7.0000 0 14.007 0 0 0\n1 H 0.0000 0 0.000 0 0 1.93\n";
        assertThat(Imported.of(ORCA.replace("1.020000\n", "1.020000\n" + ghost), NITROGEN_14)
                        .names())
                .containsExactly("N1");
    }

    @Test
    void tensorsThatFitNoGeometryAreRefused() {
        assertThatThrownBy(() -> Imported.of(orientation("Input", "0 0 1") + END + NMR, NITROGEN_14))
                .hasMessageContaining("no geometry");
        assertThatThrownBy(() -> Imported.of(ORCA.replace("0N :", "1N :"), NITROGEN_14))
                .hasMessageContaining("does not have this atom");
        assertThatThrownBy(() -> Imported.of(ORCA.substring(0, ORCA.indexOf("0.0 0.0 130")), NITROGEN_14))
                .hasMessageContaining("cut short");
    }
}
