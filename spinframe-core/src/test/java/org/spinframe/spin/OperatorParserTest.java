package org.spinframe.spin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.testing.Samples;

class OperatorParserTest {

    private static final SpinSystem SYSTEM = SpinSystem.builder()
            .spin("A", Samples.C)
            .spin("B", Samples.C)
            .spin("H2", Samples.H)
            .spin("D", Isotope.named("2H"))
            .build();

    @ParameterizedTest
    @CsvSource({
        "13C.z, A.z + B.z",
        "2*(A.x - B.y)*D.z, 2*A.x*D.z - 2*B.y*D.z",
        "-(A.z - B.z), B.z − A.z",
        "A.p + A.m, 2*A.x",
        "A.x*A.x, .25",
        "A.p*A.m - A.m*A.p, 2e0*a.Z",
        "H2.z, 1H.z",
        "D.x*D.x + D.y*D.y + D.z*D.z, 2"
    })
    void equalExpressionsHaveEqualMatrices(String one, String other) {
        ComplexMatrix matrix = Operator.parse(one, SYSTEM).matrix(SYSTEM);
        assertThat(matrix.norm()).isGreaterThan(1);
        assertThat(matrix.minus(Operator.parse(other, SYSTEM).matrix(SYSTEM)).norm())
                .isLessThan(1e-13);
    }

    @ParameterizedTest
    @CsvSource({
        "A.z +, to its end",
        "(A.z, to its end",
        "A.z B.z, from 'B.z' on",
        "A.q, is not an operator",
        "D.c, no central transition",
        "Q.z, 'Q'"
    })
    void mistakesAreNamed(String text, String cause) {
        assertThatThrownBy(() -> Operator.parse(text, SYSTEM))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void expressionsThatWouldExplodeAreRefused() {
        assertThatThrownBy(() -> Operator.parse("(".repeat(50) + "A.z" + ")".repeat(50), SYSTEM))
                .hasMessageContaining("depth");
        assertThatThrownBy(() -> Operator.parse("13C.x*".repeat(25) + "1", SYSTEM))
                .hasMessageContaining("terms");
    }
}
