package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.Source;
import org.spinframe.formats.simpson.SimpsonExport;
import org.spinframe.simulate.ExactEngine;

/** What is written in two ways gives one signal. */
class EquivalentInputTest {
    private static double[] signals(Source source) {
        return new ExactEngine(1e-8)
                .simulate(ExperimentFile.open(source).experiment()).signals().stream()
                        .flatMapToDouble(signal ->
                                DoubleStream.of(signal.end().re(), signal.end().im()))
                        .toArray();
    }

    private static void assertSame(Source source, String other) {
        double[] expected = signals(Inputs.text(other));
        assertThat(Math.hypot(expected[0], expected[1])).isGreaterThan(0.1);
        assertThat(signals(source)).containsExactly(expected, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            600 MHz    | 14.0919571 T
            12.5 kHz   | 12500Hz
            12.5 kHz   | 0.0125 MHz
            12.5 kHz   | 12,5 KHZ
            20 us      | 20 µs
            20 us      | 20 μs
            20 us      | 0.25 tr
            -20 ppm    | −20 ppm
            -20 ppm    | -3018.04597 Hz
            12 ppm     | 730.064837 Hz
            13C        | C13
            13C        | 13c
            spinning   | Spinning
            flip: 90   | duration: 6.25 us
            phase: 90  | phase: 90 deg
            [CA, N]    | [N, CA]
            """)
    void spellingsAndUnits(String one, String other) {
        assertSame(Inputs.text(Inputs.EXPERIMENT.replace(one, other)), Inputs.EXPERIMENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "ISO-8859-1"})
    void encodingsAndLineEnds(String encoding) {
        String text = Inputs.EXPERIMENT.replace("20 us", "20 µs").replace("\n", "\r\n\r\n");
        assertSame(
                Inputs.bytes(((encoding.equals("UTF-8") ? "\ufeff" : "") + text).getBytes(Charset.forName(encoding))),
                Inputs.EXPERIMENT);
    }

    @Test
    void tabsAndAnotherLocale() {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertSame(
                    Inputs.text(Inputs.EXPERIMENT.replace("  ", "\t").replace("spinning", "SPINNING")),
                    Inputs.EXPERIMENT);
        } finally {
            Locale.setDefault(before);
        }
    }

    /** b = −(μ₀/4π) γ₁γ₂ħ/2πr³, which is positive for the negative γ of 15N. */
    @Test
    void aBondAsPositionsOrAsEulerAngles() {
        double coupling = -1e-7 * 6.728284e7 * -2.71261804e7 * 1.054571817e-34 / (2 * Math.PI * Math.pow(1.5e-10, 3));
        double beta = Math.toRadians(30);
        double gamma = Math.toRadians(70);
        String placed = Inputs.EXPERIMENT
                .replace("dipolar: 0.9 kHz, euler: [0, 30, 70], ", "")
                .replace("name: CA,", "name: CA, position: [0, 0, 0],")
                .replace(
                        "name: N,",
                        "name: N, position: "
                                + List.of(
                                        -1.5 * Math.sin(beta) * Math.cos(gamma),
                                        1.5 * Math.sin(beta) * Math.sin(gamma),
                                        1.5 * Math.cos(beta))
                                + ",");
        assertSame(Inputs.text(placed), Inputs.EXPERIMENT.replace("0.9 kHz", coupling + " Hz"));
    }

    @Test
    void aFileIsFoundBesideTheOneThatNamesIt(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("two.cry"), Inputs.CRYSTALS);
        Path file = Files.writeString(
                folder.resolve("e.yaml"), Inputs.EXPERIMENT.replace("angles: [[10, 50, 70, 1]]", "file: two.cry"));
        assertSame(
                Source.of(file),
                Inputs.EXPERIMENT.replace("[10, 50, 70, 1]", "[10.5, 20, 0, 0.25], [30, 40.5, 0, 0.75]"));
    }

    @Test
    void anExportedSystemComesBack() {
        Experiment experiment =
                ExperimentFile.open(Inputs.text(Inputs.EXPERIMENT)).experiment();
        String own = "spins: {file: x.in}\nspinning: 12.5 kHz\n"
                + Inputs.EXPERIMENT
                        .substring(Inputs.EXPERIMENT.indexOf("sequence:"))
                        .replace("CA.", "C1.")
                        .replace("N.z", "N2.z");
        assertSame(
                Source.inMemory(
                        "e",
                        Map.of(
                                "e",
                                own.getBytes(StandardCharsets.UTF_8),
                                "x.in",
                                SimpsonExport.write(experiment, "title").getBytes(StandardCharsets.UTF_8))),
                Inputs.EXPERIMENT);
    }

    @Test
    void aStaticExportSetsNoTimeStep() {
        Function<String, String> export = spinning -> SimpsonExport.write(
                ExperimentFile.open(
                                Inputs.text(
                                        "spinning: " + spinning
                                                + "\nspins: [{name: A, isotope: 1H}]\nsequence: {1H: [{delay: 1 ms}]}\nstart: A.x\ndetect: [A.p]\npowder: {orientations: 3}"))
                        .experiment(),
                "");
        assertThat(export.apply("1 kHz")).contains("maxdt");
        assertThat(export.apply("0")).doesNotContain("maxdt");
    }
}
