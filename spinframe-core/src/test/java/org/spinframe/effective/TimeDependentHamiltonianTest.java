package org.spinframe.effective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.effective.MatrixDistance.relative;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.spin.Component;

/** The theory of a Hamiltonian that the caller supplies. */
class TimeDependentHamiltonianTest {
    /** A rotating field over whole periods, outside NMR: H̄² = −(a²/2ω) σz/2 and nothing in first order. */
    @Test
    void anyHamiltonianHasTheSameTheory() {
        Function<Double, TimeDependentHamiltonian> rotating =
                size -> TimeDependentHamiltonian.of(6 * Math.PI, Component.X.matrix(2), time -> size * Math.cos(time))
                        .plus(Component.Y.matrix(2), time -> size * Math.sin(time));
        ComplexMatrix expected = Component.Z.matrix(2).times(-0.005);
        assertThat(rotating.apply(0.1).effective().get(0).norm()).isLessThan(1e-13);
        assertThat(relative(rotating.apply(0.1).effective().get(1), expected)).isLessThan(1e-10);
        assertThat(relative(rotating.apply(0.1).secondOrderFromSpectrum(1e-7), expected))
                .isLessThan(1e-6);
        assertThat(relative(
                        rotating.apply(0.1).spectrum(1),
                        Component.MINUS.matrix(2).times(0.05)))
                .isLessThan(1e-10);
        assertThat(rotating.apply(0.04).propagatorError(3)
                        / rotating.apply(0.02).propagatorError(3))
                .isCloseTo(16, within(1.0));
        TimeDependentHamiltonian jumping =
                TimeDependentHamiltonian.of(1, Component.X.matrix(2), time -> time < 0.3 ? 1 : 0);
        assertThatThrownBy(jumping::effective).hasMessageContaining("withEdges");
        assertThat(relative(
                        jumping.withEdges(0.3).effective().get(0),
                        Component.X.matrix(2).times(0.3)))
                .isLessThan(1e-13);
    }
}
