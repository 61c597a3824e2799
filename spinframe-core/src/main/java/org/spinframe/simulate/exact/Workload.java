package org.spinframe.simulate.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.DefaultPowder;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.experiment.internal.PowderQuadrature;
import org.spinframe.experiment.internal.PowderSum;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;

/**
 * The exact simulation of some experiments, in three phases: choose the steps, run batches, and add them up in order.
 * The batches depend on the experiments alone, so threads, restarts and the machines of a cluster all give the same sums.
 */
public final class Workload {
    /** Batches whose results are held at once, which keeps memory flat in the size of the powder. */
    private static final double WAVE_VALUES = 4e6;

    /** Each experiment's powder as an integration rule. */
    private final List<PowderQuadrature> rules = new ArrayList<>();

    private final List<Lanes> jobs;

    /** Takes experiments that each have a powder, and the times at which each is observed. */
    public Workload(List<Experiment> experiments, Function<Experiment, double[]> times, double tolerance) {

        experiments.forEach(Observables::requireStart);
        List<Experiment> atNodes = new ArrayList<>();
        Map<List<Object>, PowderQuadrature> known = new HashMap<>();
        for (Experiment experiment : experiments) {
            Powder powder = experiment.powder().orElseThrow();
            // A spiral's rule is the same for every system, and a scan may have thousands.
            boolean anisotropic = powder.isSpiral() || DefaultPowder.isAnisotropic(experiment.system());
            PowderQuadrature rule = known.computeIfAbsent(
                    List.of(powder, experiment.spinning().isStatic(), anisotropic),
                    key -> new PowderQuadrature(
                            experiment,
                            2
                                    * times.apply(experiment).length
                                    * experiment.detect().size()));
            rules.add(rule);
            atNodes.add(experiment.withPowder(rule.nodes()));
        }
        jobs = Jobs.of(atNodes, times, tolerance).stream().map(Lanes::new).toList();
    }

    /** The estimated flops for one crystallite of every experiment, before the steps are chosen. */
    public double flopsPerCrystallite() {
        double flops = 0;
        for (Lanes lanes : jobs) {
            flops += 2 * lanes.plan(Lanes.COARSEST).cost() * lanes.count() / lanes.job.powder.size();
        }
        return flops;
    }

    /** The steps for each job. */
    public List<StepChoice> calibrate(Progress progress) {
        return Parallel.map(jobs.size(), index -> new Calibration(jobs.get(index)).choose(progress));
    }

    /** The same steps for every job, for a caller that has calibrated a like workload. */
    public List<StepChoice> everywhere(StepChoice choice) {
        return Collections.nCopies(jobs.size(), choice);
    }

    public Run prepare(List<StepChoice> steps) {
        return new Run(steps);
    }

    /** The workload with its steps chosen. */
    public final class Run {
        private final List<StepChoice> steps;
        private final List<Program> programs = new ArrayList<>();

        /** The first batch of each job, and after them the number of batches. */
        private final int[] firstBatch = new int[jobs.size() + 1];

        private final List<PowderSum> sums = new ArrayList<>();

        private Run(List<StepChoice> steps) {
            this.steps = steps;
            for (int index = 0; index < jobs.size(); index++) {
                Lanes lanes = jobs.get(index);
                programs.add(lanes.plan(new Resolution(steps.get(index).density(), 1)));
                firstBatch[index + 1] = firstBatch[index] + lanes.batches(lanes.count());
            }
            for (PowderQuadrature rule : rules) {
                sums.add(new PowderSum(rule, jobs.get(0).values()));
            }
        }

        public int batches() {
            return firstBatch[jobs.size()];
        }

        /** The estimated flops of all batches. */
        public double flops() {
            return IntStream.range(0, jobs.size())
                    .mapToDouble(index ->
                            programs.get(index).cost() * jobs.get(index).count())
                    .sum();
        }

        /** One batch's sums, by experiment · {@link PowderQuadrature#MAX_SUMS} + partial sum. */
        public Map<Integer, double[]> batch(int batch, Progress progress) {
            return batch(batch, new Meter(progress, "simulating", flops()));
        }

        private Map<Integer, double[]> batch(int batch, Meter meter) {
            int found = Arrays.binarySearch(firstBatch, batch);
            int index = found >= 0 ? found : -found - 2;
            Lanes lanes = jobs.get(index);
            int count = firstBatch[index + 1] - firstBatch[index];
            long from = lanes.count() * (batch - firstBatch[index]) / count;
            long to = lanes.count() * (batch - firstBatch[index] + 1) / count;
            long[] members = new long[(int) (to - from)];
            double[] weights = new double[members.length];
            double[][] targets = new double[members.length][];
            TreeMap<Integer, double[]> result = new TreeMap<>();
            for (int i = 0; i < members.length; i++) {
                members[i] = from + i;
                Variant variant = lanes.variant(from + i);
                weights[i] = variant.weight * lanes.weight(from + i);
                int key = variant.output * PowderQuadrature.MAX_SUMS
                        + rules.get(variant.output).sumOf(lanes.orientation(from + i));
                targets[i] = result.computeIfAbsent(key, unused -> new double[lanes.values()]);
            }
            lanes.run(programs.get(index), members, weights, targets, meter);
            return result;
        }

        /** Adds a batch's sums. Batches must come in their order. */
        public void add(Map<Integer, double[]> batch) {
            batch.forEach((key, values) ->
                    sums.get(key / PowderQuadrature.MAX_SUMS).add(key % PowderQuadrature.MAX_SUMS, values));
        }

        /** Runs and adds all batches here. */
        public Run complete(Progress progress, String task) {
            Meter meter = new Meter(progress, task, flops());
            Lanes largest = Collections.max(jobs, Comparator.comparingDouble(lanes -> lanes.job.batchBytes()));
            int wave = (int) Math.max(
                    Parallel.threads(),
                    Math.min(
                            1024,
                            WAVE_VALUES
                                    / Math.min(
                                            largest.job.batchLanes, rules.get(0).classes())
                                    / largest.values()));
            for (int first = 0; first < batches(); first += wave) {
                int offset = first;
                largest.inParallel(Math.min(wave, batches() - first), index -> batch(offset + index, meter))
                        .forEach(this::add);
            }
            return this;
        }

        /** An experiment's sum, once all batches are added. */
        public PowderSum sum(int experiment) {
            return sums.get(experiment);
        }

        /** The largest estimated error. */
        public double error() {
            return steps.stream().mapToDouble(StepChoice::error).max().orElse(0);
        }

        /** The first job's method, in words. */
        public String describe() {
            Structure structure = jobs.get(0).job.structure;
            return programs.get(0).describe() + "; " + structure.basis.size() + " states, in blocks of up to "
                    + structure.largestBlock();
        }
    }
}
