package org.spinframe.simulate.exact.kernel;

import java.util.Arrays;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.CarriedColumns;
import org.spinframe.simulate.exact.model.FourierCoefficients;
import org.spinframe.simulate.exact.model.Readout;
import org.spinframe.simulate.exact.model.SymmetryBlock;
import org.spinframe.simulate.exact.model.TwoLevelTerm;

/**
 * Propagator arithmetic for Hamiltonians with small blocks. Many crystallites and scan points are propagated side by
 * side, each in a lane: every matrix element is an array with one entry for each. So every loop is long, and vectorises
 * however small the matrices are.
 */
public final class LaneKernel implements PropagatorKernel {
    private final BlockStructure structure;
    private final FourierCoefficients coefficients;
    private final int lanes;
    private final double[] angle;
    private final double[][] rowCos;
    private final double[][] rowSin;
    private final double[][] rotationCos;
    private final double[][] rotationSin;

    /** For each of a factor's two-level terms, whose sines and cosines it uses: its own, or those of an equal one before it. */
    private final int[] source;

    private final double[] scaleBounds;

    public LaneKernel(BlockStructure structure, FourierCoefficients coefficients) {
        this.structure = structure;
        this.coefficients = coefficients;
        lanes = coefficients.lanes;
        angle = new double[lanes];
        rowCos = new double[structure.largestBlock()][lanes];
        rowSin = new double[structure.largestBlock()][lanes];
        source = new int[2 * structure.twoLevelTerms.size()];
        rotationCos = new double[source.length][lanes];
        rotationSin = new double[source.length][lanes];
        scaleBounds = new double[coefficients.scales.length];
        Arrays.setAll(scaleBounds, channel -> Arrays.stream(coefficients.scales[channel])
                .map(Math::abs)
                .max()
                .orElse(0));
    }

    @Override
    public PropagatorBatch allocate(CarriedColumns carried) {
        double[][][][] re = new double[structure.blocks.size()][][][];
        double[][][][] im = new double[re.length][][][];
        for (int index = 0; index < re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            re[index] = new double[carried.of(block)][block.size()][lanes];
            im[index] = new double[carried.of(block)][block.size()][lanes];
        }
        return new PropagatorBatch(carried, re, im);
    }

    @Override
    public void setIdentity(PropagatorBatch batch) {
        batch.clear();
        for (int index = 0; index < batch.re.length; index++) {
            for (int column = 0; column < batch.re[index].length; column++) {
                Arrays.fill(batch.re[index][column][batch.carried.row(structure.blocks.get(index), column)], 1);
            }
        }
    }

    @Override
    public void apply(SplitFactor factor, PropagatorBatch batch) {
        prepareRotations(factor);
        double bound = FourierCoefficients.bound(coefficients.diagonalBound, factor.integrals);
        for (int index = 0; index < batch.re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            for (int row = 0; row < block.size(); row++) {
                double phase = block.phase(factor.turns, row);
                Loops.combine(angle, phase, factor.integrals, coefficients.diagonal[index][row], lanes);
                Loops.cosSin(angle, bound + Math.abs(phase), rowCos[row], rowSin[row], lanes);
            }
            // A column at a time, so that it stays in the first-level cache through all the factor's passes.
            for (int column = 0; column < batch.re[index].length; column++) {
                applyToColumn(factor, block, batch.re[index][column], batch.im[index][column]);
            }
        }
    }

    private void prepareRotations(SplitFactor factor) {
        for (int k = 0; k < factor.count; k++) {
            TwoLevelTerm twoLevelTerm = structure.twoLevelTerms.get(factor.twoLevelTerms[k]);
            double weight = factor.weights[k];
            source[k] = k;
            if (!twoLevelTerm.isRf()) {
                Loops.combine(angle, 0, factor.instant, coefficients.coupling[twoLevelTerm.pair()], lanes);
                Loops.affine(angle, 0, weight, angle, lanes);
                double bound =
                        FourierCoefficients.bound(coefficients.couplingBound[twoLevelTerm.pair()], factor.instant);
                Loops.cosSin(angle, bound * Math.abs(weight), rotationCos[k], rotationSin[k], lanes);
            } else if (k > 0
                    && weight == factor.weights[k - 1]
                    && structure.twoLevelTerms.get(factor.twoLevelTerms[k - 1]).channel() == twoLevelTerm.channel()) {
                source[k] = source[k - 1];
            } else if (coefficients.sameScale[twoLevelTerm.channel()]) {
                double shared = weight * coefficients.scales[twoLevelTerm.channel()][0];
                Arrays.fill(rotationCos[k], Math.cos(shared));
                Arrays.fill(rotationSin[k], Math.sin(shared));
            } else {
                Loops.affine(angle, 0, weight, coefficients.scales[twoLevelTerm.channel()], lanes);
                Loops.cosSin(
                        angle,
                        scaleBounds[twoLevelTerm.channel()] * Math.abs(weight),
                        rotationCos[k],
                        rotationSin[k],
                        lanes);
            }
        }
    }

    /** exp(−iθσx) mixes the real part of each row with the imaginary part of the other: two real plane rotations. */
    private void applyToColumn(SplitFactor factor, SymmetryBlock block, double[][] re, double[][] im) {
        for (int row = 0; row < re.length; row++) {
            Loops.turn(re[row], im[row], rowCos[row], rowSin[row], lanes);
        }
        for (int k = 0; k < factor.count; k++) {
            int[] rows = block.transitions[factor.twoLevelTerms[k]];
            double[] cos = rotationCos[source[k]];
            double[] sin = rotationSin[source[k]];
            for (int i = 0; i < rows.length; i++) {
                Loops.turn(re[rows[i]], im[rows[i ^ 1]], cos, sin, lanes);
            }
        }
    }

    @Override
    public void copy(PropagatorBatch matrix, PropagatorBatch target) {
        for (int index = 0; index < target.re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            for (int column = 0; column < target.re[index].length; column++) {
                int from = target.carried.row(block, column);
                for (int row = 0; row < block.size(); row++) {
                    System.arraycopy(matrix.re[index][from][row], 0, target.re[index][column][row], 0, lanes);
                    System.arraycopy(matrix.im[index][from][row], 0, target.im[index][column][row], 0, lanes);
                }
            }
        }
    }

    @Override
    public void multiply(PropagatorBatch matrix, PropagatorBatch state, PropagatorBatch target) {
        product(matrix, false, state, target);
    }

    @Override
    public void multiplyAdjoint(PropagatorBatch matrix, PropagatorBatch state, PropagatorBatch target) {
        product(matrix, true, state, target);
    }

    private void product(PropagatorBatch matrix, boolean adjoint, PropagatorBatch state, PropagatorBatch target) {
        for (int index = 0; index < state.re.length; index++) {
            double[][][] aRe = matrix.re[index];
            double[][][] aIm = matrix.im[index];
            for (int column = 0; column < state.re[index].length; column++) {
                double[][] bRe = state.re[index][column];
                double[][] bIm = state.im[index][column];
                for (int row = 0; row < bRe.length; row++) {
                    double[] re = target.re[index][column][row];
                    double[] im = target.im[index][column][row];
                    Arrays.fill(re, 0);
                    Arrays.fill(im, 0);
                    for (int k = 0; k < bRe.length; k++) {
                        if (adjoint) {
                            Loops.addConjugateProduct(re, im, aRe[row][k], aIm[row][k], bRe[k], bIm[k], lanes);
                        } else {
                            Loops.addProduct(re, im, aRe[k][row], aIm[k][row], bRe[k], bIm[k], lanes);
                        }
                    }
                }
            }
        }
    }

    /** Works a row of U ρ at a time, in the arrays that otherwise hold the diagonal's sines and cosines. */
    @Override
    public void read(PropagatorBatch state, double[][] signals) {
        double[] sumRe = new double[lanes];
        double[] sumIm = new double[lanes];
        for (Readout.Pair pair : structure.readout.pairs) {
            double[][][] leftRe = state.re[pair.left()];
            double[][][] leftIm = state.im[pair.left()];
            double[][][] rightRe = state.re[pair.right()];
            double[][][] rightIm = state.im[pair.right()];
            int row = -1;
            for (Readout.Element seen : pair.detected()) {
                if (seen.left() != row) {
                    row = seen.left();
                    for (int column = 0; column < rightRe.length; column++) {
                        Arrays.fill(rowCos[column], 0);
                        Arrays.fill(rowSin[column], 0);
                    }
                    for (Readout.Element start : pair.start()) {
                        Loops.addMultiple(
                                rowCos[start.right()],
                                rowSin[start.right()],
                                start.re(),
                                start.im(),
                                leftRe[start.left()][row],
                                leftIm[start.left()][row],
                                lanes);
                    }
                }
                Arrays.fill(sumRe, 0);
                Arrays.fill(sumIm, 0);
                for (int column = 0; column < rightRe.length; column++) {
                    Loops.addConjugateProduct(
                            sumRe,
                            sumIm,
                            rightRe[column][seen.right()],
                            rightIm[column][seen.right()],
                            rowCos[column],
                            rowSin[column],
                            lanes);
                }
                Loops.addMultiple(
                        signals[2 * seen.detect()],
                        signals[2 * seen.detect() + 1],
                        seen.re(),
                        seen.im(),
                        sumRe,
                        sumIm,
                        lanes);
            }
        }
    }
}
