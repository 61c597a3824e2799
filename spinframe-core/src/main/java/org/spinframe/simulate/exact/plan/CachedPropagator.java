package org.spinframe.simulate.exact.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A recipe for a propagator that a program uses more than once. It is computed at its first use for a batch of
 * crystallites, and dropped after its last. Instances compare by identity.
 */
public abstract sealed class CachedPropagator {
    /** How often the program asks for it; counted by {@link PropagationProgram}. */
    public int uses;

    /** The product of some instructions. */
    public static final class Product extends CachedPropagator {
        public final List<Instruction> instructions;

        Product(List<Instruction> instructions) {
            this.instructions = instructions;
        }
    }

    /** A weighted sum of others: an interpolation. */
    public static final class Blend extends CachedPropagator {
        public final double[] weights;
        public final List<CachedPropagator> nodes;

        Blend(double[] weights, List<CachedPropagator> nodes) {
            this.weights = weights;
            this.nodes = nodes;
        }
    }

    /** The powers of one propagator, which share its repeated squares. */
    static final class Powers {
        private final Map<Long, CachedPropagator> known = new HashMap<>();

        Powers(CachedPropagator base) {
            known.put(1L, base);
        }

        /** The power, for an exponent of 1 or more. */
        CachedPropagator get(long exponent) {
            CachedPropagator power = known.get(exponent);
            if (power == null) {
                long high = Long.highestOneBit(exponent);
                long part = high == exponent ? high / 2 : high;
                power = new Product(
                        List.of(new Instruction.Apply(get(exponent - part)), new Instruction.Apply(get(part))));
                known.put(exponent, power);
            }
            return power;
        }

        /** How many products a power takes. */
        static int products(long exponent) {
            return exponent < 2 ? 0 : 62 - Long.numberOfLeadingZeros(exponent) + Long.bitCount(exponent);
        }
    }
}
