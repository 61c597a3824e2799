package org.spinframe.effective;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.effective.internal.PrincipalValue;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.GaussPanel;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Waveforms;

/**
 * Any H(t) = Σ fⱼ(t) Aⱼ of Hermitian matrices and real waveforms on 0 ≤ t ≤ T, in any units in which H·t is in radians. It
 * offers the same theory outside NMR. Immutable.
 */
public final class TimeDependentHamiltonian {
    private static final double CONVERGED = 1e-10;
    private static final int MAX_PANELS = 1 << 16;

    private final double duration;
    private final List<ComplexMatrix> operators;
    private final List<DoubleUnaryOperator> waveforms;
    private final NavigableSet<Double> edges;

    private TimeDependentHamiltonian(
            double duration,
            List<ComplexMatrix> operators,
            List<DoubleUnaryOperator> waveforms,
            NavigableSet<Double> edges) {
        this.duration = duration;
        this.operators = operators;
        this.waveforms = waveforms;
        this.edges = edges;
    }

    /** A Hamiltonian of one term. */
    public static TimeDependentHamiltonian of(double duration, ComplexMatrix operator, DoubleUnaryOperator waveform) {
        if (Checks.finite("the duration", duration) <= 0) {
            throw new InvalidInputException("the duration is " + duration, "Give a positive one");
        }
        return new TimeDependentHamiltonian(duration, List.of(), List.of(), new TreeSet<>(List.of(0.0, duration)))
                .plus(operator, waveform);
    }

    /** With one more term. */
    public TimeDependentHamiltonian plus(ComplexMatrix operator, DoubleUnaryOperator waveform) {
        if (!(operator.minus(operator.adjoint()).norm() <= 1e-12 * operator.norm())
                || (!operators.isEmpty() && operator.size() != operators.get(0).size())) {
            throw new InvalidInputException(
                    "an operator is not Hermitian, or differs in size from the others",
                    "Write a complex term as two Hermitian ones with real waveforms");
        }
        return new TimeDependentHamiltonian(
                duration,
                Stream.concat(operators.stream(), Stream.of(operator)).toList(),
                Stream.concat(waveforms.stream(), Stream.of(waveform)).toList(),
                edges);
    }

    /** With the times named at which a waveform jumps or bends. The integrals need them to converge. */
    public TimeDependentHamiltonian withEdges(double... times) {
        TreeSet<Double> all = new TreeSet<>(edges);
        Arrays.stream(times).filter(time -> time > 0 && time < duration).forEach(all::add);
        return new TimeDependentHamiltonian(duration, operators, waveforms, all);
    }

    public ComplexMatrix at(double time) {
        return combine(values(time));
    }

    private double[] values(double time) {
        return waveforms.stream()
                .mapToDouble(waveform -> Checks.finite("a waveform", waveform.applyAsDouble(time)))
                .toArray();
    }

    private ComplexMatrix combine(double[] factors) {
        ComplexMatrix sum = ComplexMatrix.zero(operators.get(0).size());
        for (int j = 0; j < factors.length; j++) {
            sum = sum.plus(Complex.real(factors[j]), operators.get(j));
        }
        return sum;
    }

    /** Panels, halved until the polynomial through each one's nodes also meets the waveforms between them. */
    private Waveforms samples() {
        GaussPanel rule = GaussPanel.of(GaussPanel.MAX_NODES);
        for (int split = 1; split * edges.size() <= MAX_PANELS; split *= 2) {
            Waveforms samples = new Waveforms(operators.size());
            double start = 0;
            for (double end : edges.tailSet(0.0, false)) {
                double length = (end - start) / split;
                for (int panel = 0; panel < split; panel++) {
                    double from = start + panel * length;
                    samples.add(new Waveforms.Panel(
                            from,
                            length,
                            rule,
                            IntStream.range(0, rule.nodes())
                                    .mapToObj(node -> values(from + rule.position(node) * length))
                                    .toArray(double[][]::new)));
                }
                start = end;
            }
            if (resolved(samples)) {
                return samples;
            }
        }
        throw new InvalidInputException(
                "a waveform is not smooth enough to integrate", "Name the times at which it jumps with withEdges");
    }

    private boolean resolved(Waveforms samples) {
        double[] error = new double[operators.size()];
        double[] size = new double[operators.size()];
        GaussPanel other = GaussPanel.of(GaussPanel.MAX_NODES - 1);
        for (Waveforms.Panel panel : samples.panels()) {
            for (int probe = 0; probe < other.nodes(); probe++) {
                double[] actual = values(panel.start() + other.position(probe) * panel.length());
                double[] fitted = new double[actual.length];
                Loops.combine(
                        fitted,
                        0,
                        panel.rule().interpolationWeights(other.position(probe)),
                        panel.values(),
                        fitted.length);
                Arrays.setAll(error, j -> Math.max(error[j], Math.abs(actual[j] - fitted[j])));
                Arrays.setAll(size, j -> Math.max(size[j], Math.abs(actual[j])));
            }
        }
        return IntStream.range(0, error.length).allMatch(j -> error[j] <= CONVERGED * size[j]);
    }

    /** S(Ω) = (1/T) ∫ H(t) e^(−iΩt) dt, at an angular frequency. */
    public ComplexMatrix spectrum(double omega) {
        double[][] parts = samples().transform(omega, 0);
        return combine(parts[0]).plus(Complex.I, combine(parts[1])).times(1 / duration);
    }

    /** The second order by the principal-value integral over S(Ω), to a tolerance relative to its largest part. */
    public ComplexMatrix secondOrderFromSpectrum(double tolerance) {
        int count = operators.size();
        Waveforms samples = samples();
        double scale = samples.panels().stream()
                .flatMap(panel -> Arrays.stream(panel.values()))
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        double[] pairs = PrincipalValue.secondOrder(
                samples,
                duration,
                0,
                count * count,
                Checks.tolerance(tolerance),
                1e-6 * scale * scale * duration,
                (sum, factor, re, im) -> {
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += factor * (re[i / count] * im[i % count] - im[i / count] * re[i % count]) / 2;
                    }
                });
        ComplexMatrix sum = ComplexMatrix.zero(operators.get(0).size());
        for (int j = 0; j < count; j++) {
            sum = sum.plus(
                    commutator(operators.get(j), combine(Arrays.copyOfRange(pairs, j * count, (j + 1) * count))));
        }
        return sum;
    }

    private static ComplexMatrix commutator(ComplexMatrix one, ComplexMatrix other) {
        return one.commutator(other).times(new Complex(0, -1));
    }

    /** H̄¹, H̄² and H̄³ by integration in time, so that U(T) ≈ exp(−i(H̄¹ + H̄² + H̄³)T). */
    public List<ComplexMatrix> effective() {
        int count = operators.size();
        double[] before = new double[count];
        ComplexMatrix second = ComplexMatrix.zero(operators.get(0).size());
        ComplexMatrix third = second;
        for (Waveforms.Panel panel : samples().panels()) {
            double[] total = before.clone();
            for (int node = 0; node < panel.values().length; node++) {
                double[] running = before.clone();
                for (int other = 0; other < panel.values().length; other++) {
                    Loops.add(
                            running,
                            panel.length() * panel.rule().runningWeight(node, other),
                            panel.values()[other],
                            count);
                }
                double weight = panel.length() * panel.rule().weight(node);
                ComplexMatrix inner = commutator(combine(panel.values()[node]), combine(running))
                        .times(weight);
                second = second.plus(inner);
                third = third.plus(commutator(combine(running), inner));
                Loops.add(total, weight, panel.values()[node], count);
            }
            before = total;
        }
        ComplexMatrix first = combine(before);
        return List.of(
                first.times(1 / duration),
                second.times(0.5 / duration),
                commutator(first, second)
                        .times(0.25)
                        .minus(third.times(1.0 / 3))
                        .times(1 / duration));
    }

    /** The exact U(T), by fourth-order steps that are halved until it changes by less than 10⁻¹⁰. */
    public ComplexMatrix propagator() {
        Waveforms samples = samples();
        ComplexMatrix coarse = stepped(samples, 4);
        for (int steps = 8; steps <= MAX_PANELS; steps *= 2) {
            ComplexMatrix fine = stepped(samples, steps);
            if (fine.minus(coarse).norm() <= CONVERGED * Math.sqrt(fine.size())) {
                return fine;
            }
            coarse = fine;
        }
        throw new InvalidInputException(
                "the propagator does not converge", "Check that H times the duration is in radians");
    }

    private ComplexMatrix stepped(Waveforms samples, int steps) {
        ComplexMatrix total = ComplexMatrix.identity(operators.get(0).size());
        for (Waveforms.Panel panel : samples.panels()) {
            double length = panel.length() / steps;
            for (int step = 0; step < steps; step++) {
                ComplexMatrix early = at(panel.start() + (step + 0.5 - Math.sqrt(3) / 6) * length);
                ComplexMatrix late = at(panel.start() + (step + 0.5 + Math.sqrt(3) / 6) * length);
                total = early.plus(late)
                        .times(0.5)
                        .plus(commutator(late, early).times(Math.sqrt(3) / 12 * length))
                        .propagator(length)
                        .times(total);
            }
        }
        return total;
    }

    /** ‖U_exact − U_effective‖_F / √dim for the orders up to one of 1, 2 and 3. */
    public double propagatorError(int order) {
        ComplexMatrix sum = effective().subList(0, Checks.count("the order", order, 1, 3)).stream()
                .reduce(ComplexMatrix::plus)
                .orElseThrow();
        return propagator().minus(sum.propagator(duration)).norm() / Math.sqrt(sum.size());
    }
}
