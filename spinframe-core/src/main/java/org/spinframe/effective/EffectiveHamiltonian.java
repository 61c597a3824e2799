package org.spinframe.effective;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

/** An effective Hamiltonian as product operators, order by order: of one crystallite, or as root mean squares. */
public interface EffectiveHamiltonian {
    /** The highest order that it holds. */
    int order();

    /** One order's terms, strongest first. Those that are rounding alone are left out. */
    List<EffectiveTerm> terms(int order);

    /** One order's ‖H̄‖_F / (2π √dim). */
    double normHz(int order);

    /**
     * The sum of all orders in rad/s, in the interaction frame.
     *
     * @throws InvalidInputException over a powder, or for more than 2048 states
     */
    ComplexMatrix matrix();

    /** The strongest terms of all orders. */
    default List<EffectiveTerm> strongest(int count) {
        return IntStream.rangeClosed(1, order())
                .mapToObj(this::terms)
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(EffectiveTerm::sizeHz).reversed())
                .limit(count)
                .toList();
    }

    /** A view with only the terms that act on the spin with this name. Its norms and its matrix remain those of all terms. */
    default EffectiveHamiltonian involving(String spin) {
        EffectiveHamiltonian whole = this;
        return new EffectiveHamiltonian() {
            @Override
            public int order() {
                return whole.order();
            }

            @Override
            public List<EffectiveTerm> terms(int order) {
                return whole.terms(order).stream()
                        .filter(term -> term.involves(spin))
                        .toList();
            }

            @Override
            public double normHz(int order) {
                return whole.normHz(order);
            }

            @Override
            public ComplexMatrix matrix() {
                return whole.matrix();
            }
        };
    }

    /** The coefficient of the term with a label in one order; zero if there is none. */
    default Complex valueHz(int order, String label) {
        return terms(order).stream()
                .filter(term -> term.label().equals(label))
                .map(EffectiveTerm::valueHz)
                .findFirst()
                .orElse(Complex.ZERO);
    }
}
