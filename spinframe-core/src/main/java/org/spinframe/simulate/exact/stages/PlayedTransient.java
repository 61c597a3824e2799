package org.spinframe.simulate.exact.stages;

import java.util.List;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;

/**
 * A transient whose acquisition need not play the same stages between all its samples, as when a probe distorts its rf.
 *
 * @param step its stages, its receiver's phase, and the acquisition of those samples that follow the gaps
 * @param gaps what is played after each of the first samples
 */
public record PlayedTransient(Transient step, List<List<Stage>> gaps) {
    /** An experiment's transients as they are programmed. */
    public static List<PlayedTransient> of(Experiment experiment) {
        return experiment.transients().stream()
                .map(step -> new PlayedTransient(step, List.of()))
                .toList();
    }
}
