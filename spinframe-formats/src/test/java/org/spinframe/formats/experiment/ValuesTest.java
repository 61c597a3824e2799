package org.spinframe.formats.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.Inputs;
import org.spinframe.sequence.Element;
import org.spinframe.spin.Isotope;

/** Arithmetic, phases and parameters, wherever a value stands in an experiment file. */
class ValuesTest {
    private static final String BASE = """
            field: 400 MHz
            spinning: 10 kHz
            spins: [{name: A, isotope: 1H}]
            parameters: {rf: 50 kHz, n: 3, t: 4 * $u, u: 1 ms / 8, rate: $rf / 1 ms, ph: -y, zero: 0, a: $b + 1, b: 2*$a}
            """;

    private static ExperimentFile open(String element, String more) {
        return ExperimentFile.open(Inputs.text(BASE + "sequence: {1H: [{" + element + "}]}\n" + more));
    }

    private static Element first(Experiment experiment) {
        return experiment.sequence().timeline(Isotope.PROTON).get(0);
    }

    private static Element.Pulse pulse(String keys) {
        return (Element.Pulse) first(open("pulse: {" + keys + "}", "").experiment());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.5 tr - 0.5/$rf           | 40
            $n * 1 tr                  | 300
            $n tr                      | 300
            tr/2                       | 50
            $t/2                       | 250
            ($n + 1)*(2 us+1e-6 s)     | 12
            1/(1 nur + 10kHz)          | 50
            10 us - 2 us - 3 us        | 5
            24 us / 2 / 3              | 4
            2 us * -3 + 10 µs          | 4
            $rf / $rate                | 1000
            90 deg / 360 deg / $rf     | 5
            $zero/2 + 1 us             | 1
            $t * 10 %                  | 50
            1 / (2000 /s)              | 500
            '0,5 * 3,0 us'             | 1.5
            -$zero                     | 0
            """)
    void timesAreWorkedOut(String text, double microseconds) {
        assertThat(first(open("delay: " + text, "").experiment()).durationS() * 1e6)
                .isCloseTo(microseconds, within(1e-10));
    }

    @Test
    void frequenciesMixTheirUnits() {
        Element.Pulse pulse = pulse("amplitude: 1 nur + 3 kHz, duration: 1 us, offset: 10 ppm + 2 kHz - 0.1 nur");
        assertThat(pulse.amplitudeHz()).isCloseTo(13e3, within(1e-9));
        assertThat(pulse.offsetHz()).isCloseTo(5e3, within(1e-9));
        assertThat(ExperimentFile.open(Inputs.text(BASE.replace("1H}", "1H, shift: 2*(1 ppm + 100 Hz)}")))
                        .experiment()
                        .system()
                        .offsetHz(0))
                .isCloseTo(1000, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"x,0", "y,90", "-x,180", "-Y,270", "$ph,270", "$ph + 45,315", "-x + 10,190", "360/8 + y,135"})
    void phasesHaveNames(String text, double degrees) {
        assertThat(pulse("amplitude: 1 kHz, flip: 90, phase: " + text).phaseDeg())
                .isEqualTo(degrees);
    }

    @Test
    void aPulseTakesAnyTwoOfItsSizes() {
        for (String keys :
                new String[] {"amplitude: $rf, flip: 90", "amplitude: $rf, duration: 5 us", "flip: 90, duration: 5 us"
                }) {
            assertThat(pulse(keys).amplitudeHz()).isCloseTo(50e3, within(1e-8));
            assertThat(pulse(keys).durationS()).isCloseTo(5e-6, within(1e-18));
        }
    }

    @Test
    void wholeNumbersAndSettingsTakeArithmetic() {
        ExperimentFile file = open("post_c7: {cycles: 2*$n}", "points: ($t + 2 tr)/1 tr");
        assertThat(((Element.Repeat) first(file.experiment())).times()).isEqualTo(6);
        assertThat(file.experiment().points()).isEqualTo(7);
        assertThat(((Element.Repeat) first(file.with("n", "$rf / 1 nur - 1").experiment())).times())
                .isEqualTo(8);
    }

    @Test
    void axesTakeArithmeticAndPhases() {
        ScanGrid grid = open(
                        "pulse: {amplitude: $rf, duration: $d, phase: $p}",
                        "scan: {d: {from: 1 tr - 0.5/$rf, to: $t, points: $n - 1}, p: [x, -y, 45]}")
                .scan();
        assertThat(grid.axes().get(0).values().get(0)).isCloseTo(90e-6, within(1e-18));
        assertThat(first(grid.experiment(4))).isEqualTo(new Element.Pulse(50e3, 270, 500e-6));
    }

    @Test
    void aDelayThatIsExactlyZeroStaysZero() {
        Random random = new Random(14);
        for (int trial = 0; trial < 200; trial++) {
            int rate = 1000 + random.nextInt(100_000);
            int k = 2 + random.nextInt(12);
            String text = BASE.replace("10 kHz", rate + " Hz") + "sequence: {1H: [{delay: 1 tr - 1/(" + k * rate / 1e3
                    + " kHz) - (" + (k - 1) + "/" + k + ") tr}]}";
            assertThat(first(ExperimentFile.open(Inputs.text(text)).experiment()))
                    .as(text)
                    .isEqualTo(new Element.Delay(0));
        }
        assertThat(first(open("delay: 1 tr - 99.999999 us", "").experiment()).durationS())
                .isCloseTo(1e-12, withinPercentage(1e-3));
    }

    @Test
    void aParameterThatIsUsedManyTimesIsWorkedOutOnce() {
        String doubling = IntStream.range(0, 50)
                .mapToObj(i -> "p" + i + ": $p" + (i + 1) + " + $p" + (i + 1))
                .collect(Collectors.joining(", ", "parameters: {", ", p50: 1e-20 s, "));
        String text = BASE.replace("parameters: {", doubling) + "sequence: {1H: [{delay: $p0}]}";
        assertThat(first(ExperimentFile.open(Inputs.text(text)).experiment()).durationS())
                .isEqualTo(Math.scalb(1e-20, 50));
    }

    @Test
    void textsAreNoArithmetic() {
        ExperimentFile file = open("delay: 1 us", "title: 2 + 2 at $rf (a/b)\nstart: A.z\ndetect: 2*A.x - A.y");
        assertThat(file.title()).isEqualTo("2 + 2 at $rf (a/b)");
        assertThat(file.experiment().detect().get(0).label()).isEqualTo("2*A.x - A.y");
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("nothing uses $rf"));
        assertThat(open("delay: 1 us", "title: 0.5*$rf").title()).isEqualTo("25000 Hz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            delay: 1 tr + $rf                                | 5 | a time and a frequency cannot be added
            delay: 1 tr + 5                                  | 5 | a time and a plain number
            delay: 1 us / $zero                              | 5 | division by zero
            delay: 1 us / (1 nur - 10 kHz)                   | 5 | division by zero
            delay: $a * 1 us                                 | 4 | $a -> $b -> $a
            delay: $t * $t                                   | 5 | a value in s^2
            delay: 3/4 tr                                    | 5 | in '3/4 tr', '0.75 nur' is not a time
            delay: 1 us - 1 tr                               | 5 | the time is
            delay: (1 us                                     | 5 | the value ends where an operator or ')' belongs
            delay: 1 us 2 * 3                                | 5 | '2' stands where an operator belongs
            delay: t/2                                       | 5 | such as $name
            delay: 2 * 1 hour                                | 5 | not a known unit
            delay: 2 * $tt                                   | 5 | Use $t
            delay: 1e300 * 1e300 s                           | 5 | no finite number
            delay: '2 * 1,500 us'                            | 5 | decimals or thousands
            post_c7: {cycles: $n/2}                          | 5 | whole number
            pulse: {amplitude: 1 ppm + 1 kHz, flip: 90}      | 5 | no isotope
            pulse: {amplitude: $zero, flip: 180}             | 5 | Give 'duration' in place of 'flip'
            pulse: {flip: 90, duration: 0}                   | 5 | infinite rf
            pulse: {flip: 90}                                | 5 | exactly two
            pulse: {amplitude: $rf, flip: 90, duration: 5us} | 5 | exactly two
            """)
    void badValuesAreRefusedAtTheirLine(String element, int line, String cause) {
        assertThatThrownBy(() -> open(element, "").experiment())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("line " + line + ":", cause);
    }

    @Test
    void anAxisCannotCountInARateThatIsScanned() {
        String text = BASE.replace("10 kHz", "$rf") + "sequence: {1H: [{delay: $d}]}\n"
                + "scan: {rf: [1 kHz, 2 kHz], d: [1 tr + 5 us]}";
        assertThatThrownBy(() -> ExperimentFile.open(Inputs.text(text)).scan())
                .hasMessageContainingAll("line 6", "the spinning rate is scanned too");
    }
}
