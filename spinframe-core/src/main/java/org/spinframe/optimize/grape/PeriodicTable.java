package org.spinframe.optimize.grape;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Arrays over lanes that depend on a stretch of time, through the rotor's phase alone. Stretches recur when the steps fit
 * the rotor, so each distinct one is computed once for a set of members, as far as the memory allowed holds them.
 */
final class PeriodicTable {
    /** A stretch of time, by its start within the rotor period. */
    record Stretch(double startS, double lengthS) {}

    private final double periodS;
    private final int arrays;
    private final int end;
    private final int capacity;
    private final BiConsumer<Integer, float[][]> fill;
    private final Map<List<Long>, Integer> indices = new HashMap<>();
    private final List<float[][]> kept = new ArrayList<>();
    private final BitSet fresh = new BitSet();
    final List<Stretch> stretches = new ArrayList<>();

    /**
     * An empty table.
     *
     * @param periodS 0 if only a stretch's length matters
     * @param fill writes the arrays of the stretch with an index
     */
    PeriodicTable(double periodS, int arrays, int end, double bytes, BiConsumer<Integer, float[][]> fill) {
        this.periodS = periodS;
        this.arrays = arrays;
        this.end = end;
        this.fill = fill;
        capacity = (int) Math.max(1, bytes / (4.0 * end * Math.max(1, arrays)));
    }

    /** Registers a stretch, and gives its index. */
    int indexOf(double startS, double lengthS) {
        double turns = periodS == 0 ? 0 : startS / periodS;
        long phase = Math.floorMod(Math.round(turns * 3e6), 3_000_000L);
        return indices.computeIfAbsent(List.of(phase, Math.round(1e7 * Math.log(lengthS))), key -> {
            stretches.add(new Stretch((turns - Math.floor(turns)) * periodS, lengthS));
            if (kept.size() <= capacity) {
                kept.add(new float[arrays][end]);
            }
            return stretches.size() - 1;
        });
    }

    /** Forgets the values, for other members. */
    void clear() {
        fresh.clear();
    }

    /** A stretch's arrays. Those beyond the capacity share one place, and last only until the next call. */
    float[][] get(int index) {
        float[][] values = kept.get(Math.min(index, capacity));
        if (!fresh.get(index)) {
            fill.accept(index, values);
            fresh.set(index, index < capacity);
        }
        return values;
    }

    /** How many arrays a pass forwards and backwards computes. */
    double computed() {
        return (double) arrays * (stretches.size() + Math.max(0, stretches.size() - capacity));
    }
}
