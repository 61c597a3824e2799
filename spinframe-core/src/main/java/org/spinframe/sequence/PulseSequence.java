package org.spinframe.sequence;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.spin.Isotope;

/** One timeline for each irradiated isotope. All begin at t = 0, and a shorter one ends in silence. */
public final class PulseSequence {
    /** No timelines. */
    public static final PulseSequence EMPTY = new PulseSequence(Map.of());

    private final Map<Isotope, List<Element>> timelines;
    private final double durationS;

    private PulseSequence(Map<Isotope, List<Element>> timelines) {
        this.timelines = timelines;
        double longest = 0;
        for (List<Element> timeline : timelines.values()) {
            longest = Math.max(
                    longest, timeline.stream().mapToDouble(Element::durationS).sum());
        }
        durationS = Checks.duration("the sequence's duration", longest);
    }

    /** A sequence on one channel. */
    public static PulseSequence on(Isotope isotope, Element... elements) {
        return EMPTY.with(isotope, List.of(elements));
    }

    /** This sequence with an isotope's timeline added or replaced. */
    public PulseSequence with(Isotope isotope, List<? extends Element> elements) {
        Map<Isotope, List<Element>> changed = new LinkedHashMap<>(timelines);
        changed.put(isotope, List.copyOf(elements));
        return new PulseSequence(changed);
    }

    /** The isotopes that have a timeline, in the order given. */
    public List<Isotope> channels() {
        return List.copyOf(timelines.keySet());
    }

    /** An isotope's elements; none if it has no timeline. */
    public List<Element> timeline(Isotope isotope) {
        return timelines.getOrDefault(isotope, List.of());
    }

    /** The length of the longest timeline. */
    public double durationS() {
        return durationS;
    }

    /** This sequence with every amplitude on one channel multiplied, and all times as they were. */
    public PulseSequence scaled(Isotope isotope, double factor) {
        return timelines.containsKey(isotope)
                ? with(isotope, Rewrite.scaled(factor).apply(timeline(isotope)))
                : this;
    }

    /** This sequence with so many degrees added to every phase on one channel. */
    public PulseSequence withPhaseShift(Isotope isotope, double degrees) {
        return timelines.containsKey(isotope) && Checks.finite("the phase", degrees) != 0
                ? with(isotope, Rewrite.turned(1, degrees).apply(timeline(isotope)))
                : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PulseSequence sequence && timelines.equals(sequence.timelines);
    }

    @Override
    public int hashCode() {
        return timelines.hashCode();
    }

    @Override
    public String toString() {
        return timelines.toString();
    }

    /** Whether any rf reaches an isotope. A channel of delays, or of pulses without amplitude, has none. */
    public boolean irradiates(Isotope isotope) {
        return new Timeline(this, isotope).peak() > 0;
    }
}
