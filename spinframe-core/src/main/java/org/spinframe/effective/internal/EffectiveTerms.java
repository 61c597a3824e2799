package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.EffectiveTerm;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.GaussPanel;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/**
 * Lists an effective Hamiltonian's product operators and their sizes: for one crystallite, or as root mean squares over
 * a powder. Each order comes in as a polynomial in the spatial Fourier coefficients of the interactions, which is
 * contracted with each crystallite's values of them.
 */
public final class EffectiveTerms {
    /** Coefficients below this share of the strongest interaction are the quadrature's error. */
    private static final double NOISE = 2e-9;

    /** Crystallites in a task; fixed, so that sums do not depend on the threads. */
    private static final int SHARE = 16;

    private final CommutatorAlgebra algebra;
    private final BasisExpansion expansion;
    private final List<SpatialContraction> contractions = new ArrayList<>();

    public EffectiveTerms(CommutatorAlgebra algebra, OperatorBasis basis) {
        this.algebra = algebra;
        expansion = new BasisExpansion(algebra.system, basis);
        for (int order = 1; order <= algebra.order; order++) {
            contractions.add(new SpatialContraction(algebra, order));
        }
    }

    public List<SpatialContraction> contractions() {
        return contractions;
    }

    /** Each order's product-operator coefficients for a crystallite. */
    public List<double[]> contract(double[][] orders, EulerAngles crystallite) {
        double[][] coefficients = algebra.coefficients(crystallite);
        return IntStream.range(0, orders.length)
                .mapToObj(n -> contractions.get(n).evaluate(orders[n], coefficients))
                .toList();
    }

    public EffectiveHamiltonian at(double[][] orders, EulerAngles crystallite) {
        List<double[]> values = contract(orders, crystallite);
        List<double[][]> coefficients = new ArrayList<>();
        double[] squares = new double[values.size()];
        for (int n = 0; n < squares.length; n++) {
            coefficients.add(
                    expansion.coefficients(contractions.get(n), values.get(n), new double[values.get(n).length]));
            squares[n] = squaredNorm(n, values.get(n));
        }
        return new Listed(
                coefficients, squares, () -> new MatrixRepresentation(algebra.system).matrix(contractions, values));
    }

    /** Takes what gives each crystallite's orders; the same arrays for all, if the harmonics are kept apart. */
    public EffectiveHamiltonian rms(Powder powder, Function<EulerAngles, double[][]> orders, Progress progress) {
        double[][] total = sums();
        int tasks = (powder.size() + SHARE - 1) / SHARE;
        AtomicInteger done = new AtomicInteger();
        for (int first = 0; first < tasks; first += 4 * Parallel.threads()) {
            int offset = first;
            List<double[][]> wave = Parallel.map(Math.min(4 * Parallel.threads(), tasks - first), task -> {
                double[][] sums = sums();
                for (int index = (offset + task) * SHARE;
                        index < Math.min(powder.size(), (offset + task + 1) * SHARE);
                        index++) {
                    Crystallite crystallite = powder.crystallite(index);
                    addSquares(
                            sums,
                            contract(orders.apply(crystallite.orientation()), crystallite.orientation()),
                            crystallite.weight());
                    progress.report("averaging the powder", (double) done.incrementAndGet() / powder.size());
                }
                return sums;
            });
            for (double[][] sums : wave) {
                IntStream.range(0, total.length).forEach(n -> Loops.add(total[n], 1, sums[n], total[n].length));
            }
        }
        List<double[][]> coefficients = new ArrayList<>();
        for (int n = 0; n < contractions.size(); n++) {
            coefficients.add(
                    new double[][] {Arrays.stream(total[n]).map(Math::sqrt).toArray(), new double[total[n].length]});
        }
        return new Listed(coefficients, total[contractions.size()], () -> {
            throw new InvalidInputException(
                    "root mean squares over a powder make no matrix", "Ask for one crystallite");
        });
    }

    /** Squared coefficients for each order, and last the orders' squared norms. */
    private double[][] sums() {
        double[][] sums = new double[contractions.size() + 1][];
        Arrays.setAll(
                sums,
                n -> new double[n < contractions.size() ? contractions.get(n).size() : contractions.size()]);
        return sums;
    }

    private void addSquares(double[][] sums, List<double[]> values, double weight) {
        for (int n = 0; n < values.size(); n++) {
            double[] sum = sums[n];
            for (double[] part : expansion.coefficients(contractions.get(n), values.get(n), new double[sum.length])) {
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += weight * part[i] * part[i];
                }
            }
            sums[values.size()][n] += weight * squaredNorm(n, values.get(n));
        }
    }

    /** Tr(H²)/dim of order n + 1, from one crystallite's coefficients. */
    public double squaredNorm(int n, double[] values) {
        double total = 0;
        for (SpatialContraction.Part part : contractions.get(n).totals()) {
            double sum = 0;
            for (int i = part.offset() + part.multiplet().size() - 1; i >= part.offset(); i--) {
                sum += values[i] * values[i];
            }
            total += sum * part.multiplet().meanSquare(algebra.system);
        }
        return total;
    }

    /**
     * A powder over which the squares of the terms average exactly: they are polynomials in the orientation, and Gauss
     * points in cos β with even α and γ integrate those up to a degree.
     */
    public static Powder exactPowder(List<TensorTerm> tensorTerms, int order, SampleMotion motion) {
        int rank = tensorTerms.stream()
                .mapToInt(tensorTerm -> tensorTerm.term.rank())
                .max()
                .orElse(0);
        return exactPowder(2 * rank * order, motion);
    }

    /** A powder over which polynomials in the orientation average exactly, up to a degree. */
    public static Powder exactPowder(int degree, SampleMotion motion) {
        GaussPanel polar = GaussPanel.of(degree / 2 + 1);
        List<Crystallite> crystallites = new ArrayList<>();
        for (int node = 0; node < polar.nodes(); node++) {
            for (int step = 0; step <= degree; step++) {
                double beta = Math.toDegrees(Math.acos(2 * polar.position(node) - 1));
                crystallites.add(
                        new Crystallite(new EulerAngles(360.0 * step / (degree + 1), beta, 0), polar.weight(node)));
            }
        }
        return Powder.of(crystallites).withGammaAngles(motion.distinctGammaAngles(degree + 1));
    }

    private final class Listed implements EffectiveHamiltonian {
        private final List<double[][]> coefficients;
        private final double[] squaredNorms;
        private final Supplier<ComplexMatrix> matrix;
        private final Map<Integer, List<EffectiveTerm>> terms = new ConcurrentHashMap<>();

        Listed(List<double[][]> coefficients, double[] squaredNorms, Supplier<ComplexMatrix> matrix) {
            this.coefficients = coefficients;
            this.squaredNorms = squaredNorms;
            this.matrix = matrix;
        }

        @Override
        public int order() {
            return coefficients.size();
        }

        @Override
        public List<EffectiveTerm> terms(int order) {
            Checks.count("the order", order, 1, order());
            double floor = NOISE
                    * algebra.tensorTerms.stream()
                            .mapToDouble(tensorTerm -> tensorTerm.term.bound())
                            .max()
                            .orElse(0);
            return terms.computeIfAbsent(
                    order,
                    key -> List.copyOf(
                            expansion.terms(order, contractions.get(order - 1), coefficients.get(order - 1), floor)));
        }

        @Override
        public double normHz(int order) {
            return Math.sqrt(squaredNorms[Checks.count("the order", order, 1, order()) - 1]) / (2 * Math.PI);
        }

        @Override
        public ComplexMatrix matrix() {
            return matrix.get();
        }
    }
}
