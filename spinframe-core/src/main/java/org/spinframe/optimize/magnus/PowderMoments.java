package org.spinframe.optimize.magnus;

import java.util.List;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;

/** The powder averages of the products of any two monomials in the spatial coefficients, up to the fourth degree in all. */
final class PowderMoments {
    /** By the places of the two monomials. */
    final double[][] means;

    /** Takes the terms of one point, and a powder that averages the fourth degree. */
    PowderMoments(Modulations structure, ParameterPool.Point point, Powder powder) {
        int count = structure.coefficients.size();
        int monomials = place(count, count) + 1;
        means = new double[monomials][monomials];
        List<List<Object>> kinds =
                point.terms().stream().map(Modulations::kindOf).toList();
        double[] coefficients = new double[count + 1];
        double[] values = new double[monomials];
        coefficients[0] = 1;
        for (int index = 0; index < powder.size(); index++) {
            Crystallite crystallite = powder.crystallite(index);
            for (int a = 1; a <= count; a++) {
                List<Integer> own = structure.coefficients.get(a - 1);
                int term = kinds.indexOf(Modulations.kindOf(structure.terms.get(own.get(0))));
                coefficients[a] =
                        term < 0 ? 0 : point.functions().get(term).series(crystallite.orientation())[own.get(1)];
            }
            for (int upper = 0; upper <= count; upper++) {
                for (int lower = 0; lower <= upper; lower++) {
                    values[place(lower, upper)] = coefficients[lower] * coefficients[upper];
                }
            }
            for (int row = 0; row < monomials; row++) {
                Loops.add(means[row], crystallite.weight() * values[row], values, monomials);
            }
        }
    }

    /** The place of the monomial c_lower c_upper, where c₀ is 1. */
    static int place(int lower, int upper) {
        return upper * (upper + 1) / 2 + lower;
    }
}
