package org.spinframe.simulate.exact.stages;

import java.util.List;
import org.spinframe.experiment.Stage;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Rotation;

/**
 * A node of an {@link ExpressionGraph}: an operator made from earlier nodes, which it names by their numbers. Equal nodes are
 * the same operator for every crystallite, and so are computed once.
 */
sealed interface Expression {
    /** The nodes that it is made from. */
    default List<Integer> operands() {
        return List.of();
    }

    /** The density matrix at the start. */
    record Start() implements Expression {}

    /** The propagator of a family's rf from its start until a time, with the rotor ahead by a lead. */
    record Propagator(int family, double leadS, double timeS) implements Expression {}

    /** Ideal pulses, as one rotation for each spin. */
    record SpinRotation(List<Rotation> rotations) implements Expression {}

    /** later · earlier. */
    record Product(int later, int earlier) implements Expression {
        @Override
        public List<Integer> operands() {
            return List.of(later, earlier);
        }
    }

    /** Z(left) · operand · Z(right)†, where Z is the rotation about z by so many radians for each isotope of the system. */
    record PhaseShift(int operand, List<Double> left, List<Double> right) implements Expression {
        @Override
        public List<Integer> operands() {
            return List.of(operand);
        }
    }

    /** U ρ U†. */
    record Evolved(int propagator, int state) implements Expression {
        @Override
        public List<Integer> operands() {
            return List.of(propagator, state);
        }
    }

    /** The elements of a state that a filter keeps. */
    record Filtered(int state, Stage.Filter filter) implements Expression {
        @Override
        public List<Integer> operands() {
            return List.of(state);
        }
    }

    /** sum + weight · state, which adds up a phase cycle. */
    record Sum(int sum, Complex weight, int state) implements Expression {
        @Override
        public List<Integer> operands() {
            return List.of(sum, state);
        }
    }
}
