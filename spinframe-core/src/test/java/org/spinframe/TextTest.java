package org.spinframe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "1234.56,1235",
        "-0.5,-0.5",
        "99999,100000",
        "0.0001,0.0001",
        "0.000012345678,1.235e-5",
        "2e12,2e12",
        "NaN,NaN"
    })
    void numbersHaveFourDigits(double value, String text) {
        assertThat(Text.number(value)).isEqualTo(text);
    }

    @Test
    void unitsFollowTheSize() {
        assertThat(List.of(999.0, -1e3, 12345.0, 6e8))
                .map(Text::frequency)
                .containsExactly("999 Hz", "-1 kHz", "12.345 kHz", "600 MHz");
        assertThat(List.of(0.0, 2.5e-6, 0.02, 4.0))
                .map(Text::duration)
                .containsExactly("0 s", "2.5 us", "20 ms", "4 s");
        assertThat(List.of(2.5e8, 1.234e9)).map(Text::bytes).containsExactly("250 MB", "1.23 GB");
    }

    @Test
    void theNearestWordTakesTheFewestEdits() {
        List<String> known = List.of("spins", "spinning", "sequence");
        assertThat(Text.nearest("SPINING", known)).hasValue("spinning");
        assertThat(Text.nearest("spin", known)).hasValue("spins");
        assertThat(Text.nearest("spin", List.of())).isEmpty();
    }
}
