package org.spinframe.floquet;

import java.util.Arrays;
import java.util.List;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.HermitianEigen;
import org.spinframe.numeric.internal.Loops;

/**
 * A vector of Floquet space, the product of the spin states and the Fourier indices. It is held by real or imaginary
 * part, spin state and site, a site being one choice of Fourier index for every mode.
 */
final class FloquetVector {
    private final double[][][] parts;

    private FloquetVector(double[][][] parts) {
        this.parts = parts;
    }

    static FloquetVector zero(FloquetMatrix matrix) {
        return new FloquetVector(new double[2][matrix.states][matrix.sites]);
    }

    /** A spin state on the central site. */
    static FloquetVector central(FloquetMatrix matrix, int state) {
        FloquetVector vector = zero(matrix);
        vector.parts[0][state][matrix.sites / 2] = 1;
        return vector;
    }

    /** Some vectors added with the factors in one column of a matrix. */
    static FloquetVector combination(
            FloquetMatrix matrix, List<FloquetVector> vectors, ComplexMatrix factors, int column) {
        FloquetVector sum = zero(matrix);
        for (int i = 0; i < vectors.size(); i++) {
            sum.add(factors.get(i, column), vectors.get(i));
        }
        return sum;
    }

    double centralWeight() {
        return Arrays.stream(parts)
                .flatMap(Arrays::stream)
                .mapToDouble(row -> Math.pow(row[row.length / 2], 2))
                .sum();
    }

    FloquetVector image(FloquetMatrix matrix) {
        return new FloquetVector(matrix.times(parts));
    }

    Complex dot(FloquetVector other) {
        double re = 0;
        double im = 0;
        for (int row = 0; row < parts[0].length; row++) {
            for (int site = 0; site < parts[0][row].length; site++) {
                re += parts[0][row][site] * other.parts[0][row][site] + parts[1][row][site] * other.parts[1][row][site];
                im += parts[0][row][site] * other.parts[1][row][site] - parts[1][row][site] * other.parts[0][row][site];
            }
        }
        return new Complex(re, im);
    }

    double norm() {
        return Math.sqrt(dot(this).re());
    }

    void add(Complex factor, FloquetVector other) {
        for (int row = 0; row < parts[0].length; row++) {
            Loops.addMultiple(
                    parts[0][row],
                    parts[1][row],
                    factor.re(),
                    factor.im(),
                    other.parts[0][row],
                    other.parts[1][row],
                    parts[0][row].length);
        }
    }

    /** Makes this a unit vector orthogonal to a basis, and says whether anything was left of it. */
    boolean orthonormalise(List<FloquetVector> basis) {
        double before = norm();
        for (int pass = 0; pass < 2; pass++) {
            basis.forEach(other -> add(other.dot(this).times(-1), other));
        }
        double after = norm();
        Arrays.stream(parts).flatMap(Arrays::stream).forEach(row -> Loops.affine(row, 0, 1 / after, row, row.length));
        return after > 1e-8 * before;
    }

    /** Solves (H⁽⁰⁾ + nω − value) x = this on each site: first-order perturbation theory. */
    FloquetVector dividedBy(HermitianEigen centre, double[] frequencies, double value) {
        FloquetVector own = turned(centre.vectors().adjoint());
        for (int row = 0; row < own.parts[0].length; row++) {
            for (int site = 0; site < frequencies.length; site++) {
                double gap = centre.value(row) + frequencies[site] - value;
                double factor = gap / (gap * gap + 1);
                own.parts[0][row][site] *= factor;
                own.parts[1][row][site] *= factor;
            }
        }
        return own.turned(centre.vectors());
    }

    private FloquetVector turned(ComplexMatrix matrix) {
        double[][][] result = new double[2][matrix.size()][parts[0][0].length];
        for (int row = 0; row < matrix.size(); row++) {
            for (int column = 0; column < matrix.size(); column++) {
                Complex factor = matrix.get(row, column);
                Loops.addMultiple(
                        result[0][row],
                        result[1][row],
                        factor.re(),
                        factor.im(),
                        parts[0][column],
                        parts[1][column],
                        parts[0][0].length);
            }
        }
        return new FloquetVector(result);
    }
}
