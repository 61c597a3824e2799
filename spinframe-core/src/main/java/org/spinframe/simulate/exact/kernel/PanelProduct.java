package org.spinframe.simulate.exact.kernel;

import java.util.Arrays;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.RowSums;

/**
 * A complex matrix times a panel, which is some adjacent columns of another. It works a few rows at a time, and skips
 * the columns in which those rows are all zero. By Gauss's trick (the 3M method), the product of a + ib and x + iy
 * takes three real ones in place of four: with P = ax, Q = by and R = (a + b)(x + y), it is (P − Q) + i(R − P − Q).
 */
final class PanelProduct {
    private final double[][][] panel;
    private final double[][][] rows;
    private final double[][][] factors;
    private final double[][] spare;
    private final int length;

    PanelProduct(double[][] re, double[][] im) {
        length = re[0].length;
        double[][] sum = new double[re.length][];
        for (int row = 0; row < re.length; row++) {
            sum[row] = re[row].clone();
            Loops.add(sum[row], 1, im[row], length);
        }
        panel = new double[][][] {re, im, sum};
        rows = new double[3][re.length][];
        factors = new double[3][RowSums.GROUP][re.length];
        spare = new double[RowSums.GROUP][length];
    }

    /** Writes the product with a matrix, or with its adjoint, whose parts are given by panel, row and position. */
    void multiply(double[][][] matrixRe, double[][][] matrixIm, boolean adjoint, double[][] re, double[][] im) {
        for (int first = 0; first < re.length; first += RowSums.GROUP) {
            int sums = Math.min(RowSums.GROUP, re.length - first);
            int count = gather(matrixRe, matrixIm, adjoint, first, sums);
            RowSums.compute(Arrays.copyOfRange(re, first, first + sums), factors[0], sums, rows[0], count, length);
            RowSums.compute(spare, factors[1], sums, rows[1], count, length);
            RowSums.compute(Arrays.copyOfRange(im, first, first + sums), factors[2], sums, rows[2], count, length);
            for (int i = 0; i < sums; i++) {
                combine(re[first + i], im[first + i], spare[i]);
            }
        }
    }

    private int gather(double[][][] matrixRe, double[][][] matrixIm, boolean adjoint, int first, int sums) {
        int count = 0;
        for (int k = 0; k < rows[0].length; k++) {
            boolean any = false;
            for (int i = 0; i < sums; i++) {
                double a = adjoint ? ColumnKernel.at(matrixRe, k, first + i) : ColumnKernel.at(matrixRe, first + i, k);
                double b = adjoint ? -ColumnKernel.at(matrixIm, k, first + i) : ColumnKernel.at(matrixIm, first + i, k);
                factors[0][i][count] = a;
                factors[1][i][count] = b;
                factors[2][i][count] = a + b;
                any |= a != 0 || b != 0;
            }
            for (int part = 0; part < 3; part++) {
                rows[part][count] = panel[part][k];
            }
            count += any ? 1 : 0;
        }
        return count;
    }

    private static void combine(double[] p, double[] r, double[] q) {
        for (int i = 0; i < p.length; i++) {
            double one = p[i];
            double other = q[i];
            p[i] = one - other;
            r[i] -= one + other;
        }
    }
}
