package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.HermitianEigen;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.spin.EulerAngles;

/**
 * Finds quasi-energies. Where the modes share a short period they are the eigenphases of that period's propagator. Where
 * they do not, they are the eigenvalues of the Floquet matrix whose vectors weigh most on the zeroth harmonic, found by block
 * Davidson iteration. Both end in a Hermitian eigenproblem, which degeneracies do not trouble.
 */
final class QuasiEnergySolver {
    private static final int SHORT_PERIOD = 8;
    private static final int MAX_ROUNDS = 40;

    /** The vectors that each round of the iteration hands to the next. */
    private static final int KEPT = 40;

    private final PeriodicHamiltonian hamiltonian;
    private final EulerAngles crystallite;

    /** The error in rad/s that would turn a phase by the tolerance over the sequence. */
    private final double goal;

    /** The last Davidson iteration's error: its best residual, which is a bound, or the spread of its three best rounds. */
    private double uncertainty;

    QuasiEnergySolver(PeriodicHamiltonian hamiltonian, EulerAngles crystallite, double tolerance) {
        this.hamiltonian = hamiltonian;
        this.crystallite = crystallite;
        goal = tolerance / hamiltonian.schedule.duration();
    }

    QuasiEnergies solve() {
        List<Double> periods = hamiltonian.rates.stream()
                .filter(rate -> rate > 0)
                .map(rate -> 2 * Math.PI / rate)
                .toList();
        double common = periods.stream().reduce(0.0, Schedule::commonPeriod);
        boolean shared = !periods.isEmpty() && common <= SHORT_PERIOD * Collections.max(periods);
        double[] coarse = shared ? eigenphases(0, common) : davidson(0);
        for (int level = 1; ; level++) {
            double[] fine = shared ? eigenphases(level, common) : davidson(level);
            double change = 0;
            for (double value : fine) {
                // Each against its nearest, since a value at the zone's edge may come out at either end.
                change = Math.max(
                        change,
                        Arrays.stream(coarse)
                                .map(other -> Math.abs(
                                        shared
                                                ? Math.IEEEremainder(value - other, 2 * Math.PI / common)
                                                : value - other))
                                .min()
                                .orElseThrow());
            }
            if (change <= goal || level == (shared ? FloquetEngine.MAX_LEVEL : 2)) {
                List<Double> modes = shared
                        ? List.of(1 / common)
                        : periods.stream().map(period -> 1 / period).toList();
                return new QuasiEnergies(
                        Arrays.stream(fine)
                                .sorted()
                                .mapToObj(value -> value / (2 * Math.PI))
                                .toList(),
                        modes,
                        (change + uncertainty) / (2 * Math.PI));
            }
            coarse = fine;
        }
    }

    /** A unitary matrix shares its eigenvectors with its Hermitian part, turned by an angle that favours no pair of them. */
    private double[] eigenphases(int level, double period) {
        int states = (int) hamiltonian.experiment.system().dimension();
        ComplexMatrix cycle =
                new FloquetPropagator(hamiltonian, crystallite, level, period, Progress.NONE).fromStart(0);
        ComplexMatrix vectors = new HermitianEigen(cycle.times(Complex.phasor(-1.234_567))).vectors();
        ComplexMatrix diagonal = vectors.adjoint().times(cycle).times(vectors);
        return IntStream.range(0, states)
                .mapToDouble(i -> -diagonal.get(i, i).argument() / period)
                .toArray();
    }

    private double[] davidson(int level) {
        FloquetMatrix matrix = FloquetPropagator.floquetMatrix(hamiltonian, crystallite, level);
        int states = matrix.states;
        HermitianEigen centre = new HermitianEigen(matrix.block(matrix.times(matrix.centre()), matrix.sites / 2));
        List<FloquetVector> basis = new ArrayList<>();
        IntStream.range(0, states).forEach(state -> basis.add(FloquetVector.central(matrix, state)));
        List<FloquetVector> images = new ArrayList<>();
        // Inside a spectrum the iteration is not monotonic, so the rounds are ranked by their largest residual.
        NavigableMap<Double, double[]> rounds = new TreeMap<>();
        uncertainty = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && uncertainty > goal; round++) {
            double[] values = new double[states];
            basis.subList(images.size(), basis.size()).forEach(vector -> images.add(vector.image(matrix)));
            HermitianEigen ritz = new HermitianEigen(ComplexMatrix.of(
                    basis.size(),
                    (i, j) -> j < i
                            ? Complex.ZERO
                            : basis.get(i).dot(images.get(j)).times(i == j ? 1 : 2)));
            List<FloquetVector> vectors =
                    Parallel.map(basis.size(), j -> FloquetVector.combination(matrix, basis, ritz.vectors(), j));
            // Those that weigh most on the centre are sought; the next ones are the near-resonant partners that they
            // need.
            List<Integer> kept = IntStream.range(0, basis.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> -vectors.get(j).centralWeight()))
                    .limit(Math.max(2L * states, KEPT))
                    .toList();
            List<FloquetVector> keptImages = Parallel.map(
                    kept.size(), k -> FloquetVector.combination(matrix, images, ritz.vectors(), kept.get(k)));
            basis.clear();
            kept.forEach(j -> basis.add(vectors.get(j)));
            images.clear();
            images.addAll(keptImages);
            double residual = 0;
            for (int k = 0; k < states; k++) {
                values[k] = ritz.value(kept.get(k));
                FloquetVector rest = FloquetVector.zero(matrix);
                rest.add(Complex.ONE, images.get(k));
                rest.add(Complex.real(-values[k]), basis.get(k));
                residual = Math.max(residual, rest.norm());
                FloquetVector correction = rest.dividedBy(centre, matrix.frequencies, values[k]);
                if (correction.orthonormalise(basis)) {
                    basis.add(correction);
                }
            }
            Arrays.sort(values);
            rounds.put(residual, values);
            List<double[]> best = rounds.values().stream().limit(3).toList();
            double spread = IntStream.range(0, states)
                    .mapToDouble(k -> best.stream()
                            .mapToDouble(other -> Math.abs(other[k] - best.get(0)[k]))
                            .max()
                            .orElseThrow())
                    .max()
                    .orElseThrow();
            uncertainty = Math.min(rounds.firstKey(), best.size() < 3 ? Double.POSITIVE_INFINITY : spread);
        }
        return rounds.firstEntry().getValue();
    }
}
