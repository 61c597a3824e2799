package org.spinframe.simulate.exact.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Crystallite;
import org.spinframe.simulate.exact.model.Ensemble;
import org.spinframe.simulate.exact.model.FourierCoefficients;
import org.spinframe.simulate.exact.model.HamiltonianVariant;
import org.spinframe.simulate.exact.model.MemoryLimit;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.simulate.exact.plan.ProgramCompiler;
import org.spinframe.simulate.exact.plan.PropagationProgram;

/**
 * Numbers the lanes of an {@link Ensemble}, and runs any batch of them. A lane is one variant of the Hamiltonian at one
 * crystallite, with the crystallite counting fastest.
 *
 * <p>Where it is cheaper to treat an orientation's γ angles as shifts in time of one calculation, a lane stands for all
 * of them.
 */
final class EnsembleLanes {
    /** The first resolution tried. Coarser steps than this could miss a motion altogether and so hide their error. */
    static final StepDensity COARSEST = new StepDensity(0.2, 1);

    private static final int MAX_SHARED_PIECES = 5000;
    private static final int MAX_CACHED_MATRICES = 20_000;

    final Ensemble ensemble;

    /** How many γ angles each lane stands for. */
    final int shared;

    /** The lanes of each variant. */
    final int perVariant;

    private final double[] @Nullable [] matrices;

    EnsembleLanes(Ensemble ensemble) {
        this.ensemble = ensemble;
        int gammaAngles = ensemble.powder.gammaAngles();
        boolean share = gammaAngles > 1
                && ensemble.rotorPeriod() > 0
                && (ensemble.schedule.pieces() + ensemble.times.length) * gammaAngles <= 10.0 * MAX_SHARED_PIECES
                && ProgramCompiler.plan(ensemble, COARSEST, gammaAngles).cost()
                        < 0.7
                                * gammaAngles
                                * ProgramCompiler.plan(ensemble, COARSEST, 1).cost();
        // Without spinning γ is a turn about the field, which changes nothing.
        boolean idle = ensemble.rotorPeriod() == 0;
        shared = share ? gammaAngles : 1;
        perVariant = share || idle ? ensemble.powder.orientations() : ensemble.powder.size();
        matrices = new double[perVariant <= MAX_CACHED_MATRICES ? perVariant : 0][];
        Arrays.setAll(
                matrices, index -> crystallite(index).orientation().rotation().matrix());
    }

    PropagationProgram plan(StepDensity density) {
        return ProgramCompiler.plan(ensemble, density, shared);
    }

    long count() {
        return (long) perVariant * ensemble.variants.size();
    }

    /** Batches of nearly equal size; their number never depends on the machine. */
    int batches(long lanes) {
        long batches = (lanes + ensemble.batchLanes - 1) / ensemble.batchLanes;
        return Math.toIntExact(batches == 1 && lanes >= 128 ? 2 : batches);
    }

    HamiltonianVariant variant(long lane) {
        return ensemble.variants.get((int) (lane / perVariant));
    }

    Crystallite crystallite(int index) {
        return perVariant == ensemble.powder.orientations()
                ? ensemble.powder.orientation(index)
                : ensemble.powder.crystallite(index);
    }

    int orientation(long lane) {
        return (int) (lane % perVariant) / (perVariant / ensemble.powder.orientations());
    }

    /** A lane's weight in its variant, for each of the γ angles that it stands for. */
    double weight(long lane) {
        int index = (int) (lane % perVariant);
        return (ensemble.powder.isSpiral()
                        ? 1.0 / perVariant
                        : crystallite(index).weight())
                / shared;
    }

    /** Runs some lanes, and adds each one's signals, times its weight, to its array of sums. */
    void run(PropagationProgram program, long[] lanes, double[] weights, double[][] sums, FlopCounter counter) {
        FlopCounter own = counter.fork();
        LaneSums added = new LaneSums(weights, sums);
        ProgramInterpreter.Observer observer = (point, signals) -> {
            for (int value = 0; value < signals.length; value++) {
                added.add(point * signals.length + value, signals[value]);
            }
        };
        new ProgramInterpreter(ensemble, program.density, coefficients(lanes), own, observer).run(program);
        own.flush();
    }

    FourierCoefficients coefficients(long[] lanes) {
        HamiltonianVariant[] variants = new HamiltonianVariant[lanes.length];
        double[][] crystallites = new double[lanes.length][];
        for (int i = 0; i < lanes.length; i++) {
            int index = (int) (lanes[i] % perVariant);
            variants[i] = variant(lanes[i]);
            crystallites[i] = matrices.length > 0
                    ? matrices[index]
                    : crystallite(index).orientation().rotation().matrix();
        }
        return new FourierCoefficients(ensemble, variants, crystallites);
    }

    /** The length of an array of sums. */
    int values() {
        return ensemble.times.length * ensemble.structure.readout.constants.length;
    }

    /** Runs tasks of a batch each, on as many threads as the memory allows. */
    <T> List<T> inParallel(int count, IntFunction<T> task) {
        int together = (int) Math.max(1, Math.min(count, MemoryLimit.available() / ensemble.batchBytes()));
        if (together >= Math.min(count, Parallel.threads())) {
            return Parallel.map(count, task);
        }
        List<T> results = new ArrayList<>();
        for (int first = 0; first < count; first += together) {
            int offset = first;
            results.addAll(Parallel.map(Math.min(together, count - first), index -> task.apply(offset + index)));
        }
        return results;
    }
}
