package org.spinframe.simulate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.spinframe.simulate.exact.run.StepChoice;

/**
 * The time steps that the exact engine chose for some experiments. They can be kept or sent to another machine, to make the
 * same {@link PreparedExperiment} again without choosing them anew.
 */
public final class TimeSteps implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double tolerance;

    /** One for each group of the experiments that run side by side. */
    private final StepChoice[] choices;

    TimeSteps(double tolerance, List<StepChoice> choices) {
        this.tolerance = tolerance;
        this.choices = choices.toArray(StepChoice[]::new);
    }

    /** The tolerance that they were chosen for. */
    public double tolerance() {
        return tolerance;
    }

    /** The largest estimated error of a signal, in the experiments that they were chosen on. */
    public double estimatedError() {
        return Arrays.stream(choices).mapToDouble(StepChoice::error).max().orElseThrow();
    }

    List<StepChoice> choices() {
        return List.of(choices);
    }

    /** The finest of them, for experiments that they were not chosen on. */
    StepChoice finest() {
        return new StepChoice(
                Arrays.stream(choices).mapToDouble(StepChoice::density).max().orElseThrow(), estimatedError());
    }
}
