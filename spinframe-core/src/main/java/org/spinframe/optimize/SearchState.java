package org.spinframe.optimize;

import java.util.LinkedHashMap;
import java.util.Map;
import org.spinframe.InvalidInputException;

/**
 * All that a search knows between two rounds. One that resumes from it ends exactly as it would have without the break.
 * Immutable.
 */
public final class SearchState {
    private final Map<String, double[]> values = new LinkedHashMap<>();

    /** Takes what {@link #values} gave. */
    public SearchState(Map<String, double[]> values) {
        values.forEach((name, numbers) -> this.values.put(name, numbers.clone()));
    }

    /** Its numbers by name, to be stored. */
    public Map<String, double[]> values() {
        return new SearchState(values).values;
    }

    /** The numbers of one name, of which there must be so many; any count serves for −1. */
    public double[] get(String name, int count) {
        double[] numbers = values.get(name);
        if (numbers == null || (count >= 0 && numbers.length != count)) {
            throw new InvalidInputException(
                    "the stored search has no '" + name + "' that fits this problem", "Start anew in another folder");
        }
        return numbers.clone();
    }

    /** How much of the search is done, from 0 to 1. */
    public double fraction() {
        return get("fraction", 1)[0];
    }

    public long rounds() {
        return (long) get("rounds", 1)[0];
    }

    /** The rounds after which the search rated its shapes. */
    public double[] ratedRounds() {
        return get("rated_rounds", -1);
    }

    /** Those ratings: the aim's figure, less any penalty, on a fixed sample and in the search's own coarse steps. */
    public double[] ratings() {
        return get("ratings", ratedRounds().length);
    }
}
