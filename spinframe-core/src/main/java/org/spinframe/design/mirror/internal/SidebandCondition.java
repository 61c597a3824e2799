package org.spinframe.design.mirror.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;

/**
 * The MIRROR resonance condition ν₁ = |Δ − n ν_r|, at which proton rf of amplitude ν₁ recouples two spins whose shifts
 * differ by Δ, under spinning at ν_r.
 *
 * @param target the shift differences
 * @param n the rotor's harmonic, from 0 to 2 for a positive difference
 * @param spinningHz the spinning rate
 */
record SidebandCondition(Band target, int n, double spinningHz) {
    /** The conditions that reach a target within the goal's amplitude, by rising n. */
    static List<SidebandCondition> within(DesignGoal goal, Band target) {
        double limit = goal.maxAmplitudeHz().orElse(Double.POSITIVE_INFINITY);
        List<SidebandCondition> all = IntStream.rangeClosed(0, 2)
                .mapToObj(n -> new SidebandCondition(target, n, goal.spinning().rateHz()))
                .toList();
        List<SidebandCondition> reachable =
                all.stream().filter(each -> each.peak() <= limit).toList();
        if (reachable.isEmpty()) {
            SidebandCondition nearest = Collections.min(all, Comparator.comparingDouble(SidebandCondition::peak));
            throw new InvalidInputException(
                    target + " cannot be recoupled with at most " + Text.frequency(limit)
                            + " of rf: the weakest condition, n = " + nearest.n + ", needs "
                            + Text.frequency(nearest.peak()),
                    "Allow that amplitude, narrow the target, or spin at a rate nearer to it");
        }
        return reachable;
    }

    /** +1 or −1, so that the target's middle has a positive amplitude. */
    int sense() {
        return target.fromHz() + target.toHz() >= 2 * n * spinningHz ? 1 : -1;
    }

    /** The amplitude for a difference; negative where the target reaches across n ν_r. */
    double amplitude(double differenceHz) {
        return sense() * (differenceHz - n * spinningHz);
    }

    double low() {
        return Math.min(amplitude(target.fromHz()), amplitude(target.toHz()));
    }

    double peak() {
        return Math.max(amplitude(target.fromHz()), amplitude(target.toHz()));
    }
}
