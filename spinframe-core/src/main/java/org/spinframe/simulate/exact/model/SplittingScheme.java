package org.spinframe.simulate.exact.model;

/**
 * The coefficients of a split-operator method. A time step is a symmetric composition of a first-order split step and
 * its adjoint, and these are the fractions of the step that they take in turn.
 */
public enum SplittingScheme {
    /** Strang's splitting. */
    SECOND_ORDER(0.5),

    /**
     * The six-stage method of S. Blanes and P. C. Moan, J. Comput. Appl. Math. 142, 313 (2002). Its error is far below
     * that of the three-stage one at equal cost.
     */
    FOURTH_ORDER(
            0.0792036964311957,
            0.1303114101821663,
            0.22286149586760773,
            -0.36671326904742574,
            0.32464818868970624,
            0.10968847787674973);

    @SuppressWarnings("ImmutableEnumChecker") // private and never written
    private final double[] firstHalf;

    SplittingScheme(double... firstHalf) {
        this.firstHalf = firstHalf;
    }

    public int stages() {
        return firstHalf.length;
    }

    /** Fraction 0 … 2 · stages − 1. */
    public double fraction(int index) {
        return firstHalf[Math.min(index, 2 * firstHalf.length - 1 - index)];
    }
}
