package org.spinframe.simulate.exact.run;

import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.HermitianEigen;
import org.spinframe.numeric.internal.Loops;

/** The eigenvectors of one period's propagator in a block. Between two such bases a period only turns each element's phase. */
final class FloquetBasis {
    /**
     * A unitary matrix shares its eigenvectors with its Hermitian part, unless two phases are opposite. Symmetry often makes
     * them so, and a factor that no symmetry knows ends that.
     */
    private static final Complex TWIST = Complex.phasor(1.2345678);

    private final ComplexMatrix vectors;
    private final Complex[] eigenvalues;

    FloquetBasis(ComplexMatrix period) {
        vectors = new HermitianEigen(period.times(TWIST)).vectors();
        ComplexMatrix turned = period.times(vectors);
        eigenvalues = new Complex[period.size()];
        for (int column = 0; column < eigenvalues.length; column++) {
            Complex sum = Complex.ZERO;
            for (int row = 0; row < eigenvalues.length; row++) {
                sum = sum.plus(vectors.get(row, column).conjugate().times(turned.get(row, column)));
            }
            eigenvalues[column] = sum.times(1 / sum.abs());
        }
    }

    int size() {
        return eigenvalues.length;
    }

    /** The factor that a period puts on an element of U†QU, whose row is in this basis and whose column is in another. */
    Complex turn(int row, FloquetBasis right, int column) {
        return eigenvalues[row].conjugate().times(right.eigenvalues[column]);
    }

    /** V†XW, with V this basis and W another. X is indexed by part, by element with the column fastest, and by time. */
    double[][][] transform(double[][][] x, FloquetBasis right) {
        int times = x[0][0].length;
        int carried = right.size();
        double[][][] half = new double[2][x[0].length][times];
        double[][][] whole = new double[2][x[0].length][times];
        for (int element = 0; element < x[0].length; element++) {
            for (int k = 0; k < carried; k++) {
                add(half, element, right.vectors.get(k, element % carried), x, element - element % carried + k);
            }
        }
        for (int element = 0; element < x[0].length; element++) {
            for (int k = 0; k < size(); k++) {
                add(
                        whole,
                        element,
                        vectors.get(k, element / carried).conjugate(),
                        half,
                        k * carried + element % carried);
            }
        }
        return whole;
    }

    private static void add(double[][][] sum, int to, Complex factor, double[][][] x, int from) {
        Loops.addMultiple(sum[0][to], sum[1][to], factor.re(), factor.im(), x[0][from], x[1][from], x[0][from].length);
    }
}
