package org.spinframe.optimize;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Operator;

/**
 * An effective Hamiltonian to be met: the wanted terms at their sizes, and all else zero to second order. The frame is that
 * of the rf and the isotropic shifts, and any rotation that it has left at the cycle's end counts as a term too.
 *
 * @param terms the wanted ones, given a value for each range; none for decoupling
 * @param allowed operators that, with their adjoints, may have any size
 * @param anyPhase whether the terms that are not Hermitian may share any phase, and another at each point of the ranges
 * @param cycleS the time over which it is averaged, from the first free slice on; by default that element's duration
 */
public record HamiltonianAim(
        Function<Map<String, Double>, List<WantedTerm>> terms,
        List<Operator> allowed,
        boolean anyPhase,
        OptionalDouble cycleS) {
    public HamiltonianAim {
        allowed = List.copyOf(allowed);
        if (cycleS.isPresent() && Checks.duration("the cycle", cycleS.getAsDouble()) == 0) {
            throw new InvalidInputException("the cycle takes no time", "Give its duration, or leave it out");
        }
    }
}
