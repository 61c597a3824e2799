package org.spinframe.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @Test
    void everyDecimalIsReadToTheBitThatJavaReads() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            String digits = random.ints(1 + random.nextInt(18), 0, 10)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining());
            int point = random.nextInt(digits.length() + 1);
            String text = (trial % 2 == 0 ? "-" : "")
                    + digits.substring(0, point)
                    + (trial % 5 == 0 ? "" : ".")
                    + digits.substring(point);
            assertThat(Double.doubleToLongBits(Numbers.lenient(text)))
                    .as(text)
                    .isEqualTo(Double.doubleToLongBits(Double.parseDouble(text)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "-.", "1.2.3", "1-2", "--1", "1e", "1 2"})
    void otherTextsAreNoNumbers(String text) {
        assertThat(Numbers.lenient(text)).isNaN();
    }
}
