package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.special.BesselJ;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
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

    /** Each site's harmonic of the rotor. */
    final int[] rotorHarmonics;

    private final List<Coupling> couplings = new ArrayList<>();
    private final double bound;

    /** Takes each mode's frequency and the highest harmonic that is kept of it. */
    FloquetMatrix(Map<List<Integer>, ComplexMatrix> components, List<Double> rates, List<Integer> limits) {
        states = components.values().iterator().next().size();
        double count = limits.stream().mapToDouble(limit -> 2 * limit + 1).reduce(1, (a, b) -> a * b);
        if (2 * count * states * states > MAX_NUMBERS) {
            throw new InvalidInputException(
                    "the Floquet matrix would need " + Text.number(count * states, 3) + " rows",
                    "Use the exact engine, or a shorter cycle, fewer spins or a wider tolerance");
        }
        sites = (int) count;
        frequencies = new double[sites];
        rotorHarmonics = new int[sites];
        int[][] places = new int[sites][limits.size()];
        for (int site = 0; site < sites; site++) {
            for (int mode = limits.size() - 1, rest = site; mode >= 0; rest /= 2 * limits.get(mode) + 1, mode--) {
                places[site][mode] = rest % (2 * limits.get(mode) + 1) - limits.get(mode);
                frequencies[site] += places[site][mode] * rates.get(mode);
            }
            rotorHarmonics[site] = places[site][0];
        }
        double largest = components.values().stream()
                .mapToDouble(ComplexMatrix::norm)
                .max()
                .orElseThrow();
        double[] rowSums = new double[states];
        components.forEach((shift, matrix) -> {
            List<Element> elements = new ArrayList<>();
            for (int i = 0; i < states * states; i++) {
                Complex value = matrix.get(i / states, i % states);
                if (value.abs() > 1e-12 * largest) {
                    elements.add(new Element(i / states, i % states, value.re(), value.im()));
                    rowSums[i / states] += value.abs();
                }
            }
            if (!elements.isEmpty()) {
                couplings.add(new Coupling(elements, runs(places, shift, limits)));
            }
        });
        bound = frequencies[sites - 1] + Arrays.stream(rowSums).max().orElseThrow();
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

    /** The components' elements that are not zero, plus one. */
    int elements() {
        return 1
                + couplings.stream()
                        .mapToInt(coupling -> coupling.elements.size())
                        .sum();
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

    /** The blocks ⟨n| exp(−iH_F t) |0⟩, by the Chebyshev series, whose coefficients are Bessel functions. */
    double[][][] propagate(double time, Progress progress) {
        double reach = Math.max(bound * time, 1e-3);
        double scale = time / reach;
        int terms = (int) Math.ceil(reach + 8 * Math.cbrt(reach) + 6);
        double[] bessel = BesselJ.rjBesl(reach, 0, terms + 1).getVals();
        double[][][] before = new double[2][states][sites * states];
        double[][][] current = centre();
        double[][][] sum = new double[2][states][sites * states];
        Complex phase = Complex.ONE;
        for (int k = 0; k <= terms && (k < reach || Math.abs(bessel[k]) > 1e-14); k++) {
            Complex factor = phase.times((k == 0 ? 1 : 2) * bessel[k]);
            double[][][] product = times(current);
            for (int row = 0; row < states; row++) {
                Loops.addMultiple(
                        sum[0][row],
                        sum[1][row],
                        factor.re(),
                        factor.im(),
                        current[0][row],
                        current[1][row],
                        sites * states);
                for (int part = 0; part < 2; part++) {
                    Loops.affine(before[part][row], 0, -1, before[part][row], sites * states);
                    Loops.add(before[part][row], (k == 0 ? 1 : 2) * scale, product[part][row], sites * states);
                }
            }
            double[][][] next = before;
            before = current;
            current = next;
            phase = phase.times(new Complex(0, -1));
            progress.checkCancelled();
        }
        return sum;
    }

    /** One site's block of a full set of columns. */
    ComplexMatrix block(double[][][] columns, int site) {
        return ComplexMatrix.of(
                states,
                (row, column) ->
                        new Complex(columns[0][row][site * states + column], columns[1][row][site * states + column]));
    }
}
