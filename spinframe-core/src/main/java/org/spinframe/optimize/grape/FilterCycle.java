package org.spinframe.optimize.grape;

import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.numeric.Complex;
import org.spinframe.spin.SpinSystem;

/**
 * The shortest phase cycle that equals a coherence filter: a weighted sum of rotations about z. Unlike the filter, each
 * rotation can be undone, which the adjoint method needs.
 *
 * @param anglesRad the rotation of the filter's spins in each step
 * @param weights each step's factor on the signal
 */
record FilterCycle(List<Double> anglesRad, List<Complex> weights) {
    static FilterCycle of(CoherenceOrders kept, SpinSystem system) {
        int highest = kept.spins().stream()
                .mapToInt(spin -> system.isotope(spin).levels() - 1)
                .sum();
        List<Integer> possible = kept.orders().stream()
                .filter(order -> Math.abs(order) <= highest)
                .toList();
        for (int count = 1; ; count++) {
            int steps = count;
            List<Integer> residues = possible.stream()
                    .map(order -> Math.floorMod(order, steps))
                    .distinct()
                    .toList();
            if (IntStream.rangeClosed(-highest, highest)
                    .allMatch(order -> residues.contains(Math.floorMod(order, steps)) == possible.contains(order))) {
                List<Double> angles = IntStream.range(0, steps)
                        .mapToObj(step -> 2 * Math.PI * step / steps)
                        .toList();
                return new FilterCycle(
                        angles,
                        angles.stream()
                                .map(angle -> residues.stream()
                                        .map(order -> Complex.phasor(order * angle))
                                        .reduce(Complex.ZERO, Complex::plus)
                                        .times(1.0 / steps))
                                .toList());
            }
        }
    }
}
