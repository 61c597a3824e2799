package org.spinframe.simulate.exact;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.Isotope;

/**
 * A part of the sample in which all spins feel the same rf: one ring of an {@link RfMap} from one starting sector, or the whole
 * sample if there is no map.
 */
final class VolumeElement {
    final double weight;
    private final RfMap.@Nullable Ring ring;
    private final double sectorsPerS;

    /** Its place at t = 0, in sectors. */
    private final double start;

    private VolumeElement(Experiment experiment, RfMap.@Nullable Ring ring, int start) {
        this.ring = ring;
        int sectors = ring == null ? 1 : ring.sectors();
        weight = ring == null ? 1 : ring.weight() / ring.starts().size();
        sectorsPerS = sectors * SampleMotion.of(experiment).rotorModeHz();
        this.start = start + sectors * (experiment.rotorPhaseDeg() % 360) / 360;
    }

    /** Those that have a weight. */
    static List<VolumeElement> of(Experiment experiment) {
        return experiment
                .probe()
                .map()
                .map(map -> map.rings().stream()
                        .filter(ring -> ring.weight() > 0)
                        .flatMap(
                                ring -> ring.starts().stream().map(start -> new VolumeElement(experiment, ring, start)))
                        .toList())
                .orElseGet(() -> List.of(new VolumeElement(experiment, null, 0)));
    }

    boolean isMapped(Isotope channel) {
        return ring != null && ring.channels().contains(channel);
    }

    /** The factor on a channel's rf from a time on. */
    Complex factor(Isotope channel, double timeS) {
        return ring == null ? Complex.ONE : ring.factor(channel, (int) (sector(timeS) % ring.sectors()));
    }

    /** When that factor next changes; infinite if never. */
    double nextChangeS(Isotope channel, double timeS) {
        return ring == null || !isMapped(channel) || ring.sectors() == 1 || sectorsPerS == 0
                ? Double.POSITIVE_INFINITY
                : (sector(timeS) + 1 - start) / sectorsPerS;
    }

    /** A place that falls short of a sector by rounding alone is in it. */
    private double sector(double timeS) {
        double place = start + sectorsPerS * timeS;
        return Math.floor(place + 1e-12 * (1 + Math.abs(place)));
    }

    /** The largest size of a factor that its ring has. */
    double strength() {
        return largest((channel, sector) ->
                Objects.requireNonNull(ring).factor(channel, sector).abs());
    }

    /** How far its ring's factors move in one turn. */
    double modulation() {
        return largest((channel, sector) -> Objects.requireNonNull(ring)
                .factor(channel, sector)
                .minus(ring.factor(channel, 0))
                .abs());
    }

    private double largest(ToDoubleBiFunction<Isotope, Integer> size) {
        return ring == null
                ? 0
                : ring.channels().stream()
                        .flatMapToDouble(channel -> IntStream.range(
                                        0, Objects.requireNonNull(ring).sectors())
                                .mapToDouble(sector -> size.applyAsDouble(channel, sector)))
                        .max()
                        .orElseThrow();
    }
}
