package org.spinframe.optimize;

import java.util.Optional;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Operator;

/**
 * One term of a wanted effective Hamiltonian: a coefficient times an operator Q, plus the adjoint of that unless both are
 * Hermitian already.
 *
 * @param operator Q
 * @param size in Hz; or with a source, the factor on the source's Fourier component
 * @param source the interaction that the term is recoupled from; without one it is the same in every crystallite
 */
public record WantedTerm(Operator operator, Complex size, Optional<Source> source) {
    /**
     * One Fourier component of an interaction under spinning: the coefficient of e^(imω_r t) in b G(t), δ G(t) or J, with
     * t counted from the cycle's start.
     *
     * @param kind as {@code Interaction.kind} names it. It is the interaction of that kind among the spins of Q.
     * @param harmonic m, from −2 to 2
     */
    public record Source(String kind, int harmonic) {
        public Source {
            Checks.count("the harmonic", harmonic, -2, 2);
        }
    }

    public WantedTerm {
        Checks.finite("the term's size", size.abs());
    }
}
