package org.spinframe.formats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Inputs;

class ShiftTableTest {
    private static final String PEAKS = "Assignment w1 w2\n";
    private static final String TALOS = "VARS RESID RESNAME ATOMNAME SHIFT\nFORMAT %4d %1s %4s %8.3f\n";
    private static final String TOPSPIN = "Peak,ν(F2) [ppm],ν(F1) [ppm],Intensity [abs],Annotation,\n";

    private static String nef(String rows) {
        return "save_nef_chemical_shift_list_a\n_nef_chemical_shift_list.sf_category nef_chemical_shift_list\nloop_\n"
                + "chain_code sequence_code residue_name atom_name value".replaceAll("\\w+", "_nef_chemical_shift.$0")
                + "\n" + rows + "\nstop_\nsave_\n";
    }

    private static String star(String tags, String rows) {
        return "loop_\n" + tags.replaceAll("\\w+", "_Atom_chem_shift.$0") + "\n" + rows + "\nstop_\n";
    }

    private static String xml(String peaks) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<PeakList>\n<PeakList2D>\n<PeakList2DHeader expNo=\"1\">\n"
                + "<PeakPickDetails>F1=200.0ppm, F2=0.0ppm</PeakPickDetails>\n</PeakList2DHeader>\n" + peaks
                + "\n</PeakList2D>\n</PeakList>\n";
    }

    /** Each holds the differences 129 and 125 ppm, and nothing to remark on. */
    static Stream<String> plain() {
        return Stream.of(
                Inputs.STAR_2,
                nef("A 1 GLY CA 45.0\nA 1 GLY C 174.0\nA 2 ALA CA 52.5 A 2 ALA\nC 177.5"),
                nef("A 1 GLY CA 45.0\nA 1 GLY C 174.0\nB 1 ALA CA 52.5\nB 1 ALA \"C'\" 177.5"),
                star("Entity_ID Seq_ID Atom_ID Val", "1 1 CA 45\n1 1 C 174\n2 1 CA 52.5\n2 1 C 177.5"),
                star("Seq_ID Comp_index_ID Atom_ID Val", ". 1 CA 45\n. 1 C 174\n. 2 CA 52.5\n. 2 C 177.5"),
                star(
                        "Seq_ID Atom_ID Details Val",
                        "1 CA\n;\nloop_ 3 CA\n;\n45\n1 C '_a #b' 174 # remark\n2 CA . 52.5\n2 C . 177.5"),
                "REMARK at 278.5 K\nDATA SEQUENCE GA\n" + TALOS + "1 G CA 45.0\n1 G C 174.0\n2 A CA 52.5\n2 A C 177.5",
                "VARS SEGNAME SHIFT ATOMNAME RESID\nA 45.0 CA 1\nA 174.0 C 1\nB 52.5 CA 1\nB 177.5 CO 1",
                "Group Atom Nuc Shift SDev Assignments\nG1 CA 13C 45.0 0 1\n1 CO 13C 174.0 0 1\nAla2 CA 13C 52.5 0 1\nA2 C' 13C 177.5 0 1",
                PEAKS + "G1CA-CO 45.0 174.0\n2CA-CO 52.5 177.5",
                PEAKS + "G-1CA-C 45.0 174.0\na2co-ca 177.5 52.5",
                PEAKS + "G1Cα-C’ 45.0 174.0\nA2bCA-A2bC 52.5 177.5",
                PEAKS + "CA-CO 45.0 174.0\nCA-CO 52.5 177.5",
                PEAKS + "G1CA-C 45.0 174.0\nA1CA-C 52.5 177.5",
                "DARR-50ms 2 days\nG1CA-C 45.0 174.0\n# remark\nA2CA-C 52.5 177.5",
                "Assignment,w1,w2\nG1CA-C,45.0,174.0\nA2CA-C,52.5,177.5",
                "w2,w1,Assignment\n174.0,45.0, G1CA-C \n177.5,52.5,A2CA-C",
                "Assignment Data Height w1 w2\nG1CA-C 800 45.0 174.0\nA2CA-C 700 52.5 177.5",
                "Assignment,w1,w2\n G1CA-C ,45.0,174.0\n\"A2CA-C 52.5 177.5\"",
                "Assignment;w1;w2\nG1CA-C;45,0;174,0\nA2CA-C;52,5;177,5",
                "Assignment w1 w2 w3 w1 (Hz) lw1 (hz)\nG1N-CA-C 108 45.0 174.0 6566 30\nA2N-CA-C 123 52.5 177.5 7478 30",
                TOPSPIN + "1,174.0,45.0,1e5,G1CA-CO,\n2,52.5,177.5,1e5,A2CA-CO,",
                xml(
                        "<Peak2D F2='174' F1='45' annotation='G1CA-C'/><Peak2D F1='52.5' F2='177.5' annotation='A2CA-C'/>"));
    }

    /** A file, its atoms, their differences, and words of the warnings. */
    static Stream<Arguments> remarkable() {
        List<Double> one = List.of(125.0);
        List<Double> two = List.of(129.0, 125.0);
        String alanine = PEAKS + "A5CA-CO 52.0 177.0\n";
        String shifts = "A 5 ALA CA 52.0\nA 5 ALA C 177.0\n";
        return Stream.of(
                arguments(Inputs.STAR_3, "CA,CO", two, "only one of CA and C give no target (SER3)"),
                arguments(Inputs.SPARKY, "CA,CO", two, "Unassigned peaks are left out (line 5)"),
                arguments(
                        PEAKS + "V7CA-CO 60.0 175.0\nV7CA-CO 66.0 173.0", "CA,CO", List.of(115.0, 107.0), "conformers"),
                arguments(alanine + "A5CO-CA 177.2 52.1", "CA,CO", List.of(125.05), "are averaged (ALA5)"),
                arguments(alanine + "A5CA-CB 55.0 19.0", "CA,CO", List.of(125.0, 122.0), "conformers"),
                arguments(nef(shifts + "A 5 ALA CA 55.0"), "CA,CO", List.of(125.0, 122.0), "conformers"),
                arguments(
                        nef(shifts + "A 5 ALA CA 55.0\nA 5 ALA C 179.0"),
                        "CA,CO",
                        List.of(125.0, 127.0, 122.0, 124.0),
                        "every combination"),
                arguments(alanine + "A5CA-G6CO 52.0 171.0", "CA,CO", one, "between residues"),
                arguments(alanine + "G6CA-? 45.0 171.0", "CA,CO", one, "does not assign"),
                arguments(alanine + "G6CA|G9CA-CO 45.0 171.0", "CA,CO", one, "(line 3)"),
                arguments(alanine + "G6CA/CO 45.0 171.0", "CA,CO", one, "no row of the list are left out (line 3)"),
                arguments("G6CA/CO 45.0 171.0\n" + alanine, "CA,CO", one, "no row of the list are left out (line 1)"),
                arguments("A5 CA 13C 52.0\nA5 C 13C 177.0\n? CA 13C 45.0\n? C 13C 170.0", "CA,CO", one, "unassigned"),
                arguments(nef(shifts) + nef(shifts.replace("52", "55")), "CA,CO", one, "Of 2 shift lists"),
                arguments(nef("A 5 ALA N 120.0") + nef(shifts), "CA,CO", one, "used, from line 12"),
                arguments(nef(shifts + "A 6 GLY CA ."), "CA,CO", one, "without a shift"),
                arguments(nef(shifts).replace("stop_\nsave_", ""), "CA,CO", one, "cut short"),
                arguments(
                        nef("A 7 VAL CB 32.0\nA 7 VAL CGx 20.0\nA 7 VAL CGy 22.0"),
                        "CB,CG1",
                        List.of(12.0, 10.0),
                        "Ambiguous assignments are taken as CG1"),
                arguments(
                        star("Seq_ID Atom_ID Val Ambiguity_code", "7 CB 32 1\n7 CG1 20 2"),
                        "CB,CG1",
                        List.of(12.0),
                        "Ambiguous"),
                arguments(TALOS + "5 A CA 52.0\n5 A C 177.0\n6 G CA 45.0\n6 G C 9999.000", "CA,CO", one, "999 or more"),
                arguments(TALOS + "5 A CA 52.0\n5 A C 177.0\n6 G CA 45.0\n6 G C 0.000", "CA,CO", one, "shift of 0"),
                arguments(
                        TALOS + "5 A N 123.0\n6 G N 108.0\n7 V N 119.0\n9 A N 125.0",
                        "N,N",
                        List.of(15.0, 11.0),
                        "no shift for N give no target (ALA9)"),
                arguments(PEAKS + "?-? 45.0 174.0\n?-? 177.5 52.5", "CA,CO", two, "no assignments"),
                arguments("w1 w2 Data Height\n45.0 174.0 1e5\n177.5 52.5 2e5", "CA,CO", two, "no assignments"),
                arguments(
                        xml("<Peak2D F1='52' F2='177' type='0'/>\n<Peak2D F1='52' F2='52.1' type='0'/>"),
                        "CA,CO",
                        one,
                        "diagonal are left out (line 8)"),
                arguments(
                        TOPSPIN + "1,177.0,52.0,1e5,,\n2,19.0,52.0,1e5,\"weak, broad\",",
                        "CA,CO",
                        one,
                        "usual regions"),
                arguments(
                        "Peak\tIndex (F2)\tν(F2) [Hz]\tν(F2) [ppm]\tν(F1) [ppm]\tAnnotation\t\n1\t\t26709\t177,0\t52,0\t\t",
                        "CA,CO",
                        one,
                        "13C on both axes"),
                arguments(
                        "# PEAKLIST_DIMENSION 2\n # F2# F1# F2[ppm] F1[ppm] Intensity Annotation\n 0 210.0 60.1 177.0 52.0 7e5 a b",
                        "CA,CO",
                        one,
                        "no assignments"));
    }

    /** A file, its atoms, and words of the refusal. */
    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(PEAKS + "A5N-CA 120.0 52.0", "N,CA", "unlike isotopes (13C and 15N)"),
                arguments(
                        star("Seq_ID Atom_ID Atom_type Atom_isotope_number Val", "1 CA Ca 43 5\n1 C C 13 170"),
                        "CA,C",
                        "unlike isotopes (13C and 43Ca)"),
                arguments(Inputs.SPARKY, "CA,CZ", "both CA and CZ"),
                arguments(PEAKS + "A5CA-G6CO 52.0 171.0", "CA,CO", "between residues"),
                arguments(PEAKS + "A5CA-CO 52.0 177.0\nG6CA-CO 4S.0 171.0", "CA,CO", "line 3: '4S.0'"),
                arguments(PEAKS + "A5CA-CO 52.0", "CA,CO", "line 2: the peak has fewer shifts"),
                arguments("Assignment w1 w2 w3\nA5CA-CO 120.0 52.0 177.0", "CA,CO", "2 parts, and the header 3 axes"),
                arguments("Assignment w1 (Hz) w2 (Hz)\nA5CA-CO 7847 26709", "CA,CO", "in Hz"),
                arguments("A5CA-CO 7847.0 26709.0", "CA,CO", "no shifts in ppm"),
                arguments("Assignment w1 w2 w3\n?-?-? 120.0 52.0 177.0", "CA,CO", "more than two axes"),
                arguments(nef("A 5 ALA CA 52.0\nA 5 ALA C"), "CA,CO", "middle of a row"),
                arguments("loop_\n_nef_peak.index\n1\nstop_", "CA,CO", "no loop of assigned shifts"),
                arguments("_title\n;\nopen\n" + nef("A 5 ALA CA 52.0"), "CA,CO", "line 2: the text"),
                arguments(TALOS + "5 CA 52.0", "CA,CO", "line 3: the row has 3 values"),
                arguments("VARS RESID RESNAME PHI PSI\n5 A -60 -45", "CA,CO", "no TALOS shift table"),
                arguments(xml("<Peak1D F1='52.0'/>"), "CA,CO", "one-dimensional"),
                arguments(xml("<Peak2D F1='120.0' F2='8.2'/>"), "CA,CO", "as protons do"),
                arguments(xml("<Peak2D F1='52.0'/>"), "CA,CO", "line 7: the peak has no place on F2"),
                arguments(xml("<Peak2D F1='52.0' F2='177.0'"), "CA,CO", "not well-formed"),
                arguments("<!DOCTYPE PeakList [<!ENTITY a '52'>]>\n<PeakList>&a;</PeakList>", "CA,CO", "DOCTYPE"),
                arguments("Peak,ν(F2) [Hz],ν(F1) [Hz]\n1,26709,7847", "CA,CO", "in Hz"),
                arguments(TOPSPIN + "1,177,0,52,0,100,5,,", "CA,CO", "more cells than the header"));
    }

    private static double[] differences(String text, String atoms) {
        String[] pair = atoms.split(",", -1);
        return sorted(ShiftTable.read(Inputs.text(text)).differencesPpm(pair[0], pair[1]));
    }

    private static double[] sorted(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    @ParameterizedTest
    @MethodSource("plain")
    void everyResidueWithBothAtomsGivesADifference(String text) {
        assertThat(differences(text, "CA,CO")).containsExactly(125, 129);
        assertThat(ShiftTable.read(Inputs.text(text)).warnings("CA", "CO")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("remarkable")
    void whatIsLeftOutMergedOrAssumedIsNamed(String text, String atoms, List<Double> expected, String words) {
        assertThat(differences(text, atoms)).containsExactly(sorted(expected), within(1e-9));
        String[] pair = atoms.split(",", -1);
        assertThat(String.join("\n", ShiftTable.read(Inputs.text(text)).warnings(pair[0], pair[1])))
                .contains(words);
    }

    @ParameterizedTest
    @MethodSource("refused")
    void aRefusalGivesItsTrueReason(String text, String atoms, String words) {
        assertThatThrownBy(() -> differences(text, atoms))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aPeakBetweenSuccessiveNitrogensIsTheirPair() {
        String text = PEAKS + "A5N-G6N 123.0 108.0\nG6N-A5N 108.0 123.0";
        assertThat(differences(text, "N,N")).containsExactly(15);
        assertThat(ShiftTable.read(Inputs.text(text)).warnings("N", "N")).isEmpty();
    }

    @Property(tries = 200, seed = "3")
    void damageGivesAResultOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> slips = List.of("", " ", "\n", "-", "?", ",", ";", "\"", "'", "<", "1e999", "99999999999", "\t");
        assertThat(plain().map(text -> {
                    int from = random.nextInt(text.length());
                    String damaged = new StringBuilder(text)
                            .replace(from, from + random.nextInt(6), slips.get(random.nextInt(slips.size())))
                            .toString();
                    return catchThrowable(() -> differences(damaged, "CA,CO"));
                }))
                .allMatch(thrown -> thrown == null || thrown instanceof InvalidInputException);
    }
}
