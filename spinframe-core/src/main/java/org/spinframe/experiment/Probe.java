package org.spinframe.experiment;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinframe.spin.Isotope;

/**
 * What lies between the programmed rf and the spins: each channel's tuned circuit, and then the coil's field over the sample. It
 * multiplies with an {@link RfProfile}. Ideal pulses do not pass through it. Immutable.
 */
public final class Probe {
    /** Every spin feels the rf as it is programmed. */
    public static final Probe IDEAL = new Probe(null, Map.of());

    private final @Nullable RfMap map;
    private final Map<Isotope, ProbeResponse> responses;

    private Probe(@Nullable RfMap map, Map<Isotope, ProbeResponse> responses) {
        this.map = map;
        this.responses = responses;
    }

    public Probe withMap(RfMap changed) {
        return new Probe(changed, responses);
    }

    public Probe withResponse(Isotope channel, ProbeResponse response) {
        Map<Isotope, ProbeResponse> changed = new HashMap<>(responses);
        changed.put(channel, response);
        return new Probe(map, changed);
    }

    /** The coil's field over the sample, unless it is uniform. */
    public Optional<RfMap> map() {
        return Optional.ofNullable(map);
    }

    /** A channel's response, unless it follows at once. */
    public Optional<ProbeResponse> response(Isotope channel) {
        return Optional.ofNullable(responses.get(channel));
    }

    /** Whether it has neither a map nor a response. */
    public boolean isIdeal() {
        return map == null && responses.isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Probe probe && Objects.equals(map, probe.map) && responses.equals(probe.responses);
    }

    @Override
    public int hashCode() {
        return Objects.hash(map, responses);
    }
}
