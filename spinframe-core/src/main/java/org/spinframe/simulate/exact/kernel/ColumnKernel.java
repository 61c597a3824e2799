package org.spinframe.simulate.exact.kernel;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.CarriedColumns;
import org.spinframe.simulate.exact.model.FourierCoefficients;
import org.spinframe.simulate.exact.model.Readout;
import org.spinframe.simulate.exact.model.SymmetryBlock;
import org.spinframe.simulate.exact.model.TwoLevelTerm;

/**
 * Propagator arithmetic for Hamiltonians with large blocks. It takes one crystallite, and cuts each block of the
 * propagator into panels of adjacent columns. Loops run along a panel's rows, and panels run on separate threads.
 */
public final class ColumnKernel implements PropagatorKernel {
    /** Columns in a panel: long enough for vector loops, and few enough for the second-level cache. */
    public static final int PANEL = 256;

    private final BlockStructure structure;
    private final FourierCoefficients coefficients;
    private final double[] rotationCos;
    private final double[] rotationSin;

    public ColumnKernel(BlockStructure structure, FourierCoefficients coefficients) {
        this.structure = structure;
        this.coefficients = coefficients;
        rotationCos = new double[2 * structure.twoLevelTerms.size()];
        rotationSin = new double[rotationCos.length];
    }

    @Override
    public PropagatorBatch allocate(CarriedColumns carried) {
        return new PropagatorBatch(carried, panels(carried), panels(carried));
    }

    private double[][][][] panels(CarriedColumns carried) {
        double[][][][] parts = new double[structure.blocks.size()][][][];
        for (int index = 0; index < parts.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            int columns = carried.of(block);
            parts[index] = new double[(columns + PANEL - 1) / PANEL][][];
            Arrays.setAll(parts[index], panel -> new double[block.size()][Math.min(PANEL, columns - panel * PANEL)]);
        }
        return parts;
    }

    @Override
    public void setIdentity(PropagatorBatch batch) {
        batch.clear();
        for (int index = 0; index < batch.re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            for (int column = 0; column < batch.carried.of(block); column++) {
                batch.re[index][column / PANEL][batch.carried.row(block, column)][column % PANEL] = 1;
            }
        }
    }

    @Override
    public void apply(SplitFactor factor, PropagatorBatch batch) {
        for (int k = 0; k < factor.count; k++) {
            TwoLevelTerm twoLevelTerm = structure.twoLevelTerms.get(factor.twoLevelTerms[k]);
            double angle = factor.weights[k]
                    * (twoLevelTerm.isRf()
                            ? coefficients.scales[twoLevelTerm.channel()][0]
                            : sum(coefficients.coupling[twoLevelTerm.pair()], factor.instant));
            rotationCos[k] = Math.cos(angle);
            rotationSin[k] = Math.sin(angle);
            batch.banded &= twoLevelTerm.conservesTotalM();
        }
        for (int index = 0; index < batch.re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            double[] cos = new double[block.size()];
            double[] sin = new double[block.size()];
            for (int row = 0; row < cos.length; row++) {
                double angle =
                        block.phase(factor.turns, row) + sum(coefficients.diagonal[index][row], factor.integrals);
                cos[row] = Math.cos(angle);
                sin[row] = Math.sin(angle);
            }
            double[][][] re = batch.re[index];
            double[][][] im = batch.im[index];
            forEachPanel(
                    re.length,
                    panel -> applyToPanel(factor, block, cos, sin, re[panel], im[panel], extents(block, batch, panel)));
        }
    }

    private static void forEachPanel(int panels, IntConsumer action) {
        if (panels == 1) {
            action.accept(0);
        } else {
            Parallel.forEach(panels, action);
        }
    }

    /** For each row, where its elements that may not be zero begin and end in a panel. */
    private static int[] extents(SymmetryBlock block, PropagatorBatch batch, int panel) {
        int first = panel * PANEL;
        int length = Math.min(PANEL, batch.carried.of(block) - first);
        int[] extents = new int[2 * block.size()];
        int to = 0;
        for (int start = 0, end = 0; start < block.size(); start = end) {
            while (end < block.size() && (!batch.banded || block.sameTotalM(start, end))) {
                end++;
            }
            int from = to;
            while (to < length && batch.carried.row(block, first + to) < end) {
                to++;
            }
            for (int row = start; row < end; row++) {
                extents[2 * row] = from;
                extents[2 * row + 1] = to;
            }
        }
        return extents;
    }

    private void applyToPanel(
            SplitFactor factor,
            SymmetryBlock block,
            double[] cos,
            double[] sin,
            double[][] re,
            double[][] im,
            int[] extents) {
        for (int row = 0; row < re.length; row++) {
            Loops.turn(re[row], im[row], cos[row], sin[row], extents[2 * row], extents[2 * row + 1]);
        }
        for (int k = 0; k < factor.count; k++) {
            int[] rows = block.transitions[factor.twoLevelTerms[k]];
            for (int i = 0; i < rows.length; i++) {
                int row = rows[i];
                Loops.turn(
                        re[row],
                        im[rows[i ^ 1]],
                        rotationCos[k],
                        rotationSin[k],
                        extents[2 * row],
                        extents[2 * row + 1]);
            }
        }
    }

    private static double sum(double[][] series, double[] weights) {
        double sum = 0;
        for (int harmonic = 0; harmonic < series.length; harmonic++) {
            sum += series[harmonic][0] * weights[harmonic];
        }
        return sum;
    }

    static double at(double[][][] part, int row, int column) {
        return part[column / PANEL][row][column % PANEL];
    }

    @Override
    public void copy(PropagatorBatch matrix, PropagatorBatch target) {
        for (int index = 0; index < target.re.length; index++) {
            SymmetryBlock block = structure.blocks.get(index);
            for (int row = 0; row < block.size(); row++) {
                for (int column = 0; column < target.carried.of(block); column++) {
                    int from = target.carried.row(block, column);
                    target.re[index][column / PANEL][row][column % PANEL] = at(matrix.re[index], row, from);
                    target.im[index][column / PANEL][row][column % PANEL] = at(matrix.im[index], row, from);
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
            int block = index;
            forEachPanel(
                    state.re[block].length, panel -> new PanelProduct(state.re[block][panel], state.im[block][panel])
                            .multiply(
                                    matrix.re[block],
                                    matrix.im[block],
                                    adjoint,
                                    target.re[block][panel],
                                    target.im[block][panel]));
        }
    }

    @Override
    public void read(PropagatorBatch state, double[][] signals) {
        for (Readout.Pair pair : structure.readout.pairs) {
            int columns = structure.blocks.get(pair.right()).columns.length;
            double[] rowRe = new double[columns];
            double[] rowIm = new double[columns];
            int row = -1;
            for (Readout.Element seen : pair.detected()) {
                if (seen.left() != row) {
                    row = seen.left();
                    Arrays.fill(rowRe, 0);
                    Arrays.fill(rowIm, 0);
                    for (Readout.Element start : pair.start()) {
                        double re = at(state.re[pair.left()], row, start.left());
                        double im = at(state.im[pair.left()], row, start.left());
                        rowRe[start.right()] += re * start.re() - im * start.im();
                        rowIm[start.right()] += re * start.im() + im * start.re();
                    }
                }
                double sumRe = 0;
                double sumIm = 0;
                for (int column = 0; column < columns; column++) {
                    double re = at(state.re[pair.right()], seen.right(), column);
                    double im = at(state.im[pair.right()], seen.right(), column);
                    sumRe += re * rowRe[column] + im * rowIm[column];
                    sumIm += re * rowIm[column] - im * rowRe[column];
                }
                signals[2 * seen.detect()][0] += seen.re() * sumRe - seen.im() * sumIm;
                signals[2 * seen.detect() + 1][0] += seen.re() * sumIm + seen.im() * sumRe;
            }
        }
    }
}
