package org.spinframe.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/**
 * Bounds on the coherences that one term of a density matrix can hold. They may allow more than is there, and never less.
 *
 * @param ranks the highest tensor rank on each spin, which bounds its order: 0 where the term holds its identity
 * @param totals the orders that some groups of spins can have together; any other group is bound by its ranks alone
 */
record PossibleCoherences(List<Integer> ranks, Map<List<Integer>, Set<Integer>> totals) {
    /** A flip this near to a multiple of 180° is one, apart from rounding. */
    private static final double ROUNDING_DEG = 1e-9;

    /** All that the spins can hold. */
    static PossibleCoherences any(SpinSystem system) {
        return new PossibleCoherences(
                system.spins().stream().map(spin -> spin.isotope().levels() - 1).toList(), Map.of());
    }

    static PossibleCoherences of(Operator.Product product, SpinSystem system) {
        List<Integer> ranks = new ArrayList<>(Collections.nCopies(system.spins().size(), 0));
        Map<List<Integer>, Set<Integer>> totals = new HashMap<>();
        for (Operator.Factor factor : product.factors()) {
            int highest = system.isotope(factor.spin()).levels() - 1;
            int rank =
                    switch (factor.component()) {
                        case X, Y, Z, PLUS, MINUS -> 1;
                        case CENTRAL_Z, CENTRAL_PLUS -> highest;
                    };
            ranks.set(factor.spin(), Math.min(highest, ranks.get(factor.spin()) + rank));
            totals.merge(
                    List.of(factor.spin()),
                    switch (factor.component()) {
                        case X, Y -> Set.of(-1, 1);
                        case Z, CENTRAL_Z -> Set.of(0);
                        case PLUS, CENTRAL_PLUS -> Set.of(1);
                        case MINUS -> Set.of(-1);
                    },
                    PossibleCoherences::sums);
        }
        return new PossibleCoherences(ranks, totals);
    }

    /** The orders that some spins can have together. */
    Set<Integer> orders(List<Integer> spins) {
        Set<Integer> orders = new TreeSet<>(oneByOne(spins));
        totals.forEach((group, allowed) -> {
            if (group.size() > 1 && !Collections.disjoint(group, spins)) {
                orders.retainAll(
                        sums(sums(allowed, oneByOne(without(spins, group))), negated(oneByOne(without(group, spins)))));
            }
        });
        return orders;
    }

    private Set<Integer> oneByOne(List<Integer> spins) {
        Set<Integer> total = Set.of(0);
        for (int spin : spins) {
            Set<Integer> own = totals.get(List.of(spin));
            total = sums(
                    total,
                    IntStream.rangeClosed(-ranks.get(spin), ranks.get(spin))
                            .filter(order -> own == null || own.contains(order))
                            .boxed()
                            .collect(Collectors.toSet()));
        }
        return total;
    }

    /** What passes a filter, if anything can. */
    Optional<PossibleCoherences> filtered(List<CoherenceOrders> conditions) {
        Map<List<Integer>, Set<Integer>> kept = new HashMap<>(totals);
        for (CoherenceOrders condition : conditions) {
            Set<Integer> orders = orders(condition.spins());
            orders.retainAll(condition.orders());
            orders.retainAll(kept.getOrDefault(condition.spins(), orders));
            kept.put(condition.spins(), orders);
        }
        return Optional.of(new PossibleCoherences(ranks, kept)).filter(after -> kept.keySet().stream()
                .noneMatch(group -> after.orders(group).isEmpty()));
    }

    /** A rotation keeps ranks. A full turn keeps orders too, half a turn negates them, and any other mixes them. */
    PossibleCoherences rotated(IdealPulse pulse) {
        double flip = Math.abs(Math.IEEEremainder(pulse.flipDeg(), 360));
        if (flip < ROUNDING_DEG) {
            return this;
        }
        Map<List<Integer>, Set<Integer>> kept = new HashMap<>();
        totals.forEach((group, orders) -> {
            List<Integer> active =
                    group.stream().filter(spin -> ranks.get(spin) > 0).toList();
            if (Collections.disjoint(active, pulse.spins())) {
                kept.put(group, orders);
            } else if (flip > 180 - ROUNDING_DEG && pulse.spins().containsAll(active)) {
                kept.put(group, negated(orders));
            }
        });
        return new PossibleCoherences(ranks, kept);
    }

    /**
     * After some time under the Hamiltonian.
     *
     * @param conserved the groups of spins whose total Iz commutes with it
     * @param entangled the groups within which it builds up every rank, once one of their spins takes part
     */
    PossibleCoherences evolved(SpinSystem system, Set<List<Integer>> conserved, Set<List<Integer>> entangled) {
        List<Integer> grown = new ArrayList<>(ranks);
        entangled.stream()
                .filter(group -> group.stream().anyMatch(spin -> ranks.get(spin) > 0))
                .flatMap(List::stream)
                .forEach(spin -> grown.set(spin, system.isotope(spin).levels() - 1));
        return new PossibleCoherences(
                grown, conserved.stream().collect(Collectors.toMap(group -> group, this::orders)));
    }

    private static List<Integer> without(List<Integer> spins, List<Integer> others) {
        return spins.stream().filter(spin -> !others.contains(spin)).toList();
    }

    private static Set<Integer> negated(Set<Integer> orders) {
        return orders.stream().map(order -> -order).collect(Collectors.toSet());
    }

    private static Set<Integer> sums(Set<Integer> first, Set<Integer> second) {
        return first.stream()
                .flatMap(one -> second.stream().map(other -> one + other))
                .collect(Collectors.toSet());
    }
}
