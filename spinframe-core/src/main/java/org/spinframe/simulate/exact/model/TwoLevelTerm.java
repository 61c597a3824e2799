package org.spinframe.simulate.exact.model;

import org.spinframe.spin.internal.ZeemanBasis;

/**
 * A part of the Hamiltonian made of two-level transitions that share no state, so that its exponential is one plane
 * rotation for each: one transition of one spin under rf along x, or one flip-flop of two like spins.
 *
 * @param channel the rf channel, or −1 for a flip-flop
 * @param pair the flip-flop's index among the coupled like pairs, or −1 for rf
 * @param first the spin whose m falls
 * @param firstLevel the level that it falls from
 * @param second the spin whose m rises, or −1
 * @param secondLevel the level that it rises to
 * @param element the matrix element, for a unit amplitude or a unit factor of IxSx + IySy
 */
public record TwoLevelTerm(
        int channel, int pair, int first, int firstLevel, int second, int secondLevel, double element) {
    public boolean isRf() {
        return channel >= 0;
    }

    /** The state that this two-level term takes a state to, or −1. Each transition is found from one of its ends only. */
    int partner(ZeemanBasis basis, int state) {
        if (basis.level(state, first) != firstLevel) {
            return -1;
        }
        if (isRf()) {
            return state + basis.stride(first);
        }
        return basis.level(state, second) == secondLevel + 1 ? state + basis.stride(first) - basis.stride(second) : -1;
    }

    /** Whether they act on different spins, and so commute. */
    public boolean isApartFrom(TwoLevelTerm other) {
        return !other.touches(first) && (second < 0 || !other.touches(second));
    }

    private boolean touches(int spin) {
        return first == spin || second == spin;
    }
}
