package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.testing.Dense;

/** Holds the exact engine against dense propagation. */
final class DenseReferee {
    static final Spinning MAS = Spinning.magicAngle(25e3);

    private DenseReferee() {}

    static String check(Experiment experiment, double tolerance, double refereeStep) {
        Simulation simulation = new ExactEngine(tolerance).simulate(experiment);
        assertThat(Dense.distance(experiment, simulation, refereeStep))
                .as(simulation.method())
                .isLessThan(tolerance);
        assertThat(simulation.estimatedError()).isLessThan(tolerance);
        return simulation.method();
    }
}
