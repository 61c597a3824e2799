package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.frame.internal.FrameWalk;
import org.spinframe.frame.internal.SpinField;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.sequence.internal.Folding;
import org.spinframe.sequence.internal.Schedule;

/**
 * The first three terms of the Magnus expansion, which is average Hamiltonian theory, by integration in time. For the
 * method see S. Blanes, F. Casas, J. A. Oteo and J. Ros, Phys. Rep. 470, 151 (2009).
 *
 * <p>Write {A, B} for −i[A, B]. With K(t) = ∫₀ᵗ H̃, all three follow from single integrals: C = ∫{H̃, K} and E = ∫{K,
 * {H̃, K}} give T H̄¹ = K, T H̄² = C/2 and T H̄³ = {K, C}/4 − E/3. Two stretches of time join in closed form, so a
 * repeat costs the logarithm of its count.
 */
public final class MagnusExpansion implements Folding<MagnusExpansion.Integrals> {
    /** K, C and E of a stretch, and what its frame does to each spin. */
    public static final class Integrals {
        public final List<Rotation> frames;
        final double duration;
        final double[][] parts;

        Integrals(List<Rotation> frames, double duration, double[][] parts) {
            this.frames = frames;
            this.duration = duration;
            this.parts = parts;
        }
    }

    /** The numbers that a chunk of nodes may hold. */
    private static final int CHUNK_NUMBERS = 2_000_000;

    private static final int MAX_CHUNK = 128;

    private final FrameHamiltonian hamiltonian;
    private final CommutatorAlgebra algebra;
    private final Progress progress;

    public MagnusExpansion(FrameHamiltonian hamiltonian, Progress progress) {
        this.hamiltonian = hamiltonian;
        this.progress = progress;
        algebra = hamiltonian.algebra;
    }

    public Integrals between(double from, double to) {
        return hamiltonian.schedule.fold(from, to, hamiltonian.rotorPeriod(), this);
    }

    /** H̄ of each order in rad/s, each laid out by the {@link OperatorSpace} of that order. */
    public double[][] orders(Integrals integrals) {
        double[][] orders = new double[algebra.order][];
        double[] factors = {1, 0.5, -1.0 / 3};
        for (int n = 0; n < orders.length; n++) {
            orders[n] = new double[integrals.parts[n].length];
            Loops.add(orders[n], factors[n] / integrals.duration, integrals.parts[n], orders[n].length);
        }
        if (algebra.order == 3) {
            algebra.commutator(3).add(orders[2], 0.25 / integrals.duration, integrals.parts[0], integrals.parts[1]);
        }
        return orders;
    }

    @Override
    public int fewestRepetitions() {
        return 3;
    }

    @Override
    public Integrals pieces(List<Schedule.Piece> pieces) {
        FrameWalk walk = new FrameWalk(hamiltonian.fields);
        Run run = new Run();
        double duration = 0;
        for (Schedule.Piece piece : pieces) {
            hamiltonian.through(walk, piece, run::add);
            duration += piece.duration();
        }
        return new Integrals(walk.frames(), duration, run.finish());
    }

    /** The integrals of panels in a row, whose nodes are collected and summed in chunks. */
    private final class Run {
        private final double[][] parts = new double[algebra.order][];
        private final List<double[]> lefts = new ArrayList<>();
        private final List<double[]> rights = new ArrayList<>();
        private final int chunk;

        Run() {
            Arrays.setAll(parts, n -> new double[algebra.space(n + 1).size()]);
            chunk = Math.max(
                    8, Math.min(MAX_CHUNK, CHUNK_NUMBERS / (1 + parts[Math.max(0, algebra.order - 2)].length)));
        }

        void add(Waveforms.Panel panel) {
            double[][] values = panel.values();
            int size = parts[0].length;
            double[] weights = new double[values.length];
            for (int node = 0; node < values.length && algebra.order > 1; node++) {
                for (int other = 0; other < weights.length; other++) {
                    weights[other] = panel.length() * panel.rule().runningWeight(node, other);
                }
                double[] running = new double[size];
                Loops.combine(running, 0, weights, values, size);
                Loops.add(running, 1, parts[0], size);
                addNode(values[node], running, panel.length() * panel.rule().weight(node));
            }
            for (int node = 0; node < values.length; node++) {
                Loops.add(parts[0], panel.length() * panel.rule().weight(node), values[node], size);
            }
            progress.report("integrating", panel.start() / hamiltonian.schedule.duration());
        }

        private void addNode(double[] value, double[] running, double weight) {
            if (algebra.order == 2) {
                double[] weighted = new double[value.length];
                Loops.add(weighted, weight, value, value.length);
                lefts.add(weighted);
                rights.add(running);
            } else {
                double[] inner = new double[parts[1].length];
                algebra.commutator(2).add(inner, weight, value, running);
                Loops.add(parts[1], 1, inner, inner.length);
                lefts.add(running);
                rights.add(inner);
            }
            if (lefts.size() == chunk) {
                flush();
            }
        }

        private void flush() {
            if (!lefts.isEmpty()) {
                (algebra.order == 2 ? algebra.upper() : algebra.commutator(3))
                        .addSum(parts[algebra.order - 1], lefts, rights);
            }
            lefts.clear();
            rights.clear();
        }

        double[][] finish() {
            flush();
            if (algebra.order == 2) {
                // ∫{H_b, K_a} = ∫{H_a, K_b} − {K_a, K_b}: the pairs that were left out.
                algebra.upper().add(parts[1], -0.5, parts[0], parts[0]);
            }
            return parts;
        }
    }

    @Override
    public Integrals join(Integrals first, Integrals second) {
        return join(first, second, 0);
    }

    /** With K₀ from the first: C gains {K, K₀}, and E gains (3/2){K₀, C} + {K₀ + K/2, {K, K₀}}. */
    private Integrals join(Integrals first, Integrals second, double delayS) {
        double[][] parts = new double[algebra.order][];
        for (int n = 0; n < parts.length; n++) {
            parts[n] = second.parts[n].clone();
            algebra.space(n + 1).rotate(parts[n], first.frames);
            if (delayS != 0) {
                algebra.space(n + 1).delay(parts[n], hamiltonian.basis.at(delayS));
            }
        }
        double[] before = first.parts[0];
        if (algebra.order > 1) {
            double[] cross = new double[parts[1].length];
            algebra.commutator(2).add(cross, 1, parts[0], before);
            if (algebra.order > 2) {
                double[] sum = cross.clone();
                Loops.add(sum, 1.5, parts[1], sum.length);
                algebra.commutator(3).add(parts[2], 1, before, sum);
                algebra.commutator(3).add(parts[2], 0.5, parts[0], cross);
            }
            Loops.add(parts[1], 1, cross, cross.length);
        }
        for (int n = 0; n < parts.length; n++) {
            Loops.add(parts[n], 1, first.parts[n], parts[n].length);
        }
        return new Integrals(
                each(spin -> second.frames.get(spin).after(first.frames.get(spin))),
                first.duration + second.duration,
                parts);
    }

    /** A phase step commutes with the Hamiltonian, so repetition k is the first one turned by Qᵏ, with Q = Z⁻¹ a(τ). */
    @Override
    public Integrals repeat(Integrals body, long count, Schedule.Cycle cycle) {
        List<SpinField> fields = hamiltonian.fields;
        Integrals period = new Integrals(
                each(spin -> fields.get(spin).phaseStep(cycle, -1).after(body.frames.get(spin))),
                cycle.period(),
                body.parts);
        boolean inPhase = hamiltonian.rotorPeriod() > 0 || hamiltonian.basis.isConstant();
        Integrals all =
                Folding.power(period, count, (first, second) -> join(first, second, inPhase ? 0 : first.duration));
        return new Integrals(
                each(spin -> fields.get(spin).phaseStep(cycle, count).after(all.frames.get(spin))),
                all.duration,
                all.parts);
    }

    private List<Rotation> each(IntFunction<Rotation> rotation) {
        return IntStream.range(0, hamiltonian.fields.size())
                .mapToObj(spin -> rotation.apply(spin).normalised())
                .toList();
    }
}
