package org.spinframe.simulate.exact.kernel;

import java.util.Arrays;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.simulate.exact.model.BlockStructure;

/**
 * One factor of a split-operator step: the exponential of the Hamiltonian's diagonal, followed by those of some
 * two-level terms, which are plane rotations. It says for how long each acts, and knows no crystallite. One instance is
 * filled again and again.
 */
public final class SplitFactor {
    /** The integrals of the {@link MotionBasis}' functions over the time for which the diagonal acts. */
    final double[] integrals;

    /** The angle about z for each channel, which goes with the diagonal. */
    final double[] turns;

    /** Those functions' values at the instant at which the two-level terms act. */
    final double[] instant;

    /** The two-level terms in the order in which they act. */
    final int[] twoLevelTerms;

    /** Each one's time multiplied by its matrix element, and for rf by the ensemble's amplitude too. */
    final double[] weights;

    int count;

    SplitFactor(BlockStructure structure, MotionBasis basis) {
        integrals = new double[basis.size()];
        instant = new double[basis.size()];
        turns = new double[structure.totalSpin.length];
        twoLevelTerms = new int[2 * structure.twoLevelTerms.size()];
        weights = new double[twoLevelTerms.length];
    }

    void add(int twoLevelTerm, double weight) {
        twoLevelTerms[count] = twoLevelTerm;
        weights[count++] = weight;
    }

    boolean isEmpty() {
        boolean empty = count == 0 && integrals[0] == 0;
        for (double turn : turns) {
            empty &= turn == 0;
        }
        return empty;
    }

    void clear() {
        Arrays.fill(integrals, 0);
        Arrays.fill(turns, 0);
        count = 0;
    }
}
