package org.spinframe.simulate.zeroquantum.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.exact.run.HeisenbergOperator;

/**
 * Sums the zero-quantum line over powders, at one sampling and one length of steps. The squared Frobenius norm is a sum
 * over matrix elements, so the line is the sum of each element's power spectrum.
 */
final class ZeroQuantumSampler {
    /** About a week on a laptop. */
    private static final double MAX_FLOPS = 2e15;

    /** Some of the crystallites of one of several powders. */
    private record Batch(int powder, int from, int to) {}

    private final ZeroQuantumPair pair;
    private final int periods;
    private final int intervals;
    private final HeisenbergOperator operator;
    private final List<FourierWeights> probes;

    /** Takes the periods of the Hamiltonian, and the intervals between samples in all of them together. */
    ZeroQuantumSampler(ZeroQuantumPair pair, int periods, int intervals, int split, double tolerance) {
        this.periods = periods;
        this.pair = pair;
        this.intervals = intervals;
        operator = new HeisenbergOperator(pair.probe(), periods, intervals / periods, split, tolerance);
        probes = Arrays.stream(pair.probedHz())
                .mapToObj(hz -> new FourierWeights(hz, pair.durationS(), periods, intervals / periods))
                .toList();
    }

    double interpolationError() {
        return operator.interpolationError();
    }

    String describe() {
        return operator.describe();
    }

    /** The estimated flops for each crystallite. */
    double flops() {
        int each = intervals / periods;
        return operator.flops()
                + operator.series() * (PowerSpectra.flops(periods, each) + probes.size() * (8.0 * each + 300));
    }

    ZeroQuantumSums zero() {
        return new ZeroQuantumSums(pair.durationS(), intervals, probes.size());
    }

    /** Each powder's average. The batches and their order do not depend on the threads. */
    List<ZeroQuantumSums> averages(List<Powder> powders, String task, Progress progress) {
        double total = powders.stream().mapToDouble(Powder::size).sum();
        if (total * flops() > MAX_FLOPS) {
            throw new InvalidInputException(
                    "this line would take " + Text.number(total * flops(), 2) + " operations, which is weeks or more",
                    "Use fewer spins, a shorter sequence or a smaller powder");
        }
        List<Batch> batches = new ArrayList<>();
        List<ZeroQuantumSums> sums = new ArrayList<>();
        for (Powder powder : powders) {
            long size = powder.size();
            long count = (size + operator.batchSize() - 1) / operator.batchSize();
            for (long batch = 0; batch < count; batch++) {
                batches.add(new Batch(sums.size(), (int) (size * batch / count), (int) (size * (batch + 1) / count)));
            }
            sums.add(zero());
        }
        AtomicLong done = new AtomicLong();
        Progress shown = (ignored, fraction) -> progress.report(task, done.get() / total);
        int together = Math.min(operator.batchesAtOnce(), 4 * Parallel.threads());
        for (int first = 0; first < batches.size(); first += together) {
            List<Batch> wave = batches.subList(first, Math.min(batches.size(), first + together));
            List<ZeroQuantumSums> parts = Parallel.map(wave.size(), index -> {
                Batch batch = wave.get(index);
                ZeroQuantumSums part = sum(
                        IntStream.range(batch.from, batch.to)
                                .mapToObj(powders.get(batch.powder)::crystallite)
                                .toList(),
                        shown);
                done.addAndGet(batch.to - batch.from);
                return part;
            });
            for (int index = 0; index < wave.size(); index++) {
                sums.get(wave.get(index).powder).add(1, parts.get(index));
            }
        }
        return sums;
    }

    private ZeroQuantumSums sum(List<Crystallite> crystallites, Progress progress) {
        ZeroQuantumSums sums = zero();
        List<List<Complex>> couplings = crystallites.stream()
                .map(each -> pair.coupling(each.orientation()))
                .toList();
        PowerSpectra spectra = new PowerSpectra(periods, intervals / periods, sums);
        double twice = 2 * pair.durationS();
        double dwell = pair.durationS() / intervals;
        operator.follow(
                crystallites.stream().map(Crystallite::orientation).toList(),
                (index, share, re, im, turn) -> {
                    double weight = share * crystallites.get(index).weight();
                    addRates(sums, weight / twice, couplings.get(index), re, im, turn);
                    spectra.add(weight, dwell * dwell / twice, re, im, turn);
                },
                progress);
        spectra.finish();
        return sums;
    }

    private void addRates(
            ZeroQuantumSums sums, double weight, List<Complex> coupling, double[] re, double[] im, Complex turn) {
        Complex amplitude = Complex.ZERO;
        for (int n = 0; n < probes.size(); n++) {
            Complex integral = probes.get(n).integral(re, im, turn);
            sums.probed[n] += weight * integral.absSquared();
            amplitude = amplitude.plus(integral.times(coupling.get(n)));
        }
        sums.correlatedRate += weight * amplitude.absSquared();
    }
}
