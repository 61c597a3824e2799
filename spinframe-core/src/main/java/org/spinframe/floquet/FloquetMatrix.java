package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Loops;

/**
 * The truncated Floquet matrix H_F = Σ F_n ⊗ H⁽ⁿ⁾ + Σ nω of J. H. Shirley, Phys. Rev. 138, B979 (1965). H⁽ⁿ⁾ are the
 * Hamiltonian's Fourier components, and F_n raises the Fourier indices by n. A site is one choice of Fourier index for
 * every mode; the central site has them all 0.
 *
 * <p>The matrix is never formed: only its product with columns is, from the elements of the components that are not
 * zero. Columns are arrays by real or imaginary part, spin row, and then site · width + column.
 */
final class FloquetMatrix {
    /** The numbers in one set of columns. */
    private static final double MAX_NUMBERS = 2e7;

    private record Element(int row, int column, double re, double im) {}

    /** A component: its elements, and the runs (from, to, length) of sites that it connects. */
    private static final class Coupling {
        final List<Element> elements;
        final int[] runs;

        Coupling(List<Element> elements, int[] runs) {
            this.elements = elements;
            this.runs = runs;
        }
    }

    final int states;
    final int sites;

    /** Each site's Σ nω. */
    final double[] frequencies;

    private final List<Coupling> couplings = new ArrayList<>();

    /** Takes each mode's frequency and the highest harmonic that is kept of it. */
    FloquetMatrix(Map<List<Integer>, ComplexMatrix> components, List<Double> rates, List<Integer> limits) {
        states = components.values().iterator().next().size();
        sites = sites(limits, states);
        frequencies = new double[sites];

        int[][] places = new int[sites][limits.size()];
        for (int site = 0; site < sites; site++) {
            for (int mode = limits.size() - 1, rest = site; mode >= 0; rest /= 2 * limits.get(mode) + 1, mode--) {
                places[site][mode] = rest % (2 * limits.get(mode) + 1) - limits.get(mode);
                frequencies[site] += places[site][mode] * rates.get(mode);
            }
        }
        double largest = components.values().stream()
                .mapToDouble(ComplexMatrix::norm)
                .max()
                .orElseThrow();

        components.forEach((shift, matrix) -> {
            List<Element> elements = new ArrayList<>();
            for (int i = 0; i < states * states; i++) {
                Complex value = matrix.get(i / states, i % states);
                if (value.abs() > 1e-12 * largest) {
                    elements.add(new Element(i / states, i % states, value.re(), value.im()));
                }
            }
            if (!elements.isEmpty()) {
                couplings.add(new Coupling(elements, runs(places, shift, limits)));
            }
        });
    }

    /** The number of sites, or an error if a set of columns would be too large. */
    static int sites(List<Integer> limits, int states) {
        double count = sites(limits);
        if (2 * count * states * states > MAX_NUMBERS) {
            throw new InvalidInputException(
                    "the Floquet matrix would need " + Text.number(count * states, 3) + " rows",
                    "Use the exact engine, or a shorter cycle, fewer spins or a wider tolerance");
        }
        return (int) count;
    }

    /** The number of sites, given each mode's highest harmonic. */
    static double sites(List<Integer> limits) {
        return limits.stream().mapToDouble(limit -> 2 * limit + 1).reduce(1, (a, b) -> a * b);
    }

    private static int[] runs(int[][] places, List<Integer> shift, List<Integer> limits) {
        IntStream.Builder runs = IntStream.builder();
        int offset = 0;
        for (int mode = 0; mode < limits.size(); mode++) {
            offset = offset * (2 * limits.get(mode) + 1) + shift.get(mode);
        }
        int length = 0;
        for (int site = 0; site <= places.length; site++) {
            boolean inside = site < places.length;
            for (int mode = 0; inside && mode < limits.size(); mode++) {
                inside = Math.abs(places[site][mode] + shift.get(mode)) <= limits.get(mode);
            }
            if (!inside && length > 0) {
                runs.add(site - length).add(site - length + offset).add(length);
            }
            length = inside ? length + 1 : 0;
        }
        return runs.build().toArray();
    }

    /** The identity on the central site. */
    double[][][] centre() {
        double[][][] columns = new double[2][states][sites * states];
        for (int row = 0; row < states; row++) {
            columns[0][row][sites / 2 * states + row] = 1;
        }
        return columns;
    }

    /** H_F times some columns. */
    double[][][] times(double[][][] columns) {
        int length = columns[0][0].length;
        int width = length / sites;
        double[][][] result = new double[2][states][length];
        double[][][] moved = new double[2][states][length];
        for (Coupling coupling : couplings) {
            for (int i = 0; i < 2 * states; i++) {
                double[] target = moved[i % 2][i / 2];
                Arrays.fill(target, 0);
                for (int run = 0; run < coupling.runs.length; run += 3) {
                    System.arraycopy(
                            columns[i % 2][i / 2],
                            coupling.runs[run] * width,
                            target,
                            coupling.runs[run + 1] * width,
                            coupling.runs[run + 2] * width);
                }
            }
            for (Element element : coupling.elements) {
                Loops.addMultiple(
                        result[0][element.row],
                        result[1][element.row],
                        element.re,
                        element.im,
                        moved[0][element.column],
                        moved[1][element.column],
                        length);
            }
        }
        for (int i = 0; i < 2 * states; i++) {
            for (int position = 0; position < length; position++) {
                result[i % 2][i / 2][position] += frequencies[position / width] * columns[i % 2][i / 2][position];
            }
        }
        return result;
    }

    /** One site's block of a full set of columns. */
    ComplexMatrix block(double[][][] columns, int site) {
        return ComplexMatrix.of(
                states,
                (row, column) ->
                        new Complex(columns[0][row][site * states + column], columns[1][row][site * states + column]));
    }
}
