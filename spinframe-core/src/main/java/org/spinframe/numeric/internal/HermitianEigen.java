package org.spinframe.numeric.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

/** The eigenvalues, in rising order, and orthonormal eigenvectors of a matrix' Hermitian part, degenerate ones included. */
public final class HermitianEigen {
    private final double[] values;
    private final ComplexMatrix vectors;

    /**
     * The real matrix [[A, −B], [B, A]] has each eigenvalue of A + iB twice. Of its eigenvectors, those are kept that have
     * the most left after the complex projections on the ones before.
     */
    public HermitianEigen(ComplexMatrix matrix) {
        int n = matrix.size();
        double scale = Math.max(matrix.norm(), Double.MIN_NORMAL);
        double[][] real = new double[2 * n][2 * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                Complex value =
                        matrix.get(i, j).plus(matrix.get(j, i).conjugate()).times(0.5 / scale);
                // The shift keeps every eigenvalue away from 0, where the library's iteration can stall.
                real[i][j] = value.re() + (i == j ? 2 : 0);
                real[n + i][n + j] = real[i][j];
                real[n + i][j] = value.im();
                real[i][n + j] = -value.im();
            }
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(real, false));
        double[][] left = eigen.getVT().getData();
        double[] all = eigen.getEigenvalues();
        Map<Integer, double[]> kept = new HashMap<>();
        while (kept.size() < n) {
            int best = IntStream.range(0, 2 * n)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> squares(left[i])))
                    .orElseThrow();
            double norm = Math.sqrt(squares(left[best]));
            double[] unit = Arrays.stream(left[best]).map(value -> value / norm).toArray();
            kept.put(best, unit);
            for (double[] other : left) {
                project(other, unit, n);
            }
        }
        List<Integer> order = kept.keySet().stream()
                .sorted(Comparator.comparingDouble(i -> all[i]))
                .toList();
        values = order.stream().mapToDouble(i -> (all[i] - 2) * scale).toArray();
        List<double[]> columns = order.stream().map(kept::get).toList();
        vectors = ComplexMatrix.of(
                n, (row, column) -> new Complex(columns.get(column)[row], columns.get(column)[n + row]));
    }

    private static double squares(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value * value;
        }
        return sum;
    }

    private static void project(double[] vector, double[] unit, int n) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < n; i++) {
            re += unit[i] * vector[i] + unit[n + i] * vector[n + i];
            im += unit[i] * vector[n + i] - unit[n + i] * vector[i];
        }
        for (int i = 0; i < n; i++) {
            vector[i] -= re * unit[i] - im * unit[n + i];
            vector[n + i] -= re * unit[n + i] + im * unit[i];
        }
    }

    public double value(int index) {
        return values[index];
    }

    /** The eigenvectors as columns. */
    public ComplexMatrix vectors() {
        return vectors;
    }
}
