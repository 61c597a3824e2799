package org.spinframe.formats.simpson;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Component;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/** Operators in SIMPSON's notation, such as {@code 2*I1x*I2y-I1z}. */
final class OperatorText {
    /** SIMPSON copies an operator, unchecked, into a buffer of so many characters and a terminator. */
    static final int MAX_START = 255;

    static final int MAX_DETECT = 127;

    private OperatorText() {}

    /** Operators that add up to this one, none longer than SIMPSON can hold. */
    static List<String> parts(Operator operator, SpinSystem system, int maxLength) {
        List<String> parts = new ArrayList<>();
        String part = "";
        for (Operator.Product product : operator.products()) {
            String term = term(product, system);
            if (term.length() > maxLength) {
                throw new InvalidInputException(
                        "a product in the operator " + Numbers.shortened(operator.label()) + " takes " + term.length()
                                + " characters, and SIMPSON holds " + maxLength,
                        "Use fewer factors");
            }
            String longer = part + (part.isEmpty() || term.startsWith("-") ? "" : "+") + term;
            if (longer.length() > maxLength) {
                parts.add(part);
                longer = term;
            }
            part = longer;
        }
        parts.add(part.isEmpty() ? "0" : part);
        return parts;
    }

    private static String term(Operator.Product product, SpinSystem system) {
        double coefficient = product.coefficient();
        List<String> factors = new ArrayList<>();
        for (Operator.Factor factor : product.factors()) {
            String spin = "I" + (factor.spin() + 1);
            int levels = system.isotope(factor.spin()).levels();
            if (levels == 2 && factor.component() == Component.CENTRAL_PLUS) {
                // A spin ½ is all central transition, and SIMPSON refuses its Ic.
                factors.add(spin + "p");
            } else if (levels == 2 && factor.component() == Component.CENTRAL_Z) {
                factors.add(spin + "z");
            } else if (factor.component() == Component.CENTRAL_Z) {
                // [Ic, I⁻] = 2 (I + ½)² times the central transition's Iz.
                factors.add("(" + spin + "c*" + spin + "m-" + spin + "m*" + spin + "c)");
                coefficient /= levels * levels / 2.0;
            } else {
                factors.add(spin + factor.component().letter());
            }
        }
        if (Math.abs(coefficient) != 1 || factors.isEmpty()) {
            factors.add(0, Numbers.exact(Math.abs(coefficient)));
        }
        return (coefficient < 0 ? "-" : "") + String.join("*", factors);
    }
}
