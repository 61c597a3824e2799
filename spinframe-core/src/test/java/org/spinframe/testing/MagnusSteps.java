package org.spinframe.testing;

import java.util.Arrays;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;

/** The product of fourth-order Magnus steps, in flat arrays that are reused, since the referee spends its time here. */
final class MagnusSteps {
    private final int size;

    /** Each is a matrix by rows: all real parts, and then all imaginary ones. */
    private final double[] total;

    private final double[] early;
    private final double[] late;
    private final double[] generator;
    private final double[] term;
    private final double[] next;

    /** Starts from the identity. */
    MagnusSteps(int size) {
        this.size = size;
        total = new double[2 * size * size];
        early = total.clone();
        late = total.clone();
        generator = total.clone();
        term = total.clone();
        next = total.clone();
        for (int i = 0; i < size; i++) {
            total[i * size + i] = 1;
        }
    }

    /** Takes a step, given the Hamiltonian at its two Gauss points. */
    void step(ComplexMatrix atEarly, ComplexMatrix atLate, double length) {
        int half = size * size;
        double norm = 0;
        for (int i = 0; i < half; i++) {
            Complex one = atEarly.get(i / size, i % size);
            Complex other = atLate.get(i / size, i % size);
            early[i] = one.re();
            early[half + i] = one.im();
            late[i] = other.re();
            late[half + i] = other.im();
            generator[i] = length / 2 * (one.im() + other.im());
            generator[half + i] = -length / 2 * (one.re() + other.re());
        }
        addProduct(generator, -Math.sqrt(3) / 12 * length * length, late, early);
        addProduct(generator, Math.sqrt(3) / 12 * length * length, early, late);
        for (double value : generator) {
            norm += value * value;
        }
        int parts = 1 + (int) Math.sqrt(norm);
        for (int part = 0; part < parts; part++) {
            System.arraycopy(total, 0, term, 0, term.length);
            boolean converged = false;
            for (int order = 1; !converged; order++) {
                Arrays.fill(next, 0);
                addProduct(next, 1.0 / order / parts, generator, term);
                converged = true;
                for (int i = 0; i < term.length; i++) {
                    term[i] = next[i];
                    total[i] += next[i];
                    converged &= Math.abs(next[i]) < 1e-15;
                }
            }
        }
    }

    private void addProduct(double[] sum, double factor, double[] left, double[] right) {
        int half = size * size;
        for (int row = 0; row < half; row += size) {
            for (int k = 0; k < size; k++) {
                double re = factor * left[row + k];
                double im = factor * left[half + row + k];
                for (int column = re == 0 && im == 0 ? size : 0; column < size; column++) {
                    double x = right[k * size + column];
                    double y = right[half + k * size + column];
                    sum[row + column] += re * x - im * y;
                    sum[half + row + column] += re * y + im * x;
                }
            }
        }
    }

    ComplexMatrix product() {
        return ComplexMatrix.of(
                size,
                (row, column) -> new Complex(total[row * size + column], total[size * size + row * size + column]));
    }
}
