package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Harmonics;

/**
 * The layout of a flat array that holds one order of an effective Hamiltonian for all crystallites at once.
 *
 * <p>Order n is a polynomial of degree n in the spatial Fourier coefficients of the Hamiltonian's terms. A monomial is
 * a list of n terms, by their indices. The array has a block for each monomial and each set of product operators that
 * its commutators give. A block holds those operators' coefficients for every choice of one rotor harmonic (1, cos ψ,
 * sin ψ …) for each term, the last term's running fastest.
 */
public final class OperatorSpace {
    /** Two arrays of this many numbers, with their tables, still fit a heap of 2 GB. */
    static final int MAX_SIZE = 30_000_000;

    /**
     * The part of the array that belongs to one monomial and one set of product operators.
     *
     * @param monomial the indices of the terms whose spatial coefficients multiply it
     * @param multiplet its operators
     * @param offset where it begins in an array
     * @param harmonics the number of choices of one harmonic for each term
     * @param components the multiplet's size
     */
    public record Block(List<Integer> monomial, Multiplet multiplet, int offset, int harmonics, int components) {
        public int size() {
            return harmonics * components;
        }
    }

    /** Thrown when a space outgrows {@link #MAX_SIZE}. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Key(List<Integer> monomial, Multiplet multiplet) {}

    private final int[] harmonics;
    private final int limit;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<Key, Block> known = new HashMap<>();
    private int size;

    /** An empty space, given each term's number of harmonics and the most numbers that it may hold. */
    OperatorSpace(int[] harmonics, int limit) {
        this.harmonics = harmonics;
        this.limit = limit;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public int size() {
        return size;
    }

    int harmonics(int tensorTerm) {
        return harmonics[tensorTerm];
    }

    /** A block, added if it is new. */
    Block block(List<Integer> monomial, Multiplet multiplet) {
        return known.computeIfAbsent(new Key(monomial, multiplet), key -> {
            int choices = 1;
            for (int tensorTerm : monomial) {
                choices *= harmonics[tensorTerm];
            }
            Block block = new Block(monomial, multiplet, size, choices, multiplet.size());
            size += block.size();
            // A block's own bookkeeping weighs about as much as fifty numbers.
            if (size + 50L * blocks.size() > limit) {
                throw new TooLarge();
            }
            blocks.add(block);
            return block;
        });
    }

    /** Takes an operator of a later stretch to the frame that began before the spins were turned by these rotations. */
    void rotate(double[] data, List<Rotation> rotations) {
        Map<Integer, double[]> matrices = new HashMap<>();
        for (Block block : blocks) {
            Multiplet multiplet = block.multiplet;
            for (int i = 0; i < multiplet.spins().size(); i++) {
                int spin = multiplet.spins().get(i);
                int rank = multiplet.ranks().get(i);
                double[] matrix =
                        matrices.computeIfAbsent(64 * spin + rank, key -> Harmonics.matrix(rank, rotations.get(spin)));
                multiplet.transform(data, block.offset, block.offset + block.size(), i, matrix);
            }
        }
    }

    /**
     * Moves an operator whose harmonics are kept apart to a later time, given the values of the {@link MotionBasis} at
     * the delay. The last harmonics of each term are its (cos, sin) pairs, which the delay rotates.
     */
    void delay(double[] data, double[] turn) {
        for (Block block : blocks) {
            int stride = block.size();
            for (int tensorTerm : block.monomial) {
                int count = harmonics[tensorTerm];
                stride /= count;
                for (int outer = block.offset; outer < block.offset + block.size(); outer += count * stride) {
                    for (int n = 1; n <= count / 2; n++) {
                        int cos = outer + (count % 2 + 2 * n - 2) * stride;
                        for (int i = cos; i < cos + stride; i++) {
                            double before = data[i];
                            data[i] = turn[2 * n - 1] * before - turn[2 * n] * data[i + stride];
                            data[i + stride] = turn[2 * n] * before + turn[2 * n - 1] * data[i + stride];
                        }
                    }
                }
            }
        }
    }
}
