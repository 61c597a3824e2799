package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Harmonics;

/**
 * The operators that products of some letters can give. Each block is a word of letters with one multiplet, and holds
 * that multiplet's components for every choice of the letters' members, the last letter's running fastest.
 */
public final class OperatorSpace {
    /** Two arrays of this many numbers, with their tables, still fit a heap of 2 GB. */
    static final int MAX_SIZE = 30_000_000;

    /**
     * One block.
     *
     * @param word the letters' indices
     * @param multiplet its operators
     * @param offset where it begins in an array
     * @param members the number of choices of members
     * @param components the multiplet's size
     */
    public record Block(List<Integer> word, Multiplet multiplet, int offset, int members, int components) {
        public int size() {
            return members * components;
        }
    }

    /** Thrown when a space outgrows {@link #MAX_SIZE}. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Key(List<Integer> word, Multiplet multiplet) {}

    private final int[] members;
    private final int limit;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<Key, Block> known = new HashMap<>();
    private int size;

    /** An empty space, for letters with so many members each. */
    OperatorSpace(int[] members, int limit) {
        this.members = members;
        this.limit = limit;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public int size() {
        return size;
    }

    int members(int letter) {
        return members[letter];
    }

    /** A block, added if it is new. */
    Block block(List<Integer> word, Multiplet multiplet) {
        return known.computeIfAbsent(new Key(word, multiplet), key -> {
            int choices = 1;
            for (int letter : word) {
                choices *= members[letter];
            }
            Block block = new Block(word, multiplet, size, choices, multiplet.size());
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

    /** Moves an operator whose harmonics are kept apart to a later time, given the values of the {@link MotionBasis} at the delay. Each letter ends in its (cos, sin) pairs. */
    void delay(double[] data, double[] turn) {
        for (Block block : blocks) {
            int stride = block.size();
            for (int letter : block.word) {
                int count = members[letter];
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
