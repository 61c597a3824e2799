package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A ramp or a plateau of an amplitude sweep: the rf passes evenly from one amplitude to another, or rests on one.
 *
 * @param low the lower amplitude in Hz
 * @param high the upper one
 * @param time how long it takes, in any unit common to all parts
 */
public record SweepSegment(double low, double high, double time) {
    /** Parts that may overlap as parts that do not, in rising order: where they overlap their densities add. */
    static List<SweepSegment> sorted(List<SweepSegment> parts) {
        NavigableMap<Double, Double> slopes = new TreeMap<>();
        Map<Double, Double> rests = new HashMap<>();
        for (SweepSegment part : parts) {
            double density = part.high > part.low ? part.time / (part.high - part.low) : 0;
            slopes.merge(part.low, density, Double::sum);
            slopes.merge(part.high, -density, Double::sum);
            rests.merge(part.low, part.high > part.low ? 0 : part.time, Double::sum);
        }
        double negligible =
                1e-10 * parts.stream().mapToDouble(SweepSegment::time).sum();
        List<SweepSegment> sorted = new ArrayList<>();
        double density = 0;
        for (Map.Entry<Double, Double> edge : slopes.entrySet()) {
            sorted.add(new SweepSegment(edge.getKey(), edge.getKey(), rests.getOrDefault(edge.getKey(), 0.0)));
            density += edge.getValue();
            Double next = slopes.higherKey(edge.getKey());
            if (next != null) {
                sorted.add(new SweepSegment(edge.getKey(), next, density * (next - edge.getKey())));
            }
        }
        sorted.removeIf(part -> part.time <= negligible);
        return sorted;
    }

    /**
     * The inverse cumulative distribution of rising parts, in even slices. A slice takes the amplitude at its
     * middle, so that none falls into a gap between two sweeps.
     */
    static double[] amplitudes(List<SweepSegment> rising, int slices) {
        double total = rising.stream().mapToDouble(SweepSegment::time).sum();
        double[] amplitudes = new double[slices];
        int part = 0;
        double before = 0;
        for (int slice = 0; slice < slices; slice++) {
            double time = (slice + 0.5) / slices * total;
            while (part + 1 < rising.size() && before + rising.get(part).time < time) {
                before += rising.get(part++).time;
            }
            SweepSegment own = rising.get(part);
            amplitudes[slice] = own.low + (own.high - own.low) * (time - before) / own.time;
        }
        return amplitudes;
    }
}
