package org.spinframe.simulate.exact.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.spin.Isotope;

/**
 * Sorts experiments, and the parts of their rf profiles, into as few {@link Ensemble}s as will hold them. A scan over
 * offsets or rf amplitudes so becomes one ensemble, and a scan over durations one for each point.
 */
public final class EnsembleGrouping {
    private record Group(Experiment reference, Schedule schedule, List<HamiltonianVariant> variants) {}

    private EnsembleGrouping() {}

    /** Every experiment needs a powder. A variant's output is its experiment's place in the list. */
    public static List<Ensemble> of(List<Experiment> experiments, double tolerance) {
        List<Group> groups = new ArrayList<>();
        for (int output = 0; output < experiments.size(); output++) {
            Experiment experiment = experiments.get(output);

            BlockStructure.requireListable(experiment.system());
            Group home = null;
            double[] scales = null;
            for (int index = groups.size() - 1; index >= 0 && scales == null; index--) {
                home = groups.get(index);
                scales = scales(home, experiment);
            }
            if (home == null || scales == null) {
                home = new Group(experiment, schedule(experiment), new ArrayList<>());
                groups.add(home);
                scales = Objects.requireNonNull(scales(home, experiment));
            }
            for (RfProfile.Part part : experiment.rfProfile().parts()) {
                double[] own = scales.clone();
                for (int channel = 0; channel < own.length; channel++) {
                    own[channel] *= part.scale(home.schedule.channels().get(channel));
                }
                home.variants.add(new HamiltonianVariant(experiment, own, output, part.weight()));
            }
        }
        return groups.stream()
                .map(group -> new Ensemble(
                        group.reference, group.schedule, group.variants, group.reference.timesS(), tolerance))
                .toList();
    }

    /** Only the channels that have rf: the total Iz of every other isotope is conserved. */
    private static Schedule schedule(Experiment experiment) {
        PulseSequence sequence = experiment.sequence();
        Schedule all = new Schedule(sequence, sequence.channels());
        List<Isotope> irradiated = IntStream.range(0, all.channels().size())
                .filter(channel -> all.timeline(channel).peak() > 0)
                .mapToObj(all.channels()::get)
                .toList();
        return irradiated.size() == all.channels().size() ? all : new Schedule(sequence, irradiated);
    }

    private static double @Nullable [] scales(Group group, Experiment experiment) {
        Experiment reference = group.reference;
        boolean alike = reference.sequence().durationS()
                        == experiment.sequence().durationS()
                && reference.spinning().equals(experiment.spinning())
                && reference.sequence().channels().equals(experiment.sequence().channels())
                && reference.system().spins().equals(experiment.system().spins())
                && reference.start().equals(experiment.start())
                && reference.detect().equals(experiment.detect())
                && reference.powder().equals(experiment.powder())
                && reference.probe().equals(experiment.probe())
                && (reference.probe().map().isEmpty() || reference.rotorPhaseDeg() == experiment.rotorPhaseDeg())
                && Arrays.equals(reference.timesS(), experiment.timesS());
        if (!alike) {
            return null;
        }
        double[] scales = new double[group.schedule.channels().size()];
        for (Isotope channel : reference.sequence().channels()) {
            OptionalDouble factor = AmplitudeRatio.factor(
                    reference.sequence().timeline(channel),
                    experiment.sequence().timeline(channel));
            if (factor.isEmpty()) {
                return null;
            }
            int index = group.schedule.channels().indexOf(channel);
            if (index >= 0) {
                scales[index] = factor.getAsDouble();
            }
        }
        return scales;
    }
}
