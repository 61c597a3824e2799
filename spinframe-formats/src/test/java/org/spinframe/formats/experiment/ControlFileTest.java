package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.Source;
import org.spinframe.formats.optimize.ReadyTask;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.Freedom;
import org.spinframe.optimize.OptimalControl;
import org.spinframe.optimize.Range;
import org.spinframe.sequence.Shape;
import org.spinframe.simulate.ExactEngine;

class ControlFileTest {
    private static final String FILE = """
            field: 400 MHz
            spinning: 10 kHz
            spins:
              - {name: A, isotope: 13C, shift: $a, position: [0, 0, 0]}
              - {name: B, isotope: 13C, shift: $b, position: [0, 0, 1.5]}
              - {name: H, isotope: 1H, position: [1, 0, 0.3]}
            stages:
              - sequence:
                  13C:
                    - free: {name: one, duration: 1 tr, slices: 5, max_amplitude: 2 nur, vary: phase, edge: 5 us}
                    - &same {free: {duration: 20 us, max_amplitude: 30 kHz, start: [ramp: {from: 0 Hz, to: 20 kHz, duration: 20 us}]}}
                    - *same
                  1H: [shape: {file: sub/rf.dat, duration: 50 us}]
              - sequence: {13C: [free: {name: one, phase: $p}]}
            phase_cycle: {p: [0, 90]}
            parameters: {b: 1 kHz}
            powder: {angles: [[10, 50, 20]]}
            optimize:
              transfers: [[A.z, B.z], [A.x, B.x]]
              zero: [A.z, A.y]
              over: {a: {from: 0, to: 20 ppm}}
              reject: {a: {from: 40 ppm, to: 60 ppm}}
              rf_scale: {from: 90 %, to: 1.1}
              aim: worst
            """;

    private static ExperimentFile open(String text) {
        return ExperimentFile.open(Source.inMemory(
                "e.yaml",
                Map.of(
                        "e.yaml",
                        text.getBytes(StandardCharsets.UTF_8),
                        "sub/rf.dat",
                        "20000 0\n30000 45\n".getBytes(StandardCharsets.UTF_8))));
    }

    @Test
    void elementsAndAimAreRead() {
        ExperimentFile file = open(FILE);
        ControlFile control = ControlFile.of(file);
        ControlProblem problem = control.problem();
        assertThat(control.shapeNames()).containsExactly("one.shape", "13C-2.shape", "13C-3.shape");
        assertThat(problem.elements())
                .extracting(FreeElement::slices, FreeElement::maxAmplitudeHz, FreeElement::freedom)
                .containsExactly(
                        tuple(5, 2e4, Freedom.PHASE), tuple(10, 3e4, Freedom.BOTH), tuple(10, 3e4, Freedom.BOTH));
        assertThat(problem.ranges()).containsExactly(new Range("a", "ppm", 0, 20), Range.rfScale(0.9, 1.1));
        assertThat(problem.stopbands())
                .containsExactly(List.of(new Range("a", "ppm", 40, 60), Range.rfScale(0.9, 1.1)));
        assertThat(problem.zeros()).hasToString("[A.z → A.y]");
        assertThat(problem.isWorstCase()).isTrue();
        assertThat(file.warnings()).isEmpty();
        OptimalControl search = OptimalControl.of(problem, 1, 1);
        assertThat(search.shapes(search.start()).get(1).amplitudesHz())
                .containsExactly(
                        IntStream.range(0, 10).mapToDouble(j -> 2e3 * (j + 0.5)).toArray(), within(0.2));
        assertThat(ControlFile.of(file.with("a", "5 ppm")).problem().ranges()).startsWith(new Range("a", "ppm", 5, 5));
    }

    @Test
    void theWrittenExperimentPlaysTheShapes() {
        ControlFile control = ControlFile.of(open(FILE).with("b", "2 kHz").with("p", "[30, 200]"));
        OptimalControl search = OptimalControl.of(control.problem(), 1, 1);
        List<Shape> shapes = search.shapes(search.start());
        Map<String, byte[]> files = new HashMap<>();
        control.files(shapes).forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
        assertThat(control.fileNames()).containsAll(files.keySet());
        ExperimentFile written = ExperimentFile.open(Source.inMemory(ControlFile.EXPERIMENT, files));
        Experiment meant =
                control.problem().experiment(shapes, control.problem().centre()).observing("A.z", "B.z", "A.y");
        ExactEngine engine = new ExactEngine(1e-8);
        assertThat(engine.simulate(written.experiment()).distanceTo(engine.simulate(meant)))
                .isLessThan(1e-9);
        assertThat(written.experiment().system().offsetHz(1)).isEqualTo(2e3);
        assertThat(written.warnings()).isEmpty();
    }

    @Test
    void otherCommandsTakeTheMiddleOfARangeAndRefuseFreeElements() {
        assertThat(
                        open("spins: [{name: A, isotope: 1H, shift: $a}]\noptimize: {over: {a: {from: -1 kHz, to: 2000 Hz}}}")
                                .experiment()
                                .system()
                                .offsetHz(0))
                .isEqualTo(500);
        assertThatThrownBy(open(FILE)::experiment).hasMessageContainingAll("line 10", "spinframe optimize");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vary: phase | vary: sideways | 10 | what may vary
            edge: 5 us | edge: 60 us | 10 | soft ends
            edge: 5 us | bandwidth: 5 kHz | 10 | bandwidth
            edge: 5 us | edge: 5 us*$a/(10 ppm) | 10 | which varies
            2 nur | 0 Hz | 10 | no shape can work
            to: 20 kHz, duration: 20 us | to: 20 kHz, duration: 30 us | 11 | equally long
            name: one, phase | name: one, slices: 3, phase | 14 | described twice
            {13C: [free | {1H: [free | 14 | both 13C and 1H
            zero: [A.z, A.y] | zero: [A.z, B.z] | 20 | both wanted and held
            to: 20 ppm | to: -20 ppm | 21 | lower end first
            from: 0, | from: 1 Hz, | 21 | one kind of unit
            from: 40 ppm | from: 10 ppm | 22 | overlaps
            reject: {a: | reject: {b: | 22 | no range
            90 % | 0 | 23 | rf scale
            aim: worst | aim: best | 24 | not an aim
            aim: worst | hamiltonian: {} | 20 | every term that is not named
            """)
    void badInputIsRefusedAtItsLine(String good, String bad, int line, String cause) {
        assertThatThrownBy(() -> ControlFile.of(open(FILE.replace(good, bad))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("line " + line + ":", cause);
    }

    @ParameterizedTest
    @EnumSource(ReadyTask.class)
    void everyReadyTaskIsAProblemThatSymmetryAllows(ReadyTask task) {
        ExperimentFile file = open(task.file(
                800e6, 55e3, channel -> new ReadyTask.Limits(6e4, OptionalDouble.of(3e4)), OptionalDouble.empty()));
        ControlFile control = ControlFile.of(file);
        assertThat(control.problem().elements())
                .extracting(FreeElement::isotope)
                .isEqualTo(task.channels());
        assertThat(control.problem()
                        .transfers()
                        .get(0)
                        .toString()
                        .replaceAll("\\.x", "")
                        .replace(" → ", "_"))
                .isEqualTo(task.name());
        assertThat(OptimalControl.of(control.problem(), 1, 1).start().fraction())
                .isZero();
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aSolenoidStaysInTheWrittenExperiment() {
        ControlFile control = ControlFile.of(
                open(
                        FILE
                                + "probe: {solenoid: {turns: 7, length: 8 mm, diameter: 4 mm, sample_length: 7 mm, sample_diameter: 2.6 mm, axial_points: 2}}"));
        OptimalControl search = OptimalControl.of(control.problem(), 1, 1);
        assertThat(control.files(search.shapes(search.start())))
                .containsOnlyKeys(control.fileNames())
                .hasEntrySatisfying(
                        ControlFile.EXPERIMENT, text -> assertThat(text).contains("turns: 7"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "optimize:", "optimize: {}", "optimize: {over: {}}"})
    void theAimIsFromStartToDetectByDefault(String aim) {
        assertThat(ControlFile.of(open(
                                "spins: [{name: A, isotope: 1H}]\nsequence: {1H: [free: {duration: 10 us, max_amplitude: 30 kHz}]}\nstart: A.z\ndetect: [A.x, A.y]\n"
                                        + aim))
                        .problem()
                        .transfers())
                .hasToString("[A.z → A.x, A.z → A.y]");
    }
}
