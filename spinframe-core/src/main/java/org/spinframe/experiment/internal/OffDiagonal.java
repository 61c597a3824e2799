package org.spinframe.experiment.internal;

import org.spinframe.spin.internal.ZeemanBasis;

/**
 * An operator of two spins that has no diagonal in the Zeeman basis. Each of its elements takes the first spin one level
 * down, and is real.
 */
public enum OffDiagonal {
    /** IxSx + IySy = (I⁺S⁻ + I⁻S⁺)/2, which swaps a quantum between like spins. */
    FLIP_FLOP;

    /** By how many levels the second spin goes down meanwhile; −1 for one level up. */
    public int secondStep() {
        return switch (this) {
            case FLIP_FLOP -> -1;
        };
    }

    /** Whether it leaves the total Iz of every isotope as it is. */
    public boolean conservesTotalM() {
        return switch (this) {
            case FLIP_FLOP -> true;
        };
    }

    /** The matrix element, given for each spin the first of the levels that it connects, counted from m = I. */
    public double element(ZeemanBasis basis, int first, int firstLevel, int second, int secondLevel) {
        return switch (this) {
            case FLIP_FLOP -> basis.ladder(first, firstLevel) * basis.ladder(second, secondLevel) / 2;
        };
    }

    /** The matrix C, row by row, for which it is Σ C_μν I_μ S_ν. */
    double[] couplingMatrix() {
        return switch (this) {
            case FLIP_FLOP -> new double[] {1, 0, 0, 0, 1, 0, 0, 0, 0};
        };
    }
}
