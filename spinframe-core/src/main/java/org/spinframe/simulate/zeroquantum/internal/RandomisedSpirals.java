package org.spinframe.simulate.zeroquantum.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.spinframe.numeric.Rotation;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;

/**
 * Powders for randomised quasi-Monte Carlo integration: copies of one spiral of orientations, each turned by a seeded
 * random rotation. Every crystallite of a copy is then uniform in all three Euler angles, so the copies' averages are
 * independent and unbiased, and their scatter gives a standard error that covers γ too.
 */
final class RandomisedSpirals {
    static final int COPIES = 8;

    private RandomisedSpirals() {}

    /** Turned copies of a spiral of so many orientations; always the same for one size. */
    static List<Powder> copies(int orientations) {
        Random random = new Random(orientations * 0x9E3779B97F4A7C15L);
        Powder spiral = Powder.spiral(orientations);
        List<Powder> copies = new ArrayList<>();
        while (copies.size() < COPIES) {
            Rotation turn = new EulerAngles(
                            360 * random.nextDouble(),
                            Math.toDegrees(Math.acos(1 - 2 * random.nextDouble())),
                            360 * random.nextDouble())
                    .rotation();
            copies.add(Powder.of(IntStream.range(0, orientations)
                    .mapToObj(index ->
                            turn.after(spiral.orientation(index).orientation().rotation()))
                    .map(rotation -> new Crystallite(EulerAngles.of(rotation), 1))
                    .toList()));
        }
        return copies;
    }

    /** The largest Fibonacci number up to a limit; spirals of those sizes are the most even. */
    static int fibonacci(double limit) {
        int number = 1;
        for (int before = 1; number + before <= limit; before = number - before) {
            number += before;
        }
        return number;
    }
}
