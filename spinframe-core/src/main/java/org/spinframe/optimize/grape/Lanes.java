package org.spinframe.optimize.grape;

import java.util.Arrays;

/**
 * How a sector's lanes are laid out: member by member, and within one by column and by the step of the filters' cycles.
 *
 * @param members how many run side by side
 * @param slots the lanes of each
 */
record Lanes(int members, int slots) {
    /** The index after the last lane, with idle ones that fill the last vector. */
    int end() {
        return LaneLoops.FIRST + (members * slots + 15) / 16 * 16;
    }

    int of(int member, int slot) {
        return LaneLoops.FIRST + member * slots + slot;
    }

    /** Gives all lanes of a member one value. */
    void fill(float[] array, int member, double value) {
        Arrays.fill(array, of(member, 0), of(member + 1, 0), (float) value);
    }

    /** Gives one lane of every member one value. */
    void fillSlot(float[] array, int slot, double value) {
        for (int member = 0; member < members; member++) {
            array[of(member, slot)] = (float) value;
        }
    }
}
