package org.spinframe.optimize.magnus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.Term;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.ensemble.Batch;
import org.spinframe.optimize.ensemble.Member;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.optimize.ensemble.StepRf;
import org.spinframe.optimize.ensemble.TimeGrid;
import org.spinframe.spin.SpinSystem;

/**
 * How near the first two Magnus terms of a cycle come to the wanted Hamiltonian, for some members, and the gradient of that.
 * A member's value is 1 − √loss, which is 1 when they agree; in a region to reject it falls from 0. Its crystallite is
 * not used, since the loss is the whole powder's.
 *
 * <p>With x_p the modulations at the middles of the steps, times the steps' lengths, the first order is Σ x_p / T, and the
 * second is (1/2T) Σ f_pq x_p · y_q, where y_q is the sum of x_q before a step less that after it.
 */
public final class MagnusBatch implements Batch {
    private static final int MEMBERS = 2;

    /** In a region to reject, a term counts as much as a shortfall does in the wanted one. */
    private static final double REJECTION_PRICE = Math.sqrt(HamiltonianLoss.SHORTFALL_WEIGHT);

    /** Sampling at the middles needs shorter steps than the splitting of a propagator does. */
    private static final int FINER = 2;

    private final HamiltonianLoss loss;
    private final Modulations structure;
    private final SpinSystem system;
    private final SampleMotion motion;
    private final Cycle cycle;
    private final List<TimeGrid.Step> steps;
    private final double durationS;
    private final StepRf rf;

    /** What turns the frame's remaining rotation into Pauli terms, for the member in hand. */
    private double residueFactor;

    private final List<FrameTrajectories> frames = new ArrayList<>();

    /** Each function of the motion at each step, times the step's length. */
    private final double[][] functions;

    /** The Pauli components of each term's operator, by step, and the loss's gradient with respect to them. */
    private final double[][][] operators;

    private final double[][][] onOperators;

    /** By modulation and step: x, y, and the sum of the y of its partners by their weights. */
    private final double[][] x;

    private final double[][] y;
    private final double[][] onX;

    /** Each member's gradient with respect to the steps' rf, by channel. */
    private final double[][][] gradients;

    private MagnusBatch(ControlProblem problem, HamiltonianLoss loss, ParameterPool.Group group, int fineness) {
        this.loss = loss;
        structure = loss.structure;
        system = group.experiment().system();
        motion = SampleMotion.of(group.experiment());
        TimeGrid grid =
                TimeGrid.of(problem.elements(), group, FINER * fineness, true).get(0);
        cycle = Cycle.of(problem, grid);
        steps = cycle.steps();
        durationS = steps.stream().mapToDouble(TimeGrid.Step::lengthS).sum();
        rf = new StepRf(grid, cycle.firstStep() + steps.size());
        system.spins().forEach(spin -> frames.add(new FrameTrajectories(steps.size())));
        MotionBasis basis = motion.basis(2);
        functions = new double[basis.size()][steps.size()];
        for (int k = 0; k < steps.size(); k++) {
            TimeGrid.Step step = steps.get(k);
            double[] values =
                    basis.at(step.startS() + step.lengthS() / 2 - steps.get(0).startS());
            for (int function = 0; function < values.length; function++) {
                functions[function][k] = values[function] * step.lengthS();
            }
        }
        operators = new double[structure.terms.size()][9][steps.size()];
        onOperators = new double[structure.terms.size()][9][steps.size()];
        x = new double[structure.modulations.size()][steps.size()];
        y = new double[x.length][steps.size()];
        onX = new double[x.length][steps.size()];
        gradients = new double[MEMBERS][system.isotopes().size()][2 * steps.size()];
    }

    /** Makes batches for a problem's Hamiltonian. */
    public static Batch.Factory factory(ControlProblem problem, ParameterPool pool) {
        HamiltonianLoss loss = new HamiltonianLoss(problem, pool);
        return (group, fineness) -> new MagnusBatch(problem, loss, pool.groups().get(group), fineness);
    }

    @Override
    public int size() {
        return MEMBERS;
    }

    @Override
    public double cost() {
        return MEMBERS
                * (loss.work()
                        + steps.size() * (0.3 * structure.pairs.size() + 3.0 * x.length + 130.0 * frames.size()));
    }

    @Override
    public double[][] values(List<Member> members, double[] free) {
        rf.play(free);
        double[][] values = new double[MEMBERS][1];
        for (int index = 0; index < MEMBERS; index++) {
            Member member = members.get(index);
            Complex[][] factors = system.isotopes().stream()
                    .map(channel -> steps.stream()
                            .map(step -> member.rfFactor(channel, motion, step.startS(), step.lengthS()))
                            .toArray(Complex[]::new))
                    .toArray(Complex[][]::new);
            follow(member, factors);
            // Where nothing is wanted, it does no harm if repetitions meet the spins turned.
            residueFactor = member.point().rejected() ? 0 : 0.5 / durationS;
            double[] entries = average();
            // The root keeps the few members that are far off from drowning out the rest.
            double distance = Math.sqrt(loss.of(member.point(), entries) + 1e-8);
            double price = member.point().rejected() ? REJECTION_PRICE : 1;
            values[index][0] = (member.point().rejected() ? 0 : 1) - price * distance;
            Loops.affine(entries, 0, -0.5 * price / distance, entries, entries.length);
            pullBack(entries, factors, gradients[index]);
        }
        return values;
    }

    @Override
    public void addGradient(double[][] weights, double[] gradient) {
        for (int member = 0; member < MEMBERS; member++) {
            for (int channel = 0; channel < rf.gradient.length; channel++) {
                for (int i = 0; i < 2 * steps.size(); i++) {
                    rf.gradient[channel][2 * cycle.firstStep() + i] +=
                            weights[member][0] * gradients[member][channel][i];
                }
            }
        }
        rf.pullBack(gradient);
    }

    private int channelOf(int spin) {
        return system.isotopes().indexOf(system.isotope(spin));
    }

    private void follow(Member member, Complex[][] factors) {
        for (int index = 0; index < frames.size(); index++) {
            int spin = index;
            int channel = channelOf(spin);
            double offset = member.point().terms().stream()
                    .filter(term -> Modulations.isInFrame(term) && term.first() == spin)
                    .mapToDouble(Term::scale)
                    .sum();
            FrameTrajectories frame = frames.get(spin);
            frame.reset();
            int k = 0;
            for (TimeGrid.Event event : cycle.events()) {
                if (event instanceof TimeGrid.Step step) {
                    int at = 2 * (cycle.firstStep() + k);
                    Complex field = factors[channel][k].times(new Complex(rf.rf[channel][at], rf.rf[channel][at + 1]));
                    frame.step(k++, new Vector3(field.re(), field.im(), offset).times(step.lengthS() / 2));
                } else if (event instanceof TimeGrid.Pulse pulse) {
                    frame.turn(pulse.rotations().get(spin));
                }
            }
        }
    }

    /** Writes a term's operator in the frame. Every coupling matrix here is diagonal, and I is σ/2. */
    private void transform(Term term, double[][] operator) {
        double[] coupling = term.part().couplingMatrix();
        for (int k = 0; k < steps.size(); k++) {
            double[] a = frames.get(term.first()).middles[k];
            double[] b = frames.get(Math.max(0, term.second())).middles[k];
            for (int i = 0; i < 3; i++) {
                if (!term.isPair()) {
                    operator[i][k] = a[6 + i] / 2;
                }
                for (int j = 0; j < 3 && term.isPair(); j++) {
                    operator[3 * i + j][k] = (coupling[0] * a[i] * b[j]
                                    + coupling[4] * a[3 + i] * b[3 + j]
                                    + coupling[8] * a[6 + i] * b[6 + j])
                            / 4;
                }
            }
        }
    }

    /** The entries of the averaged Hamiltonian. */
    private double[] average() {
        int count = steps.size();
        double[] entries = new double[structure.entries.size()];
        for (int term = 0; term < operators.length; term++) {
            transform(structure.terms.get(term), operators[term]);
        }
        for (int p = 0; p < x.length; p++) {
            Modulations.Modulation own = structure.modulations.get(p);
            double[] operator = operators[own.term()][own.component()];
            double[] function = functions[own.function()];
            double sum = 0;
            for (int k = 0; k < count; k++) {
                x[p][k] = function[k] * operator[k];
                y[p][k] = 2 * sum + x[p][k];
                sum += x[p][k];
            }
            Loops.affine(y[p], -sum, 1, y[p], count);
            entries[p] = sum / durationS;
        }
        for (Modulations.Pair pair : structure.pairs) {
            entries[pair.entry()] += pair.factor() * dot(x[pair.first()], y[pair.second()]) / (2 * durationS);
        }
        for (int spin = 0; spin < frames.size(); spin++) {
            for (int axis = 0; axis < 3; axis++) {
                entries[loss.residues[spin][axis]] += frames.get(spin).residue().component(axis) * residueFactor;
            }
        }
        return entries;
    }

    /** In four sums, which the processor can work on at once. */
    private static double dot(double[] one, double[] other) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 3 < one.length; k += 4) {
            a += one[k] * other[k];
            b += one[k + 1] * other[k + 1];
            c += one[k + 2] * other[k + 2];
            d += one[k + 3] * other[k + 3];
        }
        for (; k < one.length; k++) {
            a += one[k] * other[k];
        }
        return (a + b) + (c + d);
    }

    private void pullBack(double[] onEntries, Complex[][] factors, double[][] gradient) {
        int count = steps.size();
        for (int p = 0; p < x.length; p++) {
            Arrays.fill(onX[p], onEntries[p] / durationS);
        }
        for (Modulations.Pair pair : structure.pairs) {
            double weight = pair.factor() * onEntries[pair.entry()] / (2 * durationS);
            Loops.add(onX[pair.first()], weight, y[pair.second()], count);
            Loops.add(onX[pair.second()], -weight, y[pair.first()], count);
        }
        Arrays.stream(onOperators).flatMap(Arrays::stream).forEach(values -> Arrays.fill(values, 0));
        for (int p = 0; p < x.length; p++) {
            Modulations.Modulation own = structure.modulations.get(p);
            double[] target = onOperators[own.term()][own.component()];
            double[] function = functions[own.function()];
            for (int k = 0; k < count; k++) {
                target[k] += function[k] * onX[p][k];
            }
        }
        for (int index = 0; index < operators.length; index++) {
            Term term = structure.terms.get(index);
            for (int other = 0; other < (term.isPair() ? 3 : 1); other++) {
                addTorque(index, other, term.isPair() ? 3 : 1, frames.get(term.first()));
                if (term.isPair()) {
                    addTorque(index, 3 * other, 1, frames.get(term.second()));
                }
            }
        }
        Arrays.stream(gradient).forEach(values -> Arrays.fill(values, 0));
        for (int spin = 0; spin < frames.size(); spin++) {
            int[] residue = loss.residues[spin];
            int channel = channelOf(spin);
            Vector3[] onHalves = frames.get(spin)
                    .pullBack(new Vector3(onEntries[residue[0]], onEntries[residue[1]], onEntries[residue[2]])
                            .times(residueFactor));
            for (int k = 0; k < count; k++) {
                Complex onRf = factors[channel][k]
                        .conjugate()
                        .times(new Complex(onHalves[k].x(), onHalves[k].y()))
                        .times(steps.get(k).lengthS() / 2);
                gradient[channel][2 * k] += onRf.re();
                gradient[channel][2 * k + 1] += onRf.im();
            }
        }
    }

    /** Adds g × r, for the three components r of a term's operator that turn as a vector with one spin, and their gradient g. */
    private void addTorque(int term, int first, int stride, FrameTrajectories frame) {
        for (int axis = 0; axis < 3; axis++) {
            int next = first + stride * ((axis + 1) % 3);
            int last = first + stride * ((axis + 2) % 3);
            for (int k = 0; k < steps.size(); k++) {
                frame.torques[k][axis] += onOperators[term][next][k] * operators[term][last][k]
                        - onOperators[term][last][k] * operators[term][next][k];
            }
        }
    }
}
