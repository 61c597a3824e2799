package org.spinframe.optimize.magnus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.spin.Component;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/**
 * Products of Pauli matrices of spins ½, which are orthonormal under Tr(A†B)/dim. One is coded as a number with two bits for
 * each spin: 0 for the identity, and 1, 2 or 3 for σx, σy or σz.
 */
final class PauliProducts {
    private PauliProducts() {}

    /** The matrix of one spin along the axis 0, 1 or 2. */
    static int of(int spin, int axis) {
        return (axis + 1) << (2 * spin);
    }

    /** The f of −i[A, B] = f C, where C is the product whose code is the exclusive or of theirs. It is 0 or ±2. */
    static int commutator(int one, int other) {
        int quarterTurns = 0;
        for (int shift = 0; (one | other) >> shift != 0; shift += 2) {
            int a = (one >> shift) & 3;
            int b = (other >> shift) & 3;
            if (a != 0 && b != 0 && a != b) {
                quarterTurns += b == a % 3 + 1 ? 1 : 3;
            }
        }
        return quarterTurns % 2 == 0 ? 0 : quarterTurns % 4 == 1 ? 2 : -2;
    }

    /** An operator's coefficients, by code. The identity is left out. */
    static Map<Integer, Complex> expand(Operator operator, SpinSystem system) {
        ComplexMatrix matrix = operator.matrix(system);
        List<ComplexMatrix> single = List.of(
                ComplexMatrix.identity(2),
                Component.X.matrix(2).times(2),
                Component.Y.matrix(2).times(2),
                Component.Z.matrix(2).times(2));
        Map<Integer, Complex> coefficients = new TreeMap<>();
        for (int code = 1; code < matrix.size() * matrix.size(); code++) {
            ComplexMatrix product = ComplexMatrix.identity(1);
            for (int spin = 0; spin < system.spins().size(); spin++) {
                product = product.kronecker(single.get((code >> (2 * spin)) & 3));
            }
            Complex value = product.innerProduct(matrix).times(1.0 / matrix.size());
            if (value.abs() > 1e-12) {
                coefficients.put(code, value);
            }
        }
        return coefficients;
    }

    /** An orthonormal basis of the Hermitian operators that some operators and their adjoints span, as coefficients by code. */
    static List<double[]> span(List<Map<Integer, Complex>> operators, int spins) {
        List<double[]> basis = new ArrayList<>();
        for (Map<Integer, Complex> operator : operators) {
            for (Complex part : List.of(Complex.ONE, Complex.I)) {
                double[] vector = new double[1 << (2 * spins)];
                operator.forEach(
                        (code, value) -> vector[code] = value.times(part).re());
                for (double[] earlier : basis) {
                    Loops.add(
                            vector,
                            -IntStream.range(0, vector.length)
                                    .mapToDouble(code -> earlier[code] * vector[code])
                                    .sum(),
                            earlier,
                            vector.length);
                }
                double norm = Math.sqrt(
                        Arrays.stream(vector).map(value -> value * value).sum());
                if (norm > 1e-9) {
                    basis.add(Arrays.stream(vector)
                            .map(value -> Math.abs(value) < 1e-12 ? 0 : value / norm)
                            .toArray());
                }
            }
        }
        return basis;
    }
}
