package org.spinframe.simulate.exact.model;

/**
 * Which columns of a propagator are computed. A signal needs only those on which the start operator acts, often half of
 * them or fewer.
 */
public enum CarriedColumns {
    /** Those that the signals need. */
    NEEDED,
    /** All, for a propagator that is used again. */
    FULL;

    public int of(SymmetryBlock block) {
        return this == FULL ? block.size() : block.columns.length;
    }

    /** The row in which the identity has its one, for a carried column. */
    public int row(SymmetryBlock block, int column) {
        return this == FULL ? column : block.columns[column];
    }
}
