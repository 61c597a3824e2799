package org.spinframe.numeric.internal;

import java.util.Arrays;

/**
 * The eigenphases and eigenvectors of a unitary matrix, in flat arrays that are used again for the next matrix. Spectra need
 * this for every crystallite, where {@link HermitianEigen}, with its real matrix of twice the size, would be most of the work.
 *
 * <p>The matrix shares its eigenvectors with its Hermitian part. That is made tridiagonal by Householder reflections and then
 * diagonal by the implicit QL method (Golub and Van Loan, Matrix Computations, section 8.3).
 */
public final class UnitaryEigen {
    /** Opposite phases would share an eigenvalue of the Hermitian part. Symmetry makes them so, but not after this turn. */
    private static final double TWIST_RAD = 1.2345678;

    private static final int MAX_SWEEPS = 100;

    /** The θ of U v = e^(−iθ) v. */
    public final double[] phases;

    /** The eigenvectors, one in each row. */
    public final double[][] re;

    public final double[][] im;
    private final int size;
    private final double[][] hRe;
    private final double[][] hIm;
    private final double[] diagonal;
    private final double[] below;
    private final double[][] work;

    public UnitaryEigen(int size) {
        this.size = size;
        phases = new double[size];
        re = new double[size][size];
        im = new double[size][size];
        hRe = new double[size][size];
        hIm = new double[size][size];
        diagonal = new double[size];
        below = new double[size];
        work = new double[4][size];
    }

    /** Decomposes the matrix that begins at an index, row by row. */
    public void decompose(double[] uRe, double[] uIm, int first) {
        if (size == 1) {
            re[0][0] = 1;
            phases[0] = -Math.atan2(uIm[first], uRe[first]);
            return;
        }
        double cos = Math.cos(TWIST_RAD) / 2;
        double sin = Math.sin(TWIST_RAD) / 2;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int at = first + i * size + j;
                int mirrored = first + j * size + i;
                hRe[i][j] = cos * (uRe[at] + uRe[mirrored]) - sin * (uIm[at] + uIm[mirrored]);
                hIm[i][j] = cos * (uIm[at] - uIm[mirrored]) + sin * (uRe[at] - uRe[mirrored]);
                re[i][j] = i == j ? 1 : 0;
                im[i][j] = 0;
            }
        }
        for (int column = 0; column < size - 2; column++) {
            reflect(column);
        }
        makeReal();
        diagonalise();
        for (int j = 0; j < size; j++) {
            phases[j] = phase(uRe, uIm, first, re[j], im[j]);
        }
    }

    /** From the vector's largest component and that row of the matrix. */
    private double phase(double[] uRe, double[] uIm, int first, double[] vRe, double[] vIm) {
        int row = 0;
        for (int i = 1; i < size; i++) {
            row = vRe[i] * vRe[i] + vIm[i] * vIm[i] > vRe[row] * vRe[row] + vIm[row] * vIm[row] ? i : row;
        }
        double x = 0;
        double y = 0;
        for (int i = 0, at = first + row * size; i < size; i++, at++) {
            x += uRe[at] * vRe[i] - uIm[at] * vIm[i];
            y += uRe[at] * vIm[i] + uIm[at] * vRe[i];
        }
        return -Math.atan2(y * vRe[row] - x * vIm[row], x * vRe[row] + y * vIm[row]);
    }

    /** Clears a column below its subdiagonal by H ← QHQ with Q = 1 − ww†, and multiplies the basis by Q. */
    private void reflect(int column) {
        int next = column + 1;
        double rest = 0;
        for (int i = next + 1; i < size; i++) {
            rest += hRe[i][column] * hRe[i][column] + hIm[i][column] * hIm[i][column];
        }
        if (rest < 1e-40) {
            return;
        }
        double[] wRe = work[0];
        double[] wIm = work[1];
        double lead = Math.sqrt(hRe[next][column] * hRe[next][column] + hIm[next][column] * hIm[next][column]);
        double norm = Math.sqrt(rest + lead * lead);
        double signRe = lead > 1e-100 ? hRe[next][column] / lead : 1;
        double signIm = lead > 1e-100 ? hIm[next][column] / lead : 0;
        double scale = 1 / Math.sqrt(norm * (norm + lead));
        for (int i = next; i < size; i++) {
            wRe[i] = scale * (hRe[i][column] + (i == next ? signRe * norm : 0));
            wIm[i] = scale * (hIm[i][column] + (i == next ? signIm * norm : 0));
        }
        hRe[next][column] = -signRe * norm;
        hIm[next][column] = -signIm * norm;
        double[] pRe = work[2];
        double[] pIm = work[3];
        // p = Hw, from the rows of H, which are its columns conjugated.
        combine(hRe, hIm, -1, next, next);
        double half = 0;
        for (int i = next; i < size; i++) {
            half += (wRe[i] * pRe[i] + wIm[i] * pIm[i]) / 2;
        }
        for (int i = next; i < size; i++) {
            pRe[i] -= half * wRe[i];
            pIm[i] -= half * wIm[i];
        }
        for (int i = next; i < size; i++) {
            subtract(hRe[i], hIm[i], wRe[i], wIm[i], pRe, pIm, -1, next);
            subtract(hRe[i], hIm[i], pRe[i], pIm[i], wRe, wIm, -1, next);
        }
        combine(re, im, 1, next, 0);
        for (int i = next; i < size; i++) {
            subtract(re[i], im[i], wRe[i], -wIm[i], pRe, pIm, 1, 0);
        }
    }

    /** p ← Σ w_i · row i, over the rows from one on; for the sign −1, of the rows conjugated. */
    private void combine(double[][] rowsRe, double[][] rowsIm, double sign, int firstRow, int from) {
        Arrays.fill(work[2], 0);
        Arrays.fill(work[3], 0);
        for (int i = firstRow; i < size; i++) {
            subtract(work[2], work[3], -work[0][i], -work[1][i], rowsRe[i], rowsIm[i], sign, from);
        }
    }

    /** z ← z − (p + iq) · b from an index on; for the sign −1, with b conjugated. */
    private void subtract(
            double[] zRe, double[] zIm, double p, double q, double[] bRe, double[] bIm, double sign, int from) {
        double r = sign * p;
        double s = sign * q;
        for (int i = from; i < size; i++) {
            double x = bRe[i];
            double y = bIm[i];
            zRe[i] -= p * x - s * y;
            zIm[i] -= r * y + q * x;
        }
    }

    /** Gives each basis vector the phase that makes the subdiagonal real. */
    private void makeReal() {
        double cos = 1;
        double sin = 0;
        for (int i = 0; i < size; i++) {
            diagonal[i] = hRe[i][i];
            Loops.turn(re[i], im[i], cos, -sin, 0, size);
            double x = i + 1 < size ? hRe[i + 1][i] : 0;
            double y = i + 1 < size ? hIm[i + 1][i] : 0;
            below[i] = Math.sqrt(x * x + y * y);
            if (below[i] > 1e-100) {
                double turned = (cos * x - sin * y) / below[i];
                sin = (cos * y + sin * x) / below[i];
                cos = turned;
            }
        }
    }

    /** The Hermitian part's norm is at most 1, so an absolute threshold serves. */
    private void diagonalise() {
        for (int top = 0; top < size; top++) {
            for (int sweep = 0; Math.abs(below[top]) > 1e-16; sweep++) {
                if (sweep == MAX_SWEEPS) {
                    throw new IllegalStateException("the QL method does not converge");
                }
                int end = top + 1;
                while (Math.abs(below[end]) > 1e-16) {
                    end++;
                }
                sweep(top, end);
            }
        }
    }

    /** Chases the bulge of one step with Wilkinson's shift up through the rows of an unreduced block. */
    private void sweep(int top, int end) {
        double ratio = (diagonal[top + 1] - diagonal[top]) / (2 * below[top]);
        double x = diagonal[end]
                - diagonal[top]
                + below[top] / (ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio));
        double bulge = below[end - 1];
        for (int i = end - 1; i >= top; i--) {
            double length = Math.sqrt(x * x + bulge * bulge);
            double cos = length > 0 ? x / length : 1;
            double sin = length > 0 ? bulge / length : 0;
            below[i + 1] = i + 1 == end ? 0 : length;
            double a = diagonal[i];
            double b = below[i];
            double c = diagonal[i + 1];
            diagonal[i] = cos * cos * a - 2 * cos * sin * b + sin * sin * c;
            diagonal[i + 1] = a + c - diagonal[i];
            below[i] = cos * sin * (a - c) + (cos * cos - sin * sin) * b;
            x = below[i];
            if (i > top) {
                bulge = sin * below[i - 1];
                below[i - 1] *= cos;
            }
            Loops.turn(re[i + 1], re[i], cos, sin, 0, size);
            Loops.turn(im[i + 1], im[i], cos, sin, 0, size);
        }
    }
}
