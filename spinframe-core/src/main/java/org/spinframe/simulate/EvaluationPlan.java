package org.spinframe.simulate;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.experiment.Simulation;
import org.spinframe.simulate.exact.PowderIntegration;

/**
 * One evaluation of a {@link PreparedExperiment}, cut into parts that can run anywhere and in any order. The parts depend on
 * the experiments alone and are added in their order, so threads and machines do not change the numbers.
 */
public final class EvaluationPlan {
    /** What one part adds to the signals. It serves any plan for the same experiments and steps. */
    public static final class Part implements Serializable {
        private static final long serialVersionUID = 1L;

        private final int index;
        private final TreeMap<Integer, double[]> sums;

        private Part(int index, Map<Integer, double[]> sums) {
            this.index = index;
            this.sums = new TreeMap<>(sums);
        }
    }

    private final PowderIntegration.Batches batches;

    EvaluationPlan(PowderIntegration.Batches batches) {
        this.batches = batches;
    }

    /** The estimated floating-point operations of all parts. It is counted, and so the same on every machine. */
    public double flops() {
        return batches.flops();
    }

    /** Runs all parts here, on all cores, and gives one result for each set of parameters. */
    public List<Simulation> run(Progress progress) {
        return batches.runAll(progress);
    }

    /** The number of parts. */
    public int parts() {
        return batches.count();
    }

    /** Runs one part, counted from 0. */
    public Part runPart(int index, Progress progress) {
        return new Part(index, batches.run(Objects.checkIndex(index, parts()), progress));
    }

    /** What {@link #run} gives, from each part once, in any order. */
    public List<Simulation> combine(Collection<Part> parts) {
        List<Part> ordered = parts.stream()
                .sorted(Comparator.comparingInt(part -> part.index))
                .toList();
        if (!ordered.stream()
                .map(part -> part.index)
                .toList()
                .equals(IntStream.range(0, parts()).boxed().toList())) {
            throw new IllegalArgumentException("each of the " + parts() + " parts is needed once");
        }
        return batches.combine(ordered.stream().map(part -> part.sums).toList());
    }
}
