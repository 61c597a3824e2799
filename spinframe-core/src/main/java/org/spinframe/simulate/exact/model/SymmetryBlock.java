package org.spinframe.simulate.exact.model;

/**
 * Zeeman product states that the Hamiltonian connects with each other and with no others, so that the propagator is
 * block-diagonal in them. Rows count the block's states from 0.
 */
public final class SymmetryBlock {
    /** Each row's state in the whole basis. */
    public final int[] states;

    /** The rows whose columns of the propagator the signals need. */
    public final int[] columns;

    /** For each two-level term, the rows that it connects, in pairs. */
    public final int[][] transitions;

    /** For each channel and row, the total m of that channel's spins. */
    final double[][] totalM;

    SymmetryBlock(int[] states, int[] columns, int[][] transitions, double[][] totalM) {
        this.states = states;
        this.columns = columns;
        this.transitions = transitions;
        this.totalM = totalM;
    }

    public int size() {
        return states.length;
    }

    public boolean sameTotalM(int row, int other) {
        boolean same = true;
        for (double[] m : totalM) {
            same &= m[row] == m[other];
        }
        return same;
    }

    /** The angle by which turns about z, one for each channel, advance a row's phase. */
    public double phase(double[] turns, int row) {
        double angle = 0;
        for (int channel = 0; channel < turns.length; channel++) {
            angle += turns[channel] * totalM[channel][row];
        }
        return angle;
    }
}
