package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.special.BesselJ;
import org.spinframe.Progress;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.simulate.internal.PhaseAxis;

/**
 * Shirley's Floquet matrix in the basis of the modes' phases: H_F = H(θ) − i Σ ω ∂/∂θ on a grid of them. This is the
 * discrete Fourier transform of {@link FloquetMatrix}, except that a harmonic that is raised beyond the truncation wraps
 * round and is not dropped. The Hamiltonian, which there connects every harmonic to every other, here acts on each site by
 * itself, so a product costs far less.
 *
 * <p>A site is one phase for every mode, the last mode's running fastest. An operator on the grid is held by 2 · (row ·
 * states + column), plus 1 for the imaginary part, and then by site.
 */
final class FloquetGrid {
    final int states;
    final int sites;
    final List<PhaseAxis> axes = new ArrayList<>();

    /** The largest Σ nω. */
    final double highest;

    /** The elements of H(θ) that are not 0 on all sites, by row · states + column, and then by part and site. */
    private final Map<Integer, double[][]> elements = new TreeMap<>();

    private final double bound;

    /** Takes the Fourier components, each mode's frequency, and the highest harmonic that is kept of it. */
    FloquetGrid(Map<List<Integer>, ComplexMatrix> components, List<Double> rates, List<Integer> limits) {
        states = components.values().iterator().next().size();
        sites = FloquetMatrix.sites(limits, states);
        double sum = 0;
        for (int mode = 0; mode < limits.size(); mode++) {
            axes.add(new PhaseAxis(limits.get(mode), rates.get(mode)));
            sum += limits.get(mode) * Math.abs(rates.get(mode));
        }
        highest = sum;
        double largest = components.values().stream()
                .mapToDouble(ComplexMatrix::norm)
                .max()
                .orElseThrow();
        components.forEach((harmonics, matrix) -> place(harmonics, matrix, 1e-12 * largest));
        double[][] rowSums = new double[states][sites];
        elements.forEach((index, parts) -> {
            int stride = sites;
            for (PhaseAxis axis : axes) {
                stride /= axis.points;
                axis.synthesise(parts[0], parts[1], stride);
            }
            for (int site = 0; site < sites; site++) {
                rowSums[index / states][site] +=
                        Math.sqrt(parts[0][site] * parts[0][site] + parts[1][site] * parts[1][site]);
            }
        });
        bound = highest
                + Arrays.stream(rowSums)
                        .mapToDouble(row -> Arrays.stream(row).max().orElseThrow())
                        .max()
                        .orElseThrow();
    }

    private void place(List<Integer> harmonics, ComplexMatrix component, double negligible) {
        int site = 0;
        for (int mode = 0; mode < axes.size(); mode++) {
            int points = axes.get(mode).points;
            site = site * points + Math.floorMod(harmonics.get(mode) + points / 2, points);
        }
        for (int index = 0; index < states * states; index++) {
            Complex value = component.get(index / states, index % states);
            if (value.absSquared() > negligible * negligible) {
                double[][] parts = elements.computeIfAbsent(index, key -> new double[2][sites]);
                parts[0][site] += value.re();
                parts[1][site] += value.im();
            }
        }
    }

    /** The multiplications for each number of an operator in a product with H_F. */
    double work() {
        return 2.0 * elements.size() / states
                + axes.stream().mapToInt(axis -> axis.points).sum();
    }

    /**
     * exp(−iH_F t) applied to the identity, by the Chebyshev series, whose coefficients are Bessel functions. On each site
     * it is the spins' propagator over a time t that ends at the site's phases.
     */
    double[][] propagate(double time, Progress progress) {
        double reach = Math.max(bound * time, 1e-3);
        int terms = (int) Math.ceil(reach + 8 * Math.cbrt(reach) + 6);
        double[] bessel = BesselJ.rjBesl(reach, 0, terms + 1).getVals();
        int count = 2 * states * states;
        double[][] before = new double[count][sites];
        double[][] current = new double[count][sites];
        double[][] product = new double[count][sites];
        double[][] sum = new double[count][sites];
        for (int state = 0; state < states; state++) {
            Arrays.fill(current[2 * (state * states + state)], 1);
        }
        List<Derivative> derivatives = new ArrayList<>();
        int stride = sites;
        for (PhaseAxis axis : axes) {
            stride /= axis.points;
            if (axis.points > 1) {
                derivatives.add(new Derivative(axis, stride));
            }
        }
        // With x = H_F/bound, the terms P_k = (−i)ᵏ T_k(x) obey P_(k+1) = P_(k−1) − 2ix P_k.
        for (int k = 0; k <= terms && (k < reach || Math.abs(bessel[k]) > 1e-14); k++) {
            double twice = k == 0 ? 1 : 2;
            double factor = twice * time / reach;
            multiply(current, product);
            for (int i = 0; i < count; i++) {
                Loops.add(sum[i], twice * bessel[k], current[i], sites);
                Loops.add(before[i], i % 2 == 0 ? factor : -factor, product[i ^ 1], sites);
            }
            for (Derivative derivative : derivatives) {
                derivative.add(before, -factor, current);
            }
            double[][] next = before;
            before = current;
            current = next;
            progress.checkCancelled();
        }
        return sum;
    }

    /** Writes H(θ) times an operator. */
    private void multiply(double[][] operator, double[][] product) {
        for (double[] part : product) {
            Arrays.fill(part, 0);
        }
        elements.forEach((index, parts) -> {
            for (int column = 0; column < states; column++) {
                int to = 2 * (index / states * states + column);
                int from = 2 * (index % states * states + column);
                Loops.addProduct(
                        product[to], product[to + 1], parts[0], parts[1], operator[from], operator[from + 1], sites);
            }
        });
    }

    /** One mode's ω ∂/∂θ. It sorts an operator's numbers by that mode's phase, so that its sums run over long arrays. */
    private final class Derivative {
        /** The numbers for one phase that are summed at once: few enough to stay in the processor's cache. */
        private static final int LENGTH = 512;

        private final PhaseAxis axis;
        private final int stride;

        /** The sites at which the mode's phase is 0. */
        private final int[] origins;

        private final int batch;
        private final double[][] byPhase;
        private final double[] row;
        private final double[] slopes;

        Derivative(PhaseAxis axis, int stride) {
            this.axis = axis;
            this.stride = stride;
            origins = new int[sites / axis.points];
            Arrays.setAll(origins, line -> line / stride * stride * axis.points + line % stride);
            batch = Math.min(2 * states * states, Math.max(1, LENGTH / origins.length));
            byPhase = new double[axis.points][batch * origins.length];
            row = new double[axis.points];
            slopes = new double[batch * origins.length];
        }

        /** Adds a multiple of an operator's derivative to a target. */
        void add(double[][] target, double factor, double[][] operator) {
            for (int first = 0; first < operator.length; first += batch) {
                int count = Math.min(batch, operator.length - first);
                for (int point = 0; point < axis.points; point++) {
                    for (int i = 0; i < count; i++) {
                        gather(operator[first + i], point * stride, byPhase[point], i * origins.length);
                    }
                }
                for (int point = 0; point < axis.points; point++) {
                    axis.derivative(point, row);
                    Loops.combine(slopes, 0, row, byPhase, count * origins.length);
                    for (int i = 0; i < count; i++) {
                        scatter(target[first + i], point * stride, factor, i * origins.length);
                    }
                }
            }
        }

        private void gather(double[] source, int shift, double[] sorted, int offset) {
            for (int line = 0; line < origins.length; line++) {
                sorted[offset + line] = source[origins[line] + shift];
            }
        }

        private void scatter(double[] target, int shift, double factor, int offset) {
            for (int line = 0; line < origins.length; line++) {
                target[origins[line] + shift] += factor * slopes[offset + line];
            }
        }
    }
}
