package org.spinframe.simulate;

import java.util.List;
import org.spinframe.Progress;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.DefaultPowder;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.powder.Powder;
import org.spinframe.simulate.exact.PowderIntegration;

/**
 * Simulation without any average Hamiltonian: the propagator in steps that the engine chooses to meet a tolerance. It
 * uses the threads of the fork-join pool that it is called in, or else of the common pool.
 */
public final class ExactEngine implements Engine {
    private final double tolerance;

    /** An engine with the {@linkplain Engine#DEFAULT_TOLERANCE default tolerance}. */
    public ExactEngine() {
        this(DEFAULT_TOLERANCE);
    }

    /** An engine whose steps cause no error above a tolerance in any signal. */
    public ExactEngine(double tolerance) {
        this.tolerance = Checks.tolerance(tolerance);
    }

    public double tolerance() {
        return tolerance;
    }

    @Override
    public Simulation simulate(Experiment experiment, Progress progress) {
        return together(List.of(experiment), progress);
    }

    /** A powder on which several experiments with the same times all converge. */
    Powder converged(List<Experiment> experiments, Progress progress) {
        return together(experiments, progress).powder();
    }

    /** The signals of all the experiments, one after another, with the largest of their errors. */
    private Simulation together(List<Experiment> experiments, Progress progress) {
        Experiment first = experiments.get(0);
        return DefaultPowder.run(
                first,
                () -> integration(experiments, DefaultPowder.spiral(55, first.spinning()))
                        .flopsPerCrystallite(),
                powder -> {
                    PowderIntegration integration = integration(experiments, powder);
                    return joined(
                            integration.prepare(integration.calibrate(progress)).runAll(progress));
                });
    }

    private static Simulation joined(List<Simulation> results) {
        Simulation first = results.get(0);
        return results.size() == 1
                ? first
                : new Simulation(
                        first.timesS(),
                        results.stream()
                                .flatMap(result -> result.signals().stream())
                                .toList(),
                        first.powder(),
                        first.estimatedError(),
                        results.stream()
                                .flatMapToDouble(result -> result.powderError().stream())
                                .max(),
                        first.method());
    }

    private PowderIntegration integration(List<Experiment> experiments, Powder powder) {
        return new PowderIntegration(
                experiments.stream().map(each -> each.withPowder(powder)).toList(), tolerance);
    }
}
