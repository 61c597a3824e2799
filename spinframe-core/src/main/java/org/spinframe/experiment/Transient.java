package org.spinframe.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinframe.numeric.internal.Checks;

/**
 * One pass through a whole experiment, and so one step of its phase cycle.
 *
 * @param stages what happens before the signal is sampled
 * @param acquisition the sampling; without one there is a single sample, at the end of the stages
 * @param receiverDeg the receiver's phase φ: the signal is multiplied by e^(−iφ)
 */
public record Transient(List<Stage> stages, Optional<Acquisition> acquisition, double receiverDeg) {
    public Transient {
        stages = List.copyOf(stages);
        Checks.duration("the duration of the stages", Stage.durationS(stages));
        Checks.finite("the receiver's phase", receiverDeg);
    }

    /** Stages with one sample at their end. */
    public static Transient of(Stage... stages) {
        return new Transient(List.of(stages), Optional.empty(), 0);
    }

    public Transient acquiring(Acquisition changed) {
        return new Transient(stages, Optional.of(changed), receiverDeg);
    }

    public Transient withReceiverDeg(double degrees) {
        return new Transient(stages, acquisition, degrees);
    }

    /** The times of the samples: from the start of the acquisition, or else the one time at which the stages end. */
    public double[] timesS() {
        return acquisition.map(Acquisition::timesS).orElseGet(() -> new double[] {Stage.durationS(stages)});
    }

    /** The stages, and after them what the acquisition plays, as one repeat. */
    public List<Stage> withAcquisitionAsStage() {
        return Stream.concat(
                        stages.stream(),
                        acquisition.stream().map(given -> new Stage.Repeat(given.points() - 1, given.each())))
                .toList();
    }

    /** Every stage other than a repeat, from within repeats and the acquisition too, each once as it is written. */
    public List<Stage> leaves() {
        return leaves(Stream.concat(stages.stream(), acquisition.stream().flatMap(given -> given.each().stream())))
                .toList();
    }

    private static Stream<Stage> leaves(Stream<Stage> stages) {
        return stages.flatMap(
                stage -> stage instanceof Stage.Repeat repeat ? leaves(repeat.body().stream()) : Stream.of(stage));
    }
}
