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
        return DefaultPowder.run(
                experiment,
                () -> integration(experiment, DefaultPowder.spiral(55, experiment.spinning()))
                        .flopsPerCrystallite(),
                powder -> {
                    PowderIntegration integration = integration(experiment, powder);
                    return integration
                            .prepare(integration.calibrate(progress))
                            .runAll(progress)
                            .get(0);
                });
    }

    private PowderIntegration integration(Experiment experiment, Powder powder) {
        return new PowderIntegration(List.of(experiment.withPowder(powder)), tolerance);
    }
}
