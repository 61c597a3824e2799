package org.spinframe.simulate.exact.model;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.spin.SpinSystem;

/**
 * Refuses at once a simulation whose propagators the heap cannot hold, and says how much it would need.
 */
public final class MemoryLimit {
    private MemoryLimit() {}

    /** What propagators may take of the heap. */
    public static double available() {
        return 0.8 * Runtime.getRuntime().maxMemory();
    }

    public static void require(SpinSystem system, double bytes) {
        if (bytes > available()) {
            throw tooLarge(system, bytes / 0.8);
        }
    }

    static InvalidInputException tooLarge(SpinSystem system, double bytes) {
        return new InvalidInputException(
                system.spins().size() + " spins have " + Text.number(system.dimension(), 7)
                        + " states, and exact simulation would need " + Text.bytes(bytes)
                        + " of memory or more, where Java may use "
                        + Text.bytes((double) Runtime.getRuntime().maxMemory()),
                "Leave out distant spins, list the effective Hamiltonian instead, or give Java more memory with -Xmx");
    }
}
