package org.spinframe.formats.simpson.internal;

import org.spinframe.spin.Isotope;

/** Where the magnetogyric ratios of SIMPSON 4.2.3 depart from IUPAC's, which Spinframe uses. */
public final class SimpsonIsotopes {
    private SimpsonIsotopes() {}

    /** SIMPSON's γ over Spinframe's: 1 for all but three isotopes, and −1 for ⁹Be. */
    public static double gammaRatio(Isotope isotope) {
        return switch (isotope.name()) {
            case "9Be" -> -1;
            case "135Ba" -> 2.6575e7 / isotope.gamma();
            case "209Bi" -> 4.5444e7 / isotope.gamma();
            default -> 1;
        };
    }
}
