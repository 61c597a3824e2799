package org.spinframe.optimize.grape;

import java.util.List;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.numeric.Complex;
import org.spinframe.optimize.Transfer;
import org.spinframe.spin.internal.SparseOperator;

/** What a sector's lanes start from and add to each transfer: Re(w ψ†Dψ), with a complex weight w for each lane. */
final class LaneReadout {
    private final Sector sector;
    private final Lanes lanes;
    private final List<FilterCycle> cycles;
    private final LaneStates start;

    /** By transfer and slot. */
    private final Complex[][] weights;

    private final double[] constants;

    /** Takes the factor on each sample. */
    LaneReadout(Sector sector, Lanes lanes, List<FilterCycle> cycles, List<Transfer> transfers, Complex factor) {
        this.sector = sector;
        this.lanes = lanes;
        this.cycles = cycles;
        start = new LaneStates(sector.states.length, lanes.end());
        weights = new Complex[transfers.size()][lanes.slots()];
        for (int slot = 0; slot < lanes.slots(); slot++) {
            Sector.Column column = sector.columns.get(slot % sector.columns.size());
            for (int row = 0; row < sector.states.length; row++) {
                lanes.fillSlot(start.re[row], slot, column.amplitudes().get(row).re());
                lanes.fillSlot(start.im[row], slot, column.amplitudes().get(row).im());
            }
            for (int transfer = 0; transfer < weights.length; transfer++) {
                weights[transfer][slot] =
                        column.start().equals(transfers.get(transfer).start())
                                ? column.weight().times(factor)
                                : Complex.ZERO;
            }
        }
        constants = sector.constants.stream()
                .mapToDouble(constant -> constant.times(factor).re())
                .toArray();
    }

    /** The step that a slot takes in one filter's cycle. */
    private int stepOf(int slot, int filter) {
        int rest = slot / sector.columns.size();
        for (int earlier = 0; earlier < filter; earlier++) {
            rest /= cycles.get(earlier).weights().size();
        }
        return rest % cycles.get(filter).weights().size();
    }

    /** The cosines and sines, for each row in turn, of the rotations that stand for one filter. */
    float[][] rotations(int filter, CoherenceOrders kept) {
        float[][] table = new float[2 * sector.states.length][lanes.end()];
        for (int row = 0; row < sector.states.length; row++) {
            int state = sector.states[row];
            double m = kept.spins().stream()
                    .mapToDouble(spin -> sector.basis.m(state, spin))
                    .sum();
            for (int slot = 0; slot < lanes.slots(); slot++) {
                Complex turn = Complex.phasor(m * cycles.get(filter).anglesRad().get(stepOf(slot, filter)));
                lanes.fillSlot(table[2 * row], slot, turn.re());
                lanes.fillSlot(table[2 * row + 1], slot, turn.im());
            }
        }
        return table;
    }

    void start(LaneStates states) {
        for (int row = 0; row < start.re.length; row++) {
            System.arraycopy(start.re[row], 0, states.re[row], 0, lanes.end());
            System.arraycopy(start.im[row], 0, states.im[row], 0, lanes.end());
        }
    }

    /** The weight of a slot in a sample that follows so many filters. The cycles of later ones are averaged. */
    private Complex weight(int transfer, int slot, int filters) {
        Complex weight = weights[transfer][slot];
        for (int filter = 0; filter < cycles.size(); filter++) {
            List<Complex> steps = cycles.get(filter).weights();
            weight =
                    filter < filters ? weight.times(steps.get(stepOf(slot, filter))) : weight.times(1.0 / steps.size());
        }
        return weight;
    }

    /** Adds a sample that follows so many filters to each member's transfers. */
    void read(LaneStates states, int filters, double[][] values) {
        // The identity passes a filter that keeps the order 0, and no other.
        double passed = cycles.stream()
                .limit(filters)
                .mapToDouble(cycle ->
                        cycle.weights().stream().mapToDouble(Complex::re).sum())
                .reduce(1, (a, b) -> a * b);
        for (int transfer = 0; transfer < weights.length; transfer++) {
            for (double[] own : values) {
                own[transfer] += passed * constants[transfer];
            }
            for (int slot = 0; slot < lanes.slots(); slot++) {
                Complex weight = weight(transfer, slot, filters);
                for (SparseOperator.Entry entry : sector.detected.get(transfer)) {
                    Complex c = weight.times(entry.value());
                    for (int member = 0; member < values.length && c.absSquared() > 0; member++) {
                        int lane = lanes.of(member, slot);
                        double ar = states.re[entry.row()][lane];
                        double ai = states.im[entry.row()][lane];
                        double br = states.re[entry.column()][lane];
                        double bi = states.im[entry.column()][lane];
                        values[member][transfer] += c.re() * (ar * br + ai * bi) - c.im() * (ar * bi - ai * br);
                    }
                }
            }
        }
    }

    /** Adds to the adjoint states χ what makes 2 Re(χ† dψ) the change of such a sample's weighted sum. */
    void inject(LaneStates states, int filters, double[][] importance, LaneStates adjoint) {
        for (int transfer = 0; transfer < weights.length; transfer++) {
            for (int slot = 0; slot < lanes.slots(); slot++) {
                Complex weight = weight(transfer, slot, filters);
                for (SparseOperator.Entry entry : sector.detected.get(transfer)) {
                    Complex c = weight.times(entry.value());
                    for (int member = 0; member < importance.length && c.absSquared() > 0; member++) {
                        Complex half = c.times(importance[member][transfer] / 2);
                        add(adjoint, entry.row(), half, states, entry.column(), lanes.of(member, slot));
                        add(adjoint, entry.column(), half.conjugate(), states, entry.row(), lanes.of(member, slot));
                    }
                }
            }
        }
    }

    private static void add(LaneStates target, int to, Complex factor, LaneStates source, int from, int lane) {
        target.re[to][lane] += (float) (factor.re() * source.re[from][lane] - factor.im() * source.im[from][lane]);
        target.im[to][lane] += (float) (factor.re() * source.im[from][lane] + factor.im() * source.re[from][lane]);
    }
}
