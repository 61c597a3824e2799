package org.spinframe.simulate.exact.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.DefaultPowder;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.experiment.internal.PowderQuadrature;
import org.spinframe.experiment.internal.PowderSum;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.SignalArrays;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.EnsembleGrouping;
import org.spinframe.simulate.exact.model.HamiltonianVariant;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.simulate.exact.plan.PropagationProgram;

/**
 * Averages some experiments over their powders, in three steps: {@link #calibrate} chooses the time steps, {@link #prepare}
 * compiles the programs and cuts the crystallites into batches, and {@link Batches} runs those and adds them up in order. The
 * batches depend on the experiments alone, so threads, restarts and the machines of a cluster all give the same sums.
 */
public final class PowderIntegration {
    /** Batches whose results are held at once, which keeps memory flat in the size of the powder. */
    private static final double WAVE_VALUES = 4e6;

    /** Each experiment's powder as an integration rule. */
    private final List<PowderQuadrature> rules = new ArrayList<>();

    private final List<EnsembleLanes> ensembles;

    private final List<Experiment> experiments;

    /** Takes experiments that each have a powder. */
    public PowderIntegration(List<Experiment> experiments, double tolerance) {
        this.experiments = experiments;

        experiments.forEach(Observables::requireStart);
        List<Experiment> atNodes = new ArrayList<>();
        Map<List<Object>, PowderQuadrature> known = new HashMap<>();
        for (Experiment experiment : experiments) {
            Powder powder = experiment.powder().orElseThrow();
            // A spiral's rule is the same for every system, and a scan may have thousands.
            boolean anisotropic = powder.isSpiral() || DefaultPowder.isAnisotropic(experiment.system());
            PowderQuadrature rule = known.computeIfAbsent(
                    List.of(
                            powder,
                            SampleMotion.of(experiment).isStatic(),
                            anisotropic,
                            SignalArrays.length(experiment)),
                    key -> new PowderQuadrature(experiment, SignalArrays.length(experiment)));
            rules.add(rule);
            atNodes.add(experiment.withPowder(rule.nodes()));
        }
        ensembles = EnsembleGrouping.of(atNodes, tolerance).stream()
                .map(EnsembleLanes::new)
                .toList();
    }

    /** The estimated flops for one crystallite of every experiment, before the steps are chosen. */
    public double flopsPerCrystallite() {
        double flops = 0;
        for (EnsembleLanes lanes : ensembles) {
            flops += 2 * lanes.plan(EnsembleLanes.COARSEST).cost() * lanes.count() / lanes.ensemble.powder.size();
        }
        return flops;
    }

    /** The steps for each ensemble. */
    public List<StepChoice> calibrate(Progress progress) {
        return Parallel.map(ensembles.size(), index -> new StepDoubling(ensembles.get(index)).choose(progress));
    }

    /** The same steps for every ensemble, for a caller that has calibrated a like integration. */
    public List<StepChoice> everywhere(StepChoice choice) {
        return Collections.nCopies(ensembles.size(), choice);
    }

    public Batches prepare(List<StepChoice> steps) {
        return new Batches(steps);
    }

    /** The integration with its steps chosen. */
    public final class Batches {
        private final List<StepChoice> steps;
        private final List<PropagationProgram> programs = new ArrayList<>();

        /** The first batch of each ensemble, and after them the number of batches. */
        private final int[] firstBatch = new int[ensembles.size() + 1];

        private Batches(List<StepChoice> steps) {
            this.steps = steps;
            for (int index = 0; index < ensembles.size(); index++) {
                EnsembleLanes lanes = ensembles.get(index);
                programs.add(lanes.plan(new StepDensity(steps.get(index).density(), 1)));
                firstBatch[index + 1] = firstBatch[index] + lanes.batches(lanes.count());
            }
        }

        public int count() {
            return firstBatch[ensembles.size()];
        }

        /** The estimated flops of all batches. */
        public double flops() {
            return IntStream.range(0, ensembles.size())
                    .mapToDouble(index ->
                            programs.get(index).cost() * ensembles.get(index).count())
                    .sum();
        }

        /** One batch's sums, by experiment · {@link PowderQuadrature#MAX_SUMS} + partial sum. */
        public Map<Integer, double[]> run(int batch, Progress progress) {
            return batch(batch, new FlopCounter(progress, "simulating", flops()));
        }

        private Map<Integer, double[]> batch(int batch, FlopCounter counter) {
            int found = Arrays.binarySearch(firstBatch, batch);
            int index = found >= 0 ? found : -found - 2;
            EnsembleLanes lanes = ensembles.get(index);
            int count = firstBatch[index + 1] - firstBatch[index];
            long from = lanes.count() * (batch - firstBatch[index]) / count;
            long to = lanes.count() * (batch - firstBatch[index] + 1) / count;
            long[] members = new long[(int) (to - from)];
            double[] weights = new double[members.length];
            double[][] targets = new double[members.length][];
            TreeMap<Integer, double[]> result = new TreeMap<>();
            for (int i = 0; i < members.length; i++) {
                members[i] = from + i;
                HamiltonianVariant variant = lanes.variant(from + i);
                weights[i] = variant.weight * lanes.weight(from + i);
                int key = variant.output * PowderQuadrature.MAX_SUMS
                        + rules.get(variant.output).sumOf(lanes.orientation(from + i));
                targets[i] = result.computeIfAbsent(key, unused -> new double[lanes.values()]);
            }
            lanes.run(programs.get(index), members, weights, targets, counter);
            return result;
        }

        /** Runs all batches here, and gives each experiment's result. */
        public List<Simulation> runAll(Progress progress) {
            String task = "simulating " + rules.get(0).powder();
            FlopCounter counter = new FlopCounter(progress, task, flops());
            EnsembleLanes largest =
                    Collections.max(ensembles, Comparator.comparingDouble(lanes -> lanes.ensemble.batchBytes()));
            double values = (double) largest.values()
                    * Math.min(largest.ensemble.batchLanes, rules.get(0).classes());
            int wave = (int) Math.max(Parallel.threads(), Math.min(1024, WAVE_VALUES / values));
            List<PowderSum> sums = emptySums();
            for (int first = 0; first < count(); first += wave) {
                int offset = first;
                largest.inParallel(Math.min(wave, count() - first), index -> batch(offset + index, counter))
                        .forEach(batch -> add(sums, batch));
            }
            return results(sums);
        }

        /** Each experiment's result, from all batches in their order. */
        public List<Simulation> combine(List<? extends Map<Integer, double[]>> batches) {
            List<PowderSum> sums = emptySums();
            batches.forEach(batch -> add(sums, batch));
            return results(sums);
        }

        private List<PowderSum> emptySums() {
            return IntStream.range(0, rules.size())
                    .mapToObj(index -> new PowderSum(rules.get(index), SignalArrays.length(experiments.get(index))))
                    .toList();
        }

        private static void add(List<PowderSum> sums, Map<Integer, double[]> batch) {
            batch.forEach((key, values) ->
                    sums.get(key / PowderQuadrature.MAX_SUMS).add(key % PowderQuadrature.MAX_SUMS, values));
        }

        /** All results state the largest error of any, and the first one's method. */
        private List<Simulation> results(List<PowderSum> sums) {
            double error = steps.stream().mapToDouble(StepChoice::error).max().orElse(0);
            BlockStructure structure = ensembles.get(0).ensemble.structure;
            String method = programs.get(0).describe() + "; " + structure.basis.size() + " states, in blocks of up to "
                    + structure.largestBlock();
            return IntStream.range(0, sums.size())
                    .mapToObj(index -> sums.get(index).simulation(experiments.get(index), error, method))
                    .toList();
        }
    }
}
