package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinframe.formats.experiment.StageReaderTest.open;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;

class PhaseCycleTest {
    private static final String STAGES = """
            stages:
              - rotate: {A: {flip: 90, phase: $a}}
              - sequence: {13C: [{post_c7: {cycles: 2}}]}
              - rotate: {A: {flip: 90, phase: $shifted}}
            parameters: {shifted: $b + 45}
            """;

    private static List<Double> phases(ExperimentFile file, int stage) {
        return file.experiment().transients().stream()
                .map(step -> ((Stage.Rotate) step.stages().get(stage))
                        .pulses()
                        .get(0)
                        .phaseDeg())
                .toList();
    }

    @Test
    void theLongestListSetsTheSteps() {
        ExperimentFile file = open(STAGES + "phase_cycle: {a: [x, -x], b: [x, x, y, -y], receiver: $a - 2*$b}");
        assertThat(phases(file, 0)).containsExactly(0.0, 180.0, 0.0, 180.0);
        assertThat(phases(file, 2)).containsExactly(45.0, 45.0, 135.0, 315.0);
        assertThat(file.experiment().transients())
                .extracting(Transient::receiverDeg)
                .containsExactly(0.0, 180.0, -180.0, -360.0);
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aStageIsReadOnceForEachValueThatItUses() {
        List<Transient> steps = open(STAGES + "phase_cycle: {a: [0, 180], b: [0, 0, 90, 90]}")
                .experiment()
                .transients();
        assertThat(steps).allSatisfy(step -> assertThat(step.stages().get(1))
                .isSameAs(steps.get(0).stages().get(1)));
        assertThat(steps.get(3).stages().get(0)).isSameAs(steps.get(1).stages().get(0));
        assertThat(steps.get(3).stages().get(2)).isSameAs(steps.get(2).stages().get(2));
    }

    @Test
    void aSettingOrAReferenceReplacesAList() {
        ExperimentFile file =
                open(STAGES + "phase_cycle: {a: [0, 180], b: 0, receiver: [0, 180]}\nreference: {receiver: 0}");
        assertThat(phases(file.with("a", "y"), 0)).containsExactly(90.0, 90.0);
        assertThat(phases(file.with("a", "[1, 2, 3, 4]"), 0)).containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(file.reference()
                        .orElseThrow()
                        .with("receiver", "90")
                        .experiment()
                        .transients())
                .extracting(Transient::receiverDeg)
                .containsExactly(0.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            phase_cycle: {a: [0, 120, 240], b: [0, 90, 180, 270]} | line 9 | the 3 values of 'a' do not divide
            phase_cycle: {a: 0, b: 0, c: [0, 90]}                 | line 9 | nothing uses $c
            phase_cycle: {a: 0, b: [x, y], receiver: -$b}         | line 9 | leaves x and -x as they are
            """)
    void whatMayNotBeMeantIsNamed(String cycle, String line, String warning) {
        ExperimentFile file = open(STAGES + cycle);
        file.experiment();
        assertThat(file.warnings()).singleElement().asString().contains(line, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            stages: [{delay: 1 us}]\\nphase_cycle: {a: [0, 90]}\\nrotor_angle: $a           | 6 | may change only the stages
            stages: [{delay: $a}]\\nphase_cycle: {a: [0]}\\nscan: {a: [1 us]}               | 5 | both scanned and cycled
            stages: [{delay: $a}]\\nphase_cycle: {a: []}                                    | 5 | lists 0 values
            stages: [{delay: $a}]\\nphase_cycle: {a: [$b], b: [$a]}                         | 5 | $a -> $b -> $a
            stages: [{acquire: {points: 2, dwell: $a}}]\\nphase_cycle: {a: [1 us, 2 us]}    | 5 | at different times
            sequence: {13C: []}\\nphase_cycle: {receiver: [0, 90]}                          | 5 | has no 'stages'
            """)
    void badCyclesAreRefusedAtTheirLine(String text, int line, String cause) {
        assertThatThrownBy(() -> open(text).experiment())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("line " + line + ":", cause);
    }
}
