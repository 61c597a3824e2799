package org.spinframe.simulate.exact.stages;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.simulate.exact.kernel.PropagatorBatch;
import org.spinframe.simulate.exact.model.Ensemble;
import org.spinframe.simulate.exact.run.ExactPropagators;
import org.spinframe.simulate.exact.run.FlopCounter;
import org.spinframe.simulate.exact.run.LaneSums;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.internal.SpinRotations;
import org.spinframe.spin.internal.ZeemanBasis;

/**
 * Evaluates an {@link ExpressionGraph} for one batch of crystallites, and adds up their signals: first the propagators of the
 * stages of rf, then the nodes in their order, and last the acquisitions. An operator is dropped after its last use.
 */
final class GraphEvaluation {
    private final ExpressionGraph graph;
    private final SpinSystem system;
    private final ZeemanBasis basis;
    private final Observables observables;
    private final boolean elementwise;
    private final LaneSums sums;
    private final FlopCounter counter;
    private final List<OperatorBatch> detect;
    private final Map<Integer, OperatorBatch> held = new HashMap<>();

    /** For each isotope of the system and each state, the total m of that isotope's spins. */
    private final double[][] totalM;

    private final double[] traceRe;
    private final double[] traceIm;

    /**
     * Takes where the lanes' signals go.
     *
     * @param elementwise whether loops run over the lanes; if not, there is one lane
     */
    GraphEvaluation(
            ExpressionGraph graph,
            SpinSystem system,
            Observables observables,
            boolean elementwise,
            LaneSums sums,
            FlopCounter counter) {
        this.graph = graph;
        this.system = system;
        this.observables = observables;
        this.elementwise = elementwise;
        this.sums = sums;
        this.counter = counter;
        basis = new ZeemanBasis(system);
        totalM = system.isotopes().stream()
                .map(isotope -> totalM(system.placesOf(isotope)))
                .toArray(double[][]::new);
        detect = observables.detect().stream()
                .map(operator -> everywhere(operator.dense()))
                .toList();
        traceRe = new double[sums.lanes()];
        traceIm = new double[sums.lanes()];
    }

    /** The estimated flops for one lane, apart from the propagators of rf. Zeros are counted to halve them. */
    static double cost(ExpressionGraph graph, Observables observables) {
        int states = observables.start().size();
        double cost =
                graph.nodes.stream().mapToDouble(node -> cost(node, states)).sum();
        for (Map.Entry<ExpressionGraph.Acquired, Map<Integer, ExpressionGraph.Sample>> entry :
                graph.acquisitions.entrySet()) {
            cost += graph.families.get(entry.getKey().family()).acquiredAtS.size()
                    * sampleCost(
                            states,
                            observables.detect().size(),
                            entry.getValue().size());
        }
        return cost;
    }

    private static double cost(Expression node, double states) {
        int products = node instanceof Expression.Evolved ? 2 : node instanceof Expression.Product ? 1 : 0;
        return 4 * states * states * (2 + products * states);
    }

    private static double sampleCost(double states, int operators, int starts) {
        return operators * 4 * states * states * (states + 2 + starts);
    }

    private double[] totalM(List<Integer> spins) {
        double[] total = new double[basis.size()];
        for (int spin : spins) {
            Arrays.setAll(total, state -> total[state] + basis.m(state, spin));
        }
        return total;
    }

    private OperatorBatch everywhere(ComplexMatrix matrix) {
        return elementwise ? ElementwiseOperators.of(matrix, sums.lanes()) : DenseOperator.of(matrix);
    }

    private OperatorBatch copy(Ensemble ensemble, PropagatorBatch batch) {
        return elementwise
                ? ElementwiseOperators.of(ensemble.structure, batch, sums.lanes())
                : DenseOperator.of(ExactPropagators.matrix(ensemble, batch, 0));
    }

    /** Takes a way to run the program of the family at an index, and to be shown the propagator at each of its points. */
    void run(List<FamilyProgram> families, BiConsumer<Integer, ObjIntConsumer<PropagatorBatch>> follow) {
        for (int index = 0; index < families.size(); index++) {
            FamilyProgram family = families.get(index);
            if (!family.nodes.isEmpty()) {
                follow.accept(index, (batch, point) -> held.put(family.nodes.get(point), copy(family.ensemble, batch)));
            }
        }
        int[] lastUses = graph.lastUses();
        for (int node = 0; node < lastUses.length; node++) {
            Expression expression = graph.nodes.get(node);
            held.put(node, evaluate(node, expression));
            for (ExpressionGraph.Sample sample : graph.samples.getOrDefault(node, List.of())) {
                read(detect, sample, 0);
            }
            int done = node;
            Stream.concat(Stream.of(node), expression.operands().stream())
                    .filter(operand -> lastUses[operand] == done)
                    .forEach(held::remove);
            counter.advance(sums.lanes() * cost(expression, basis.size()));
        }
        for (int index = 0; index < families.size(); index++) {
            FamilyProgram family = families.get(index);
            if (!family.acquisitions.isEmpty()) {
                follow.accept(
                        index,
                        (batch, point) -> acquire(
                                family.acquisitions.get(point / family.samples),
                                copy(family.ensemble, batch),
                                point % family.samples));
            }
        }
    }

    private OperatorBatch operator(int node) {
        return Objects.requireNonNull(held.get(node));
    }

    private OperatorBatch evaluate(int node, Expression expression) {
        if (expression instanceof Expression.Start) {
            return everywhere(observables.start().dense().times(1 / observables.norm()));
        }
        if (expression instanceof Expression.Propagator) {
            return operator(node);
        }
        if (expression instanceof Expression.SpinRotation pulses) {
            return everywhere(SpinRotations.propagator(system, pulses.rotations()));
        }
        if (expression instanceof Expression.Product product) {
            return operator(product.later()).times(operator(product.earlier()));
        }
        if (expression instanceof Expression.PhaseShift shift) {
            return shifted(operator(shift.operand()), shift.left(), shift.right());
        }
        if (expression instanceof Expression.Evolved evolved) {
            return operator(evolved.propagator()).conjugate(operator(evolved.state()));
        }
        if (expression instanceof Expression.Filtered filtered) {
            return filtered(operator(filtered.state()), filtered.filter());
        }
        Expression.Sum sum = (Expression.Sum) expression;
        return operator(sum.sum()).plus(sum.weight(), operator(sum.state()));
    }

    private OperatorBatch shifted(OperatorBatch operator, List<Double> left, List<Double> right) {
        Complex[] rows = phasors(left);
        Complex[] columns = phasors(right);
        return operator.weighted((row, column) -> rows[row].times(columns[column].conjugate()));
    }

    /** The diagonal of exp(−i Σ angle · Fz). */
    private Complex[] phasors(List<Double> angles) {
        Complex[] diagonal = new Complex[basis.size()];
        for (int state = 0; state < diagonal.length; state++) {
            double phase = 0;
            for (int isotope = 0; isotope < totalM.length; isotope++) {
                phase -= angles.get(isotope) * totalM[isotope][state];
            }
            diagonal[state] = Complex.phasor(phase);
        }
        return diagonal;
    }

    private OperatorBatch filtered(OperatorBatch state, Stage.Filter filter) {
        OperatorBatch kept = state;
        for (CoherenceOrders condition : filter.conditions()) {
            double[] m = totalM(condition.spins());
            kept = kept.weighted((row, column) ->
                    condition.orders().contains((int) Math.round(m[row] - m[column])) ? Complex.ONE : Complex.ZERO);
        }
        return kept;
    }

    /** One sample of an acquisition, from every state that it starts from: Tr(D U ρ U†) = Tr(U†DU ρ). */
    private void acquire(ExpressionGraph.Acquired acquisition, OperatorBatch propagator, int sample) {
        OperatorBatch turned = acquisition.phases().stream().allMatch(phase -> phase == 0)
                ? propagator
                : shifted(propagator, acquisition.phases(), acquisition.phases());
        OperatorBatch back = turned.adjoint();
        List<OperatorBatch> pulledBack = detect.stream()
                .map(operator -> back.times(operator.times(turned)))
                .toList();
        Map<Integer, ExpressionGraph.Sample> starts = Objects.requireNonNull(graph.acquisitions.get(acquisition));
        for (ExpressionGraph.Sample start : starts.values()) {
            read(pulledBack, start, sample);
        }
        counter.advance(sums.lanes() * sampleCost(basis.size(), detect.size(), starts.size()));
    }

    private void read(List<OperatorBatch> operators, ExpressionGraph.Sample sample, int later) {
        OperatorBatch state = operator(sample.state());
        double re = sample.weight().re();
        double im = sample.weight().im();
        for (int index = 0; index < operators.size(); index++) {
            Arrays.fill(traceRe, 0);
            Arrays.fill(traceIm, 0);
            operators.get(index).addTrace(state, traceRe, traceIm);
            int at = 2 * ((sample.point() + later) * operators.size() + index);
            Loops.turn(traceRe, traceIm, re, -im, 0, sums.lanes());
            sums.add(at, traceRe);
            sums.add(at + 1, traceIm);
        }
    }
}
