package org.spinframe.simulate.exact.model;

import java.util.Arrays;
import org.spinframe.experiment.internal.SpatialFunction;
import org.spinframe.experiment.internal.Term;

/**
 * The Hamiltonians without rf of a batch of crystallites, as Fourier series in the sample's motion (see {@link
 * SpatialFunction}), in rad/s. The last index is always the lane: one crystallite of one variant of the Hamiltonian.
 */
public final class FourierCoefficients {
    public final int lanes;

    /** The diagonal, by block, row and member of the series. */
    public final double[][][][] diagonal;

    /** The coefficient of each off-diagonal operator, by operator and member of the series. */
    public final double[][][] coupling;

    /** The factor on the amplitude, by channel. */
    public final double[][] scales;

    /** For each channel, whether all lanes have the same factor. */
    public final boolean[] sameScale;

    /** For each member of the series, bounds on its size over all rows, and over all lanes of each pair. */
    public final double[] diagonalBound;

    public final double[][] couplingBound;

    /** Takes each lane's variant and the matrix of its crystallite. */
    public FourierCoefficients(Ensemble ensemble, HamiltonianVariant[] variants, double[][] crystallites) {
        BlockStructure structure = ensemble.structure;
        lanes = variants.length;
        int members = ensemble.basis.size();
        diagonal = new double[structure.blocks.size()][][][];
        Arrays.setAll(diagonal, block -> new double[structure.blocks.get(block).size()][members][lanes]);
        coupling = new double[structure.pairs.size()][members][lanes];
        scales = new double[structure.totalSpin.length][lanes];
        for (int from = 0, to = 0; from < lanes; from = to) {
            while (to < lanes && variants[to] == variants[from]) {
                to++;
            }
            add(structure, variants[from], crystallites, from, to);
        }
        sameScale = new boolean[scales.length];
        for (int channel = 0; channel < scales.length; channel++) {
            double first = scales[channel][0];
            sameScale[channel] = Arrays.stream(scales[channel]).allMatch(scale -> scale == first);
        }
        diagonalBound = new double[members];
        for (double[][][] block : diagonal) {
            for (double[][] row : block) {
                raise(diagonalBound, row);
            }
        }
        couplingBound = new double[coupling.length][members];
        for (int pair = 0; pair < coupling.length; pair++) {
            raise(couplingBound[pair], coupling[pair]);
        }
    }

    private void add(BlockStructure structure, HamiltonianVariant variant, double[][] crystallites, int from, int to) {
        for (int channel = 0; channel < scales.length; channel++) {
            Arrays.fill(scales[channel], from, to, variant.scales[channel]);
        }
        for (int index = 0; index < variant.terms.size(); index++) {
            Term term = variant.terms.get(index);
            double[][] series = variant.functions[index].series(crystallites, from, to);
            for (int block = 0; block < diagonal.length; block++) {
                int[] states = structure.blocks.get(block).states;
                for (int row = 0; row < states.length; row++) {
                    add(diagonal[block][row], term.diagonal(structure.basis, states[row]), series, from, to);
                }
            }
            for (PairOperator operator : PairOperator.in(term)) {
                add(
                        coupling[structure.pairs.indexOf(operator)],
                        term.part().factorOf(operator.kind()),
                        series,
                        from,
                        to);
            }
        }
    }

    private static void add(double[][] sum, double factor, double[][] series, int from, int to) {
        for (int member = 0; member < series.length; member++) {
            double[] target = sum[member];
            double[] source = series[member];
            for (int lane = from; lane < to; lane++) {
                target[lane] += factor * source[lane];
            }
        }
    }

    private static void raise(double[] bounds, double[][] series) {
        for (int member = 0; member < bounds.length; member++) {
            double bound = bounds[member];
            for (double value : series[member]) {
                if (Math.abs(value) > bound) {
                    bound = Math.abs(value);
                }
            }
            bounds[member] = bound;
        }
    }

    /** A bound on Σ weights · series, given bounds on the series' members. */
    public static double bound(double[] bounds, double[] weights) {
        double sum = 0;
        for (int member = 0; member < bounds.length; member++) {
            sum += bounds[member] * Math.abs(weights[member]);
        }
        return sum;
    }
}
