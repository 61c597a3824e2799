package org.spinframe.formats.simpson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.formats.spins.ImportOptions;
import org.spinframe.formats.spins.SpinFile;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Operator;

/** The text of an export, against what SIMPSON is known to refuse or misread. {@link ExportInSimpsonTest} runs it. */
class SimpsonExportTest {
    private static String export(String spin, String elements, String more) {
        String isotope = spin.split(",", -1)[0];
        return SimpsonExport.write(
                ExperimentFile.open(Inputs.text("field: 400 MHz\nspins: [{name: A, isotope: " + spin
                                + "}, {name: B, isotope: 1H}]\nsequence: {" + isotope + ": [" + elements
                                + "]}\nstart: A.x\ndetect: [A.p]\npoints: 2\npowder: {orientations: 1}\n" + more))
                        .experiment(),
                "title");
    }

    @Test
    void aNegativeAmplitudeIsHalfATurnOfPhase() {
        assertThat(export("13C", "{pulse: {amplitude: -10 kHz, phase: 30, duration: 5 us}}", ""))
                .contains("  pulse 5 10000 210\n");
        assertThat(export("13C", "{ramp: {from: -10 kHz, to: 20 kHz, duration: 50 us}}", ""))
                .contains("  sweep 50 -10000 20000 0 0\n", "abs($a)", "($a < 0 ? 180 : 0)");
    }

    @ParameterizedTest
    @CsvSource({"13C, 21, true", "13C, -21, false", "15N, -9, true", "15N, 9, false", "9Be, 5, true", "9Be, -5, false"})
    void theCheckOfADipolesSignIsOffWhereSimpsonWouldStop(String isotope, int kilohertz, boolean off) {
        String text = export(isotope, "{delay: 5 us}", "couplings: [{spins: [A, B], dipolar: " + kilohertz + " kHz}]");
        assertThat(text.contains("  dipole_check false\n")).isEqualTo(off);
    }

    /** Tcl divides a trace of 2 by a norm of 10 to 0. */
    @Test
    void signalsAreNotDividedAsIntegers() {
        assertThat(export("23Na", "{delay: 5 us}", ""))
                .contains("variable norm 10\n", "double($par(norm))")
                .doesNotContain("/ $par(norm)");
    }

    @Test
    void simpsonsOwnMagnetogyricRatiosAreMadeUpFor() {
        assertThat(export("9Be, shift: 2 kHz, csa: {anisotropy: 3 kHz}", "{delay: 5 us}", ""))
                .contains("shift 1 -2000 -3000 ");
        String quadrupole = ", quadrupole: {cq: 1 MHz, order: 2}";
        // 400 MHz × 4.375/4.5444.
        assertThat(export("209Bi" + quadrupole, "{delay: 5 us}", "")).contains("proton_frequency 385089340.");
        assertThatThrownBy(() -> export("9Be" + quadrupole, "{delay: 5 us}", ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("γ of 9Be");
    }

    @Test
    void stepsAreCentredOnlyUnderSpinning() {
        assertThat(export("13C", "{delay: 5 us}", "spinning: 10 kHz")).contains("maxdt", "centred delay 5\n");
        assertThat(export("13C", "{delay: 5 us}", "")).doesNotContain("maxdt", "centred", "variable step");
    }

    @Test
    void aQuadrupoleOnWhichSimpsonAbortsIsRefused() {
        assertThat(export("35Cl, quadrupole: {cq: 70 MHz, order: 2}", "{delay: 5 us}", ""))
                .contains("quadrupole 1 2 70000000 ");
        assertThatThrownBy(() -> export("35Cl, quadrupole: {cq: -100 MHz, order: 2}", "{delay: 5 us}", ""))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("abort");
    }

    @Test
    void listedTimesAreAcquiredAndPrinted() {
        Experiment experiment = ExperimentFile.open(Inputs.text(
                        "spins: [{name: A, isotope: 1H}]\nsequence: {1H: [{delay: 1 ms}]}\nstart: A.x\ndetect: [A.p]"))
                .experiment();
        assertThat(SimpsonExport.write(experiment.withTimesS(1e-4, 7e-4), ""))
                .contains("global par\n  delay 100\n  acq\n  delay 600\n  acq\n}", "set times {0.0001 0.0007}");
    }

    @Test
    void tooManyStepsAreRefused() {
        assertThatThrownBy(() -> export("13C", "{delay: 1000 s}", "spinning: 100 kHz"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("steps");
    }

    /** The parts of random operators fit SIMPSON's buffer, and read back as matrices they add up to the whole. */
    @Test
    void everyOperatorIsWrittenInPartsThatAddUp() {
        int split = 0;
        for (int seed = 0; seed < 100; seed++) {
            Experiment experiment =
                    ExperimentFile.open(new RandomExperiment(seed).source()).experiment();
            Operator operator = experiment.detect().get(1);
            List<String> parts = OperatorText.parts(operator, experiment.system(), OperatorText.MAX_DETECT);
            assertThat(parts).allMatch(part -> part.length() < 128);
            split += parts.size() > 1 ? 1 : 0;
            String input = new SpinsysBlock(experiment.system()).text(List.of())
                    + "par {\nproton_frequency 4e8\ndetect_operator " + String.join(" ", parts) + "\n}";
            Experiment back = ExperimentFile.open(Inputs.text(SpinFile.read(Inputs.text(input), ImportOptions.DEFAULTS)
                            .yaml()))
                    .experiment();
            ComplexMatrix rest = operator.matrix(experiment.system());
            for (Operator part : back.detect()) {
                rest = rest.minus(part.matrix(back.system()));
            }
            assertThat(rest.norm()).as(operator.label()).isLessThan(1e-8);
        }
        assertThat(split).isPositive();
    }
}
