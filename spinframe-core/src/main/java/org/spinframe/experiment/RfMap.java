package org.spinframe.experiment;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/**
 * The rf field over the sample, as rings of volume elements that the rotor carries through the coil's sectors. An element that
 * starts in sector s is at the time t in sector s + ⌊sectors · (t / rotor period + rotor phase / 360°)⌋, and feels the coil's rf
 * ν₁e^(iφ) times that sector's factor. Immutable.
 */
public final class RfMap {
    public static final int MAX_ELEMENTS = 10_000;
    public static final int MAX_SECTORS = 3600;
    private static final double MAX_FACTOR = 10;

    private final List<Ring> rings;
    private final int hash;

    /** The volume elements at one radius and height. */
    public static final class Ring {
        private final double weight;
        private final int sectors;
        private final Map<Isotope, List<Complex>> factors;
        private final List<Integer> starts;

        /**
         * Checks and copies the values.
         *
         * @param weight its share of the signal, on any scale that the map's rings have in common
         * @param factors for one channel or more, the factor in each sector, in the order in which an element meets them
         * @param starts the sectors in which its elements are at t = 0
         */
        public Ring(double weight, Map<Isotope, List<Complex>> factors, List<Integer> starts) {
            if (Checks.finite("a ring's weight", weight) < 0) {
                throw new InvalidInputException("a ring's weight is " + weight, "Give weights of 0 or more");
            }
            Checks.count("the number of a ring's channels", factors.size(), 1, 1000);
            this.weight = weight;
            sectors = Checks.count(
                    "the number of a ring's sectors",
                    factors.values().iterator().next().size(),
                    1,
                    MAX_SECTORS);
            Map<Isotope, List<Complex>> copy = new LinkedHashMap<>();
            factors.forEach((channel, values) -> copy.put(channel, checked(channel, values, sectors)));
            this.factors = Collections.unmodifiableMap(copy);
            Checks.count("the number of a ring's starting sectors", starts.size(), 1, sectors);
            starts.forEach(start -> Checks.count("a starting sector", start, 0, sectors - 1));
            this.starts = List.copyOf(starts);
        }

        private static List<Complex> checked(Isotope channel, List<Complex> values, int sectors) {
            if (values.size() != sectors) {
                throw new InvalidInputException(
                        "a ring has " + sectors + " sectors, and " + values.size() + " factors for " + channel,
                        "Give every channel one factor for each sector");
            }
            for (Complex value : values) {
                if (!(value.abs() <= MAX_FACTOR)) {
                    throw new InvalidInputException(
                            "an rf factor has the size " + Text.number(value.abs()),
                            "Give factors of at most 10, where 1 is the nominal rf");
                }
            }
            return List.copyOf(values);
        }

        /** Its share of the signal. Those of a map's rings add up to 1. */
        public double weight() {
            return weight;
        }

        public int sectors() {
            return sectors;
        }

        /** The channels that it has factors for. */
        public Set<Isotope> channels() {
            return factors.keySet();
        }

        /** The factor on the rf in a sector, which counts modulo {@link #sectors}; 1 for a channel that it does not name. */
        public Complex factor(Isotope channel, int sector) {
            List<Complex> values = factors.get(channel);
            return values == null ? Complex.ONE : values.get(Math.floorMod(sector, sectors));
        }

        /** The sectors in which its elements, of equal weight, are at t = 0. */
        public List<Integer> starts() {
            return starts;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Ring ring
                    && Double.compare(weight, ring.weight) == 0
                    && starts.equals(ring.starts)
                    && factors.equals(ring.factors);
        }

        @Override
        public int hashCode() {
            return Objects.hash(weight, starts, factors);
        }
    }

    /** A map of these rings, whose weights are normalised. */
    public RfMap(List<Ring> rings) {
        Checks.count(
                "the number of the rf map's volume elements",
                rings.stream().mapToLong(ring -> ring.starts.size()).sum(),
                1,
                MAX_ELEMENTS);
        double total = rings.stream().mapToDouble(Ring::weight).sum();
        if (!(total > 0 && Double.isFinite(total))) {
            throw new InvalidInputException("the rf map's weights add up to " + total, "Give a positive weight");
        }
        this.rings = rings.stream()
                .map(ring -> new Ring(ring.weight / total, ring.factors, ring.starts))
                .toList();
        hash = this.rings.hashCode();
    }

    public List<Ring> rings() {
        return rings;
    }

    /** The number of volume elements, each of which costs one simulation. */
    public int elements() {
        return rings.stream().mapToInt(ring -> ring.starts.size()).sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RfMap map && hash == map.hash && rings.equals(map.rings);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
