package org.spinframe.simulate.exact.run;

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
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.EnsembleGrouping;
import org.spinframe.simulate.exact.model.HamiltonianVariant;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.simulate.exact.plan.PropagationProgram;

/**
 * The exact simulation of some experiments, in three phases: choose the steps, run batches, and add them up in order.
 * The batches depend on the experiments alone, so threads, restarts and the machines of a cluster all give the same sums.
 */
public final class PowderIntegration {
    /** Batches whose results are held at once, which keeps memory flat in the size of the powder. */
    private static final double WAVE_VALUES = 4e6;

    /** Each experiment's powder as an integration rule. */
    private final List<PowderQuadrature> rules = new ArrayList<>();

    private final List<EnsembleLanes> ensembles;

    /** Takes experiments that each have a powder, and the times at which each is observed. */
    public PowderIntegration(List<Experiment> experiments, Function<Experiment, double[]> times, double tolerance) {

        experiments.forEach(Observables::requireStart);
        List<Experiment> atNodes = new ArrayList<>();
        Map<List<Object>, PowderQuadrature> known = new HashMap<>();
        for (Experiment experiment : experiments) {
            Powder powder = experiment.powder().orElseThrow();
            // A spiral's rule is the same for every system, and a scan may have thousands.
            boolean anisotropic = powder.isSpiral() || DefaultPowder.isAnisotropic(experiment.system());
            PowderQuadrature rule = known.computeIfAbsent(
                    List.of(powder, SampleMotion.of(experiment).isStatic(), anisotropic),
                    key -> new PowderQuadrature(
                            experiment,
                            2
                                    * times.apply(experiment).length
                                    * experiment.detect().size()));
            rules.add(rule);
            atNodes.add(experiment.withPowder(rule.nodes()));
        }
        ensembles = EnsembleGrouping.of(atNodes, times, tolerance).stream()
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

    public Run prepare(List<StepChoice> steps) {
        return new Run(steps);
    }

    /** The integration with its steps chosen. */
    public final class Run {
        private final List<StepChoice> steps;
        private final List<PropagationProgram> programs = new ArrayList<>();

        /** The first batch of each ensemble, and after them the number of batches. */
        private final int[] firstBatch = new int[ensembles.size() + 1];

        private final List<PowderSum> sums = new ArrayList<>();

        private Run(List<StepChoice> steps) {
            this.steps = steps;
            for (int index = 0; index < ensembles.size(); index++) {
                EnsembleLanes lanes = ensembles.get(index);
                programs.add(lanes.plan(new StepDensity(steps.get(index).density(), 1)));
                firstBatch[index + 1] = firstBatch[index] + lanes.batches(lanes.count());
            }
            for (PowderQuadrature rule : rules) {
                sums.add(new PowderSum(rule, ensembles.get(0).values()));
            }
        }

        public int batches() {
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
        public Map<Integer, double[]> batch(int batch, Progress progress) {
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

        /** Adds a batch's sums. Batches must come in their order. */
        public void add(Map<Integer, double[]> batch) {
            batch.forEach((key, values) ->
                    sums.get(key / PowderQuadrature.MAX_SUMS).add(key % PowderQuadrature.MAX_SUMS, values));
        }

        /** Runs and adds all batches here. */
        public Run complete(Progress progress, String task) {
            FlopCounter counter = new FlopCounter(progress, task, flops());
            EnsembleLanes largest =
                    Collections.max(ensembles, Comparator.comparingDouble(lanes -> lanes.ensemble.batchBytes()));
            int wave = (int) Math.max(
                    Parallel.threads(),
                    Math.min(
                            1024,
                            WAVE_VALUES
                                    / Math.min(
                                            largest.ensemble.batchLanes,
                                            rules.get(0).classes())
                                    / largest.values()));
            for (int first = 0; first < batches(); first += wave) {
                int offset = first;
                largest.inParallel(Math.min(wave, batches() - first), index -> batch(offset + index, counter))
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

        /** The first ensemble's method, in words. */
        public String describe() {
            BlockStructure structure = ensembles.get(0).ensemble.structure;
            return programs.get(0).describe() + "; " + structure.basis.size() + " states, in blocks of up to "
                    + structure.largestBlock();
        }
    }
}
