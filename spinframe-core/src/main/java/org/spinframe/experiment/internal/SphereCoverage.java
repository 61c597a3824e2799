package org.spinframe.experiment.internal;

import java.util.HashSet;
import java.util.Set;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;

/** Tells from a powder's angles alone whether its orientations are scattered evenly over the whole sphere. */
final class SphereCoverage {
    private static final int HIGHEST_DEGREE = 4;

    /** A good set of N orientations averages a low power of x, y and z to within this over N. */
    private static final double ALLOWED_DEFECT = 1.5;

    /** Whatever N is, a bias this small cannot matter. */
    private static final double HARMLESS_DEFECT = 1e-4;

    private SphereCoverage() {}

    /** False for an octant, a hemisphere, a meridian, a grid of α and β, or weights that do not fit the angles. */
    static boolean isEven(Powder powder) {
        int count = powder.orientations();
        Set<Long> alphas = new HashSet<>();
        Set<Long> betas = new HashSet<>();
        double[][][] moments = new double[HIGHEST_DEGREE + 1][HIGHEST_DEGREE + 1][HIGHEST_DEGREE + 1];
        for (int index = 0; index < count; index++) {
            Crystallite crystallite = powder.orientation(index);
            alphas.add(Math.round(1e6 * crystallite.orientation().alphaDeg()));
            betas.add(Math.round(1e6 * crystallite.orientation().betaDeg()));
            add(moments, crystallite);
        }
        double defect = 0;
        for (int i = 0; i <= HIGHEST_DEGREE; i++) {
            for (int j = 0; i + j <= HIGHEST_DEGREE; j++) {
                for (int k = 0; i + j + k <= HIGHEST_DEGREE; k++) {
                    defect = Math.max(defect, Math.abs(moments[i][j][k] - mean(i, j, k)));
                }
            }
        }
        // On a grid, many orientations share an angle, and so its error in that angle is the same in every class.
        return 2 * Math.min(alphas.size(), betas.size()) > count
                && defect <= Math.max(HARMLESS_DEFECT, ALLOWED_DEFECT / count);
    }

    private static void add(double[][][] moments, Crystallite crystallite) {
        double alpha = Math.toRadians(crystallite.orientation().alphaDeg());
        double beta = Math.toRadians(crystallite.orientation().betaDeg());
        double x = Math.sin(beta) * Math.cos(alpha);
        double y = Math.sin(beta) * Math.sin(alpha);
        double z = Math.cos(beta);
        double withX = crystallite.weight();
        for (int i = 0; i <= HIGHEST_DEGREE; i++, withX *= x) {
            double withY = withX;
            for (int j = 0; i + j <= HIGHEST_DEGREE; j++, withY *= y) {
                double withZ = withY;
                for (int k = 0; i + j + k <= HIGHEST_DEGREE; k++, withZ *= z) {
                    moments[i][j][k] += withZ;
                }
            }
        }
    }

    /** The mean of xⁱ yʲ zᵏ over the sphere: (i−1)!! (j−1)!! (k−1)!! / (i+j+k+1)!!, or 0 if a power is odd. */
    private static double mean(int i, int j, int k) {
        return i % 2 + j % 2 + k % 2 > 0
                ? 0
                : doubleFactorial(i - 1)
                        * doubleFactorial(j - 1)
                        * doubleFactorial(k - 1)
                        / doubleFactorial(i + j + k + 1);
    }

    private static double doubleFactorial(int n) {
        return n <= 1 ? 1 : n * doubleFactorial(n - 2);
    }
}
