package org.spinframe.experiment.internal;

import java.util.Arrays;
import java.util.List;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Operator;
import org.spinframe.spin.internal.SparseOperator;

/**
 * An experiment's start and detected operators as matrices.
 *
 * @param start ρ₀
 * @param detect the detected operators
 * @param norm Tr(ρ₀†ρ₀)
 */
public record Observables(SparseOperator start, List<SparseOperator> detect, double norm) {
    /** Points times detected operators: beyond this the sums over a powder would not fit in a small heap. */
    private static final int MAX_VALUES = 2_000_000;

    /** Refuses an experiment that observes nothing, without building a matrix. */
    public static Operator requireStart(Experiment experiment) {
        if (experiment.detect().isEmpty() || experiment.start().isEmpty()) {
            throw new InvalidInputException(
                    "a simulation needs a start operator and at least one to detect",
                    "Add them, such as 'start: CA.z' and 'detect: [CO.z]'");
        }
        Checks.count(
                "points times detected operators",
                (long) experiment.points() * experiment.detect().size(),
                1,
                MAX_VALUES);
        return experiment.start().get();
    }

    public static Observables of(Experiment experiment) {
        Operator given = requireStart(experiment);
        SparseOperator start = SparseOperator.of(given, experiment.system());
        double norm = start.normSquared();
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new InvalidInputException(
                    "the start operator '" + given.label() + "' has the norm " + norm,
                    "Give one that is finite and not zero, such as CA.z");
        }
        return new Observables(
                start,
                experiment.detect().stream()
                        .map(each -> SparseOperator.of(each, experiment.system()))
                        .toList(),
                norm);
    }

    /** Writes the signals that a propagator gives into one point of an array laid out as {@link SignalArrays} says. */
    public void read(ComplexMatrix propagator, double[] values, int point) {
        Arrays.fill(values, 2 * point * detect.size(), 2 * (point + 1) * detect.size(), 0);
        add(propagator.times(start.dense().times(propagator.adjoint())), Complex.ONE, values, point);
    }

    /** Adds the signals of a density matrix, times a weight, to one point of such an array. */
    public void add(ComplexMatrix state, Complex weight, double[] values, int point) {
        for (int d = 0; d < detect.size(); d++) {
            Complex sum = Complex.ZERO;
            for (SparseOperator.Entry entry : detect.get(d).entries()) {
                sum = sum.plus(entry.value().times(state.get(/* row= */ entry.column(), /* column= */ entry.row())));
            }
            sum = sum.times(weight);
            values[2 * (point * detect.size() + d)] += sum.re() / norm;
            values[2 * (point * detect.size() + d) + 1] += sum.im() / norm;
        }
    }
}
