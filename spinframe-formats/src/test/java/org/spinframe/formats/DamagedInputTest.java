package org.spinframe.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.averaging.CrystalFile;
import org.spinframe.formats.averaging.RfProfileFile;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.formats.design.ShiftTable;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.spins.ImportOptions;
import org.spinframe.formats.spins.SpinFile;
import org.spinframe.formats.trajectory.TrajectoryFile;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;

/** Damaged files of every format give a result or a clear error, and files past a limit are refused. */
class DamagedInputTest {
    private static final List<String> TOKENS = List.of(
            "",
            " ",
            "\n",
            "-",
            "0",
            "-1",
            "1e999",
            "NaN",
            "1e-320",
            "99999999999",
            "{",
            "}",
            "[",
            "]",
            ":",
            ",",
            ";",
            "#",
            "$",
            "\"",
            "*",
            "&",
            "=",
            "\t",
            "é",
            "..",
            "@",
            "null",
            "[]",
            "{}");
    private static final ImportOptions OPTIONS =
            ImportOptions.DEFAULTS.withReferencePpm("C", 170).withReferencePpm("N", 220);

    private static final Map<List<String>, Consumer<Source>> READERS = Map.of(
            List.of(Inputs.EXPERIMENT), source -> ExperimentFile.open(source).experiment(),
            List.of(Inputs.EXPERIMENT.replace(
                            "parameters: {rf: 40 kHz}", "scan: {rf: {from: 1 kHz, to: 2 kHz, points: 3}}")),
                    source -> ExperimentFile.open(source).scan(),
            List.of(Inputs.BRUKER, Inputs.VARIAN, Inputs.SHAPE_CSV, "10 20\n30 40\n"),
                    source -> ShapeFile.read(source).write(ShapeFormat.BRUKER, "title"),
            List.of(Inputs.SPINSYS, Inputs.MAGRES, Inputs.XYZ, Inputs.PDB),
                    source -> SpinFile.read(source, OPTIONS).yaml(),
            List.of(Inputs.STAR_2, Inputs.STAR_3, Inputs.SPARKY),
                    source -> ShiftTable.read(source).differencesPpm("CA", "CO"),
            List.of(Inputs.CRYSTALS), CrystalFile::read,
            List.of(Inputs.RF_PROFILE), source -> RfProfileFile.read(source, List.of(Isotope.PROTON)),
            List.of(Inputs.TRAJECTORY),
                    source -> TrajectoryFile.read(source).trajectory().invert(),
            List.of(Inputs.DESIGN), source -> DesignSettings.read(source).request());

    private static String damaged(String text, Random random) {
        StringBuilder result = new StringBuilder(text);
        for (int round = random.nextInt(3); round >= 0 && !result.isEmpty(); round--) {
            int from = random.nextInt(result.length());
            int to = Math.min(result.length(), from + random.nextInt(random.nextInt(8) == 0 ? 200 : 5));
            result.replace(
                    from,
                    to,
                    random.nextInt(6) == 0
                            ? result.substring(from, to).repeat(2)
                            : TOKENS.get(random.nextInt(TOKENS.size())));
        }
        return result.toString();
    }

    @Test
    void theUndamagedFilesAreRead() {
        READERS.forEach((texts, reader) -> texts.forEach(
                text -> assertThatCode(() -> reader.accept(Inputs.text(text))).doesNotThrowAnyException()));
    }

    @Property(tries = 1500, seed = "1")
    void damageGivesAResultOrAClearError(@ForAll long seed) {
        READERS.forEach((texts, reader) -> texts.forEach(text -> {
            String damaged = damaged(text, new Random(seed));
            Throwable thrown = catchThrowable(() -> reader.accept(Inputs.text(damaged)));
            if (thrown != null) {
                assertThat(thrown)
                        .as(damaged)
                        .isInstanceOf(InvalidInputException.class)
                        .message()
                        .doesNotContain("Exception", "\n");
            }
        }));
    }

    @Test
    void nestingAndAliasesAreBounded() {
        assertThatThrownBy(() -> ExperimentFile.open(Inputs.text("spins: " + "[".repeat(100_000))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("100");
        String doubling = IntStream.range(0, 40)
                .mapToObj(i -> "    - &a" + (i + 1) + " {repeat: {times: 1, of: [*a" + i + ", *a" + i + "]}}\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> ExperimentFile.open(Inputs.text(
                                "spins: [{name: A, isotope: 1H}]\nsequence:\n  1H:\n    - &a0 {delay: 1 us}\n"
                                        + doubling))
                        .experiment())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("alias");
    }

    @Test
    void linesAreBoundedForEveryReader() {
        assertThatThrownBy(() -> Inputs.text("1\n".repeat(2_100_000)).text())
                .hasMessageContainingAll("input", "two million lines");
        assertThat(Inputs.text("\n".repeat(2_100_000) + "1").text()).endsWith("1");
    }

    @Test
    void slicesAndScanPointsAreBounded() {
        assertThat(ShapeFile.read(Inputs.text("1 0\n".repeat(1_000_000))).amplitudes())
                .hasSize(1_000_000);
        assertThatThrownBy(() -> ShapeFile.read(Inputs.text("1 0\n".repeat(Shape.MAX_SLICES + 1))))
                .isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> ExperimentFile.open(Inputs.text(Inputs.EXPERIMENT
                                + "scan: {a: {from: 1, to: 2, points: 2000}, b: {from: 1, to: 2, points: 2000}}"))
                        .scan())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("points");
    }
}
