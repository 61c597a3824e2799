package org.spinframe.formats.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.formats.Source;
import org.spinframe.sequence.Shape;

/** Shapes that are tables of numbers. In the cases, ~ ends a line. */
class ShapeTableTest {
    private static ShapeFile read(String name, String text) {
        return ShapeFile.read(Source.ofText(name, text.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a.csv | real,imag~0,1000~1000,0
            a.csv | Im (Hz);Re (Hz)~1000;0~0;1000
            a.csv | x_hz,y_khz~0,1~1000,0
            a.csv | phase,amp~90,1000~0,1000
            a.csv | Phase [°],Magnitude~90,1000~0,1000
            a.csv | amplitude_hz,phase_deg~Hz,deg~1000,90~1000,0
            a.csv | amp,phase/pi~1000,0.5~1000,0
            a.csv | amplitude,phase~Hz,rad~1000,1.5707963268~1000,0
            a.txt | Amplitude (Hz) Phase (rad)~1000 1.5707963268~1000 0
            a.txt | "# amplitude in Hz, phase in rad~1000 1.5707963268~1000 0"
            a.txt | "# real imag~0 1000~1000 0"
            a.txt | % a remark~2~1000 90~1000 0
            a.txt | amp phase~1000 90~1000 0
            a.RF  | "# phase amplitude~90 1000~0 1000"
            a.RF  | "# each row has an amplitude (Hz)/phase (deg).~1000 90~1000 0"
            a.txt | "# phase amplitude length gate~90 1000 1~0 1000 1 1"
            a.txt | phase amplitude time gate~90 1000 1 1~0 1000 1 1
            a.txt | gate amplitude phase~1 1000 90~1 1000 0
            """)
    void aHeaderIsFollowed(String name, String text) {
        ShapeFile file = read(name, text);
        assertThat(file.amplitudes()).containsExactly(new double[] {1000, 1000}, within(1e-9));
        assertThat(file.phasesDeg()).containsExactly(new double[] {90, 0}, within(1e-6));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void twoColumnsOfVariansAreItsPhaseAndAmplitude() {
        ShapeFile file = read("a.RF", "0 1023~90 1023~90 1023~0 1023");
        assertThat(file.format()).isEqualTo(ShapeFormat.VARIAN);
        assertThat(file.amplitudes()).containsOnly(1023);
        assertThat(file.phasesDeg()).containsExactly(0, 90, 90, 0);
        assertThat(file.fullScaleHz()).isEmpty();
        assertThat(file.warnings()).singleElement().asString().contains("phase, then amplitude");
        assertThat(read("a.rf", "0 12.5~180 100").amplitudes()).containsExactly(12.5, 100);
        assertThat(read("a.RF", "41.5 270~1390 90").amplitudes()).containsExactly(41.5, 1390);
    }

    @Test
    void oneColumnIsAmplitudes() {
        ShapeFile file = read("a.txt", "50~75~100");
        assertThat(file.amplitudes()).containsExactly(50, 75, 100);
        assertThat(file.phasesDeg()).containsOnly(0);
        assertThat(file.fullScaleHz()).isEmpty();
        assertThat(file.warnings()).isEmpty();
        assertThat(read("a.txt", "RFVERSION_F~20 0~50 90").fullScale()).isEqualTo(100);
    }

    @Test
    void timesAreTheSlicesStarts() {
        ShapeFile file = read("a.csv", "time (µs),amplitude (kHz)~0,1~2,2~8,4");
        Shape shape =
                file.toShape(file.fullScaleHz().orElseThrow(), file.durationS().orElseThrow());
        assertThat(shape.durationsS()).containsExactly(new double[] {2e-6, 6e-6, 6e-6}, within(1e-15));
        assertThat(shape.amplitudesHz()).containsExactly(1000, 2000, 4000);
        assertThat(read("a.csv", "t_ms,amp~0,1~0.333,2~0.667,3~1,4").weights()).containsOnly(1.0 / 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a.RF  | 100 20~300 40                                 | amplitude in Hz, then phase
            a.txt | 0 1023~90 1023                                | amplitude in Hz, then phase
            a.txt | 0 0.1~1 0.7~2 0.2                             | amplitude in Hz, then phase
            a.txt | 500 -20~-300 41                               | amplitude in Hz, then phase
            a.txt | 500 0~300 3.14159                             | radians
            a.csv | amplitude,phase~500,0~300,3.14159             | radians
            a.txt | "# all in kHz~5 0~3 90"                       | speaks of 'kHz'
            a.txt | 1 1000 90~2 500 10                            | read as Varian's
            a.csv | left,right~500,0~300,90                       | 'left,right'
            a.txt | RF shape~500 0~300 90                         | 'RF shape'
            a.txt | l000 90~300 90                                | 'l000 90'
            a.csv | x,y~0,5~5,0                                   | two components
            a.csv | amplitude_hz,phase_deg,z_field_hz~5,0,7       | 'z_field_hz' is not used
            a.csv | amplitude_hz,amplitude_percent~5,50           | 'amplitude_percent' is not used
            a.csv | time_s,amplitude_hz~0,5~1,6                   | slice's start
            a.csv | amplitude_hz;phase_deg~1,500;0~2,000;90       | thousands
            a.csv | amplitude_hz;phase_deg~1.500;0,5~0.5;90       | both commas and points
            a.txt | 2~50~100                                      | counts the others
            a.RF  | 0 1023 1 0~0 1023 1 1                         | gate is shut in 1 row
            a.RF  | 0 1023 1~0 1023 0                             | no duration
            """)
    void whatIsGuessedOrPassedOverIsNamed(String name, String text, String warning) {
        assertThat(read(name, text).warnings()).singleElement().asString().contains(name + ", line", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            amplitude (dB),phase~3,0                        | line 1 | not known
            amplitude_hz,phase_mrad~3,0                     | line 1 | not known
            amplitude_hz,duration_min~3,1                   | line 1 | not known
            time_s,signal~0,1~1,2                           | line 1 | no column is called amplitude
            real_hz,imag_percent~1,2                        | line 1 | kinds of unit
            time_s,amplitude~0,1~1,2~0,1                    | line 4 | does not come after
            amplitude,phase~1,0~amplitude,phase~2,0         | line 3 | one table
            amplitude;phase~1,500;0.5                       | line 2 | thousands
            amplitude;phase~1.500;0,5                       | line 2 | thousands
            amplitude;phase~1.5e-3;0~1.500;0,5              | line 3 | thousands
            3~1000 0~500 90                                 | line 1 | announces 3 slices and has 2
            """)
    void whatCannotBeReadIsRefusedForItsReason(String text, String line, String reason) {
        assertThatThrownBy(() -> read("a.csv", text)).hasMessageContainingAll(line, reason);
    }

    @Test
    void aDecouplingPatternKeepsItsOrderUnderAComment() {
        assertThat(read("a.DEC", "# flip phase amplitude~90 0 1023~180 180 500").weights())
                .containsExactly(90, 180);
    }

    @Property(tries = 30, seed = "1")
    void componentsInAnyUnitGiveTheSameRf(@ForAll long seed) {
        Random random = new Random(seed);
        double[] amplitudes = random.doubles(5, 100, 5e4).toArray();
        double[] phases = random.doubles(5, 1, 359).toArray();
        StringBuilder text = new StringBuilder("imag (rad/s),dt (ns),real (kHz)~");
        for (int i = 0; i < 5; i++) {
            double angle = Math.toRadians(phases[i]);
            text.append(2 * Math.PI * amplitudes[i] * Math.sin(angle) + ",200," + amplitudes[i] * Math.cos(angle) / 1e3
                    + "~");
        }
        ShapeFile file = read("a.csv", text.toString());
        Shape shape =
                file.toShape(file.fullScaleHz().orElseThrow(), file.durationS().orElseThrow());
        assertThat(shape.amplitudesHz()).containsExactly(amplitudes, within(1e-6));
        assertThat(shape.phasesDeg()).containsExactly(phases, within(1e-9));
        assertThat(shape.durationS()).isCloseTo(1e-6, within(1e-18));
    }
}
