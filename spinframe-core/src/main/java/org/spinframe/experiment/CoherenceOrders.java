package org.spinframe.experiment;

import java.util.List;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.SpinSystem;

/**
 * The coherence orders that a filter allows some spins together. The element |m⟩⟨m′| has the order Σ (m − m′) over those
 * spins, so I⁺ has +1 and I⁺S⁺ has +2.
 *
 * @param spins their places; {@link SpinSystem#placesOf} gives those of an isotope
 * @param orders the orders that are kept, rising
 */
public record CoherenceOrders(List<Integer> spins, List<Integer> orders) {
    public CoherenceOrders {
        spins = spins.stream().distinct().sorted().toList();
        orders = orders.stream().distinct().sorted().toList();
        Checks.count("the number of spins that a filter acts on", spins.size(), 1, SpinSystem.MAX_SPINS);
        Checks.count("the number of coherence orders to keep", orders.size(), 1, Integer.MAX_VALUE);
    }
}
