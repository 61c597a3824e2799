package org.spinframe.effective;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.Isotope;

/**
 * One product operator of an effective Hamiltonian.
 *
 * @param order the order that it belongs to
 * @param label the operator, such as {@code CA.x*CO.y}: a plain product, spins in their order, with no factor of 2
 * @param valueHz its coefficient in H̄/2π; over a powder, the root mean square of that coefficient's size
 * @param coherenceOrders for each isotope that takes part; empty in the Cartesian basis
 * @param sources what it is made of, strongest first
 */
public record EffectiveTerm(
        int order, String label, Complex valueHz, Map<Isotope, Integer> coherenceOrders, List<Source> sources) {
    /**
     * The part of a term that some interactions make.
     *
     * @param description such as "dipolar CA–CO × dipolar CA–H1"
     * @param valueHz that part of the coefficient, or its root mean square over a powder
     */
    public record Source(String description, Complex valueHz) {}

    public EffectiveTerm {
        coherenceOrders = Collections.unmodifiableMap(new LinkedHashMap<>(coherenceOrders));
        sources = List.copyOf(sources);
    }

    /** Whether the spin with this name has a factor in the operator. */
    public boolean involves(String spin) {
        return ("*" + label).contains("*" + spin + ".");
    }

    /** The size of the coefficient. */
    public double sizeHz() {
        return valueHz.abs();
    }

    @Override
    public String toString() {
        String imaginary =
                valueHz.im() == 0 ? "" : (valueHz.im() < 0 ? " - " : " + ") + Text.number(Math.abs(valueHz.im())) + "i";
        return label + "  " + Text.number(valueHz.re()) + imaginary + " Hz  (order " + order
                + (sources.isEmpty() ? "" : ", " + sources.get(0).description()) + ")";
    }
}
