package org.spinframe.formats.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.formats.Inputs;

/** In the cases, ~ ends a line. */
class BrukerTest {
    private static ShapeFile read(String text) {
        return ShapeFile.read(Inputs.text(text.replace('~', '\n')));
    }

    @Test
    void theLastCountOfPointsCounts() {
        String text = "##TITLE= demo~##NPOINTS= 7\t$$ a counter~##NPOINTS= 2~##XYPOINTS= (XY..XY)~50, 0~100, 90~##END=";
        assertThat(read(text).amplitudes()).containsExactly(50, 100);
        assertThat(read(text).warnings()).isEmpty();
        assertThat(read(text.replace("= 7", "= 2").replace("= 2~##XY", "= 7~##XY"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 3", "NPOINTS is 7");
    }

    @Test
    void pairsOnTheLineOfTheirFormAreRead() {
        assertThat(read("##XYPOINTS= (XY..XY) 50, 0~100, 90~##END=").amplitudes())
                .containsExactly(50, 100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "##XYPOINTS= (XY..XY)~50, 0~##END=~100, 90"                                           | line 4 | '100, 90' stands outside
            "##XYPOINTS= (XY..XY)~50, 0~##$NOTE= x~100, 90~20, 0~##END="                          | line 4 | 1 more
            "##NPOINTS= 1~100, 90~##XYPOINTS= (XY..XY)~50, 0~##END="                              | line 2 | stands outside
            "##XYPOINTS= (XY..XY)~50, 0~##END=~##XYPOINTS= (XY..XY)~50, 0~##END="                 | line 4 | read once
            "##XFACTOR= 0.5~##YFACTOR= 1~##XYPOINTS= (XY..XY)~50, 0~##END="                       | line 1 | XFACTOR is not applied
            "##YUNITS= radians~##XYPOINTS= (XY..XY)~50, 0~##END="                                 | line 1 | YUNITS is not applied
            "##$SPINFRAME_DURATION= 1 ms~##$SPINFRAME_DURATION= 2 ms~##XYPOINTS=~50, 0~##END="    | line 2 | replaces
            """)
    void whatIsPassedOverIsNamed(String text, String line, String warning) {
        assertThat(read(text).amplitudes()).containsExactly(50);
        assertThat(read(text).warnings()).singleElement().asString().contains(line, warning);
    }

    @Test
    void anotherFormOfPointsIsRefused() {
        assertThatThrownBy(() -> read("##XYPOINTS= (X++(Y..Y))~1 2 3 4~##END=")).hasMessageContaining("form");
    }
}
