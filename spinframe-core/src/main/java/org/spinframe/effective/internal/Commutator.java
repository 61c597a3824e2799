package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.numeric.internal.RowSums;
import org.spinframe.spin.SpinSystem;

/**
 * The commutator {A, B} = −i[A, B] of a first-order operator A with an operator B of any order, worked out from
 * structure constants and without matrices.
 *
 * <p>Both are polynomials in the spatial coefficients of the Hamiltonian's terms, held as arrays with a block for each
 * monomial (see {@link OperatorSpace}). Only blocks that share a spin fail to commute, which keeps the work polynomial
 * in the number of spins. A monomial of two terms is stored in rising order, since the coefficients are numbers and
 * commute.
 */
public final class Commutator {
    /** Which pairs of first-order terms a commutator holds. */
    enum Pairs {
        ALL,
        /** Each unordered pair once, and counted twice: enough for ∫{H, K}, after an integration by parts. */
        UPPER
    }

    /** What one pair of blocks adds. The result's harmonic has the index left · leftStride + right · rightStride. */
    private record Link(
            OperatorSpace.Block right,
            int column,
            OperatorSpace.Block out,
            StructureConstants table,
            int leftStride,
            int rightStride,
            double factor) {}

    /** A left block, the right blocks that it meets, and their total size. */
    private record Row(OperatorSpace.Block left, List<OperatorSpace.Block> partners, int width, List<Link> links) {}

    /** Integrals with less work than this stay on one thread. */
    private static final double PARALLEL_WORK = 2e6;

    /** Columns in a tile of a Gram matrix, so that a chunk of nodes stays in the cache. */
    private static final int TILE = 512;

    private final List<Row> rows = new ArrayList<>();
    private double work;

    Commutator(SpinSystem system, OperatorSpace left, OperatorSpace right, OperatorSpace out, Pairs pairs) {
        Map<Integer, List<Integer>> bySpin = new HashMap<>();
        for (int index = 0; index < right.blocks().size(); index++) {
            for (int spin : right.blocks().get(index).multiplet().spins()) {
                bySpin.computeIfAbsent(spin, key -> new ArrayList<>()).add(index);
            }
        }
        for (OperatorSpace.Block one : left.blocks()) {
            BitSet near = new BitSet();
            one.multiplet().spins().forEach(spin -> bySpin.getOrDefault(spin, List.of())
                    .forEach(near::set));
            List<OperatorSpace.Block> partners = new ArrayList<>();
            List<Link> links = new ArrayList<>();
            int width = 0;
            for (int index = near.nextSetBit(
                            pairs == Pairs.UPPER ? one.monomial().get(0) : 0);
                    index >= 0;
                    index = near.nextSetBit(index + 1)) {
                OperatorSpace.Block other = right.blocks().get(index);
                link(system, one, other, width, out, pairs, links);
                partners.add(other);
                width += other.size();
            }
            rows.add(new Row(one, partners, width, links));
            work += (double) one.size() * width;
        }
    }

    private static void link(
            SpinSystem system,
            OperatorSpace.Block one,
            OperatorSpace.Block other,
            int column,
            OperatorSpace out,
            Pairs pairs,
            List<Link> links) {
        TreeSet<Integer> spins = new TreeSet<>(one.multiplet().spins());
        spins.addAll(other.multiplet().spins());
        List<Integer> pattern = new ArrayList<>();
        for (int spin : spins) {
            pattern.addAll(List.of(
                    system.isotope(spin).levels(),
                    one.multiplet().rankOf(spin),
                    other.multiplet().rankOf(spin)));
        }
        int tensorTerm = one.monomial().get(0);
        boolean swap = other.monomial().size() == 1 && other.monomial().get(0) < tensorTerm;
        List<Integer> monomial = new ArrayList<>(other.monomial());
        monomial.add(swap ? 1 : 0, tensorTerm);
        double factor = pairs == Pairs.UPPER && other.monomial().get(0) != tensorTerm ? 2 : 1;
        for (StructureConstants table : StructureConstants.of(pattern)) {
            List<Integer> kept = new ArrayList<>();
            int index = 0;
            for (int spin : spins) {
                if (table.ranks.get(index++) > 0) {
                    kept.add(spin);
                }
            }
            List<Integer> ranks = new ArrayList<>(table.ranks);
            ranks.removeIf(rank -> rank == 0);
            OperatorSpace.Block target =
                    out.block(List.copyOf(monomial), new Multiplet(List.copyOf(kept), List.copyOf(ranks)));
            links.add(new Link(
                    other, column, target, table, swap ? 1 : other.harmonics(), swap ? one.harmonics() : 1, factor));
        }
    }

    /** The multiplications for each node of an integral. */
    double work() {
        return work;
    }

    /** out ← out + factor · {x, y}. */
    public void add(double[] out, double factor, double[] x, double[] y) {
        for (Row row : rows) {
            OperatorSpace.Block left = row.left;
            if (isZero(x, left.offset(), left.size())) {
                continue;
            }
            for (Link link : row.links) {
                StructureConstants table = link.table;
                for (int j = 0; j < link.right.harmonics(); j++) {
                    int from = link.right.offset() + j * link.right.components();
                    for (int i = isZero(y, from, link.right.components()) ? left.harmonics() : 0;
                            i < left.harmonics();
                            i++) {
                        int own = left.offset() + i * left.components();
                        int to = link.out.offset()
                                + (i * link.leftStride + j * link.rightStride) * link.out.components();
                        double scale = factor * link.factor;
                        for (int e = 0; e < table.value.length; e++) {
                            out[to + table.out[e]] +=
                                    scale * table.value[e] * x[own + table.left[e]] * y[from + table.right[e]];
                        }
                    }
                }
            }
        }
    }

    private static boolean isZero(double[] data, int from, int length) {
        for (int i = from; i < from + length; i++) {
            if (data[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * out ← out + Σ {xs[k], ys[k]}. The sums of products come first, as a matrix product, and the structure constants
     * act once on those. Rows write to blocks of their own, so they may run side by side; that needs every monomial of
     * the result to begin with the left term.
     */
    void addSum(double[] out, List<double[]> xs, List<double[]> ys) {
        if (work * xs.size() < PARALLEL_WORK) {
            rows.forEach(row -> contract(out, row, gram(row, xs, ys)));
        } else {
            Parallel.forEach(rows.size(), index -> contract(out, rows.get(index), gram(rows.get(index), xs, ys)));
        }
    }

    private static double[][] gram(Row row, List<double[]> xs, List<double[]> ys) {
        int nodes = xs.size();
        double[][] gram = new double[row.left.size()][row.width];
        double[][] factors = new double[gram.length][nodes];
        for (int node = 0; node < nodes; node++) {
            for (int i = 0; i < gram.length; i++) {
                factors[i][node] = xs.get(node)[row.left.offset() + i];
            }
        }
        int room = Math.min(
                row.width,
                TILE
                        + row.partners.stream()
                                .mapToInt(OperatorSpace.Block::size)
                                .max()
                                .orElse(0));
        double[][] tile = new double[nodes][room];
        double[][] sums = new double[RowSums.GROUP][room];
        int[] live = IntStream.range(0, gram.length)
                .filter(i -> !isZero(factors[i], 0, nodes))
                .toArray();
        double[][] liveFactors = Arrays.stream(live).mapToObj(i -> factors[i]).toArray(double[][]::new);
        for (int first = 0, column = 0; first < row.partners.size(); ) {
            int width = 0;
            for (; first < row.partners.size() && width < TILE; first++) {
                OperatorSpace.Block partner = row.partners.get(first);
                for (int node = 0; node < nodes; node++) {
                    System.arraycopy(ys.get(node), partner.offset(), tile[node], width, partner.size());
                }
                width += partner.size();
            }
            for (int group = 0; group < live.length; group += RowSums.GROUP) {
                int count = Math.min(RowSums.GROUP, live.length - group);
                RowSums.compute(sums, Arrays.copyOfRange(liveFactors, group, group + count), count, tile, nodes, width);
                for (int i = 0; i < count; i++) {
                    System.arraycopy(sums[i], 0, gram[live[group + i]], column, width);
                }
            }
            column += width;
        }
        return gram;
    }

    private static void contract(double[] out, Row row, double[][] gram) {
        for (Link link : row.links) {
            StructureConstants table = link.table;
            for (int i = 0; i < row.left.harmonics(); i++) {
                int own = i * row.left.components();
                for (int j = 0; j < link.right.harmonics(); j++) {
                    int from = link.column + j * link.right.components();
                    int to = link.out.offset() + (i * link.leftStride + j * link.rightStride) * link.out.components();
                    for (int e = 0; e < table.value.length; e++) {
                        out[to + table.out[e]] +=
                                link.factor * table.value[e] * gram[own + table.left[e]][from + table.right[e]];
                    }
                }
            }
        }
    }
}
