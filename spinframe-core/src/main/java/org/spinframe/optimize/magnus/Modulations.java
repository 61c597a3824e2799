package org.spinframe.optimize.magnus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.Term;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.spin.Interaction;

/**
 * The structure of a Hamiltonian in the interaction frame, H(t) = Σ c_a x_p(t) P_p, and of its first two Magnus terms.
 *
 * <p>A modulation p is one Fourier function of one term, times one Pauli component P_p of that term's operator in the frame.
 * Its spatial coefficient c_a depends on the crystallite. The averaged Hamiltonian is then Σ z_e m_e P_e over "entries" e,
 * each a Pauli product with a monomial m: 1, c_a or c_a c_b. An entry's z is a sum of the means of the x_p and of their
 * double integrals, and knows no crystallite.
 */
final class Modulations {
    /**
     * One modulation.
     *
     * @param term its place among {@link #terms}
     * @param function its place in the motion's basis
     * @param component of the term's operator: the axis of one spin, or three times the first spin's plus the second's
     * @param coefficient its spatial coefficient's number, from 1
     * @param product its Pauli product
     */
    record Modulation(int term, int function, int component, int coefficient, int product) {}

    /**
     * A Pauli product with a monomial.
     *
     * @param product its code
     * @param lower the monomial's one coefficient, or 0 for none
     * @param upper its other, which is no lower, or 0 for none
     */
    record Entry(int product, int lower, int upper) {}

    /**
     * Two modulations that do not commute.
     *
     * @param first one
     * @param second the other, which comes later in the list
     * @param factor their commutator's
     * @param entry where their double integral adds to
     */
    record Pair(int first, int second, int factor, int entry) {}

    /** The terms that the frame does not follow. Their sizes and tensors stand for those of any point. */
    final List<Term> terms;

    final List<Modulation> modulations = new ArrayList<>();
    final List<Pair> pairs = new ArrayList<>();
    final List<Entry> entries = new ArrayList<>();

    /** The term and the function of each spatial coefficient, from 1. */
    final List<List<Integer>> coefficients = new ArrayList<>();

    private final Map<Entry, Integer> indices = new HashMap<>();

    Modulations(ParameterPool.Group group, SampleMotion motion) {
        Map<List<Object>, Term> distinct = new LinkedHashMap<>();
        group.points().stream()
                .flatMap(point -> point.terms().stream())
                .filter(term -> !isInFrame(term))
                .forEach(term -> distinct.putIfAbsent(kindOf(term), term));
        terms = List.copyOf(distinct.values());
        for (int index = 0; index < terms.size(); index++) {
            Term term = terms.get(index);
            MotionBasis basis = motion.basis(term.rank());
            for (int function = basis.averagesOut() ? 1 : 0; function < basis.size(); function++) {
                coefficients.add(List.of(index, function));
                for (int component = 0; component < (term.isPair() ? 9 : 3); component++) {
                    modulations.add(new Modulation(
                            index,
                            function,
                            component,
                            coefficients.size(),
                            term.isPair()
                                    ? PauliProducts.of(term.first(), component / 3)
                                            | PauliProducts.of(term.second(), component % 3)
                                    : PauliProducts.of(term.first(), component)));
                }
            }
        }
        // The first entries are those of the first order, in the modulations' order.
        modulations.forEach(each -> entry(each.product, 0, each.coefficient));
        for (int first = 0; first < modulations.size(); first++) {
            for (int second = first + 1; second < modulations.size(); second++) {
                Modulation one = modulations.get(first);
                Modulation other = modulations.get(second);
                int factor = PauliProducts.commutator(one.product, other.product);
                if (factor != 0) {
                    pairs.add(new Pair(
                            first,
                            second,
                            factor,
                            entry(one.product ^ other.product, one.coefficient, other.coefficient)));
                }
            }
        }
    }

    static boolean isInFrame(Term term) {
        return term.source() instanceof Interaction.Shift;
    }

    /** What makes a term the same one at another point of the ranges. */
    static List<Object> kindOf(Term term) {
        return List.of(term.source().kind(), term.first(), term.second());
    }

    /** An entry's index. It is added if it is new. */
    int entry(int product, int lower, int upper) {
        return indices.computeIfAbsent(new Entry(product, lower, upper), entry -> {
            entries.add(entry);
            return entries.size() - 1;
        });
    }
}
