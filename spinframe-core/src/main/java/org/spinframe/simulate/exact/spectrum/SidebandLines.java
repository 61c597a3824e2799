package org.spinframe.simulate.exact.spectrum;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinframe.numeric.internal.LineSum;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.RowTransform;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.Ensemble;
import org.spinframe.simulate.exact.model.Readout;
import org.spinframe.simulate.exact.model.SymmetryBlock;

/**
 * Turns lanes' Floquet modes into lines, and adds those up. For one thread.
 *
 * <p>Each pair of modes j and k is a transition. With the start operator's element ρ_jk(s) and the detected one's D_kj(t)
 * between the modes, it has a line at mω_r − (λ_j − λ_k) for each harmonic m of D. Its amplitude is that harmonic times the sum
 * of ρ_jk(s) e^(imω_r s) over the γ angles' shifts s.
 */
final class SidebandLines {
    /** Transitions of several lanes are transformed together until the loops are about this long, or take these bytes. */
    private static final int TRANSITIONS = 512;

    private static final double TRANSFORM_BYTES = 2e6;

    private final BlockStructure structure;
    private final PeriodGrid grid;
    private final int points;
    private final int transitions;
    private final int capacity;

    /** The periods between two samples, and from 0 to the sample that amplitudes refer to. */
    private final double dwell;

    private final double origin;

    /** A line weaker than this, squared, is left out. */
    private final double negligible;

    /** The signals at t = 0, without their constants. */
    private final double[] atStart;

    private final FloquetModes[] modes;
    private final RowTransform start;
    private final RowTransform[] detected;
    private final LineSum[] sums;

    /** An operator times the right block's modes, and one row of the whole product. */
    private final double[][] halfRe;

    private final double[][] halfIm;
    private final double[] rowRe;
    private final double[] rowIm;

    /** For each transition that waits, its turns in a period, and its lane's weight. */
    private final double[] turns;

    private final double[] weights;
    private int waiting;

    /** Takes the most that the lines which are left out may add up to in a lane. */
    SidebandLines(Ensemble ensemble, PeriodGrid grid, double neglected) {
        this.grid = grid;
        structure = ensemble.structure;
        points = ensemble.times.length;
        transitions = (int) transitions(structure);
        capacity = transitions
                * (int) Math.max(1, Math.min(TRANSITIONS, TRANSFORM_BYTES / 64 / grid.instants()) / transitions);
        dwell = PeriodGrid.dwellS(ensemble) / grid.periodS();
        origin = dwell * LineSum.origin(points);
        negligible = Math.pow(neglected * grid.gammaAngles() / transitions, 2);
        atStart = signalsAtStart(structure);
        modes = new FloquetModes[structure.blocks.size()];
        for (int block = 0; block < modes.length; block++) {
            modes[block] = new FloquetModes(structure.blocks.get(block).size(), grid.instants());
        }
        start = new RowTransform(grid.gammaAngles(), capacity);
        detected = new RowTransform[structure.readout.constants.length / 2];
        sums = new LineSum[detected.length];
        for (int index = 0; index < detected.length; index++) {
            detected[index] = new RowTransform(grid.instants(), capacity);
            sums[index] = new LineSum(points);
        }
        halfRe = new double[structure.largestBlock()][structure.largestBlock()];
        halfIm = new double[halfRe.length][halfRe.length];
        rowRe = new double[halfRe.length];
        rowIm = new double[halfRe.length];
        turns = new double[capacity];
        weights = new double[capacity];
    }

    private static double[] signalsAtStart(BlockStructure structure) {
        double[] signals = new double[structure.readout.constants.length];
        for (Readout.Pair pair : structure.readout.pairs) {
            SymmetryBlock left = structure.blocks.get(pair.left());
            SymmetryBlock right = structure.blocks.get(pair.right());
            Readout.@Nullable Element[] byPlace = new Readout.Element[left.size() * right.size()];
            for (Readout.Element start : pair.start()) {
                byPlace[left.columns[start.left()] * right.size() + right.columns[start.right()]] = start;
            }
            for (Readout.Element seen : pair.detected()) {
                Readout.Element start = byPlace[seen.left() * right.size() + seen.right()];
                if (start != null) {
                    signals[2 * seen.detect()] += seen.re() * start.re() - seen.im() * start.im();
                    signals[2 * seen.detect() + 1] += seen.re() * start.im() + seen.im() * start.re();
                }
            }
        }
        return signals;
    }

    static double transitions(BlockStructure structure) {
        double count = 0;
        for (Readout.Pair pair : structure.readout.pairs) {
            count += (double) structure.blocks.get(pair.left()).size()
                    * structure.blocks.get(pair.right()).size();
        }
        return count;
    }

    /** Takes a lane, with its weight for each γ angle. */
    void add(PeriodPropagators propagators, int lane, double weight) {
        double[] re = propagators.re[lane];
        double[] im = propagators.im[lane];
        int stride = grid.instants() / grid.gammaAngles();
        for (int instant = 0; instant < grid.instants(); instant++) {
            for (int block = 0; block < modes.length; block++) {
                if (instant == 0) {
                    modes[block].start(re, im, propagators.first(grid.instants(), block));
                } else {
                    modes[block].advance(re, im, propagators.first(instant, block));
                }
            }
            if (instant % stride == 0) {
                project(-1, start.re[instant / stride], start.im[instant / stride]);
            }
            for (int index = 0; index < detected.length; index++) {
                project(index, detected[index].re[instant], detected[index].im[instant]);
            }
        }
        for (Readout.Pair pair : structure.readout.pairs) {
            for (double left : modes[pair.left()].phases) {
                for (double right : modes[pair.right()].phases) {
                    weights[waiting] = weight;
                    turns[waiting++] = (right - left) / (2 * Math.PI);
                }
            }
        }
        if (waiting == capacity) {
            spread();
        }
    }

    /** Writes the elements between the modes: of the start operator for −1, and else of a detected one, transposed. */
    private void project(int detect, double[] re, double[] im) {
        int at = waiting;
        double sign = detect < 0 ? 1 : -1;
        for (int index = 0; index < structure.readout.pairs.size(); index++) {
            Readout.Pair pair = structure.readout.pairs.get(index);
            FloquetModes left = modes[pair.left()];
            int rows = left.phases.length;
            int columns = modes[pair.right()].phases.length;
            applyOperator(pair, detect, rows, columns);
            if (rows * columns == 1) {
                re[at] = left.re[0][0] * halfRe[0][0] + left.im[0][0] * halfIm[0][0];
                im[at++] = sign * (left.re[0][0] * halfIm[0][0] - left.im[0][0] * halfRe[0][0]);
                continue;
            }
            for (int mode = 0; mode < rows; mode++) {
                for (int row = 0; row < rows; row++) {
                    Loops.addMultiple(
                            rowRe, rowIm, left.re[row][mode], -left.im[row][mode], halfRe[row], halfIm[row], columns);
                }
                for (int column = 0; column < columns; column++, at++) {
                    re[at] = rowRe[column];
                    im[at] = sign * rowIm[column];
                    rowRe[column] = 0;
                    rowIm[column] = 0;
                }
            }
        }
    }

    /** Multiplies the right block's modes by the start operator, or by a detected one's adjoint. */
    private void applyOperator(Readout.Pair pair, int detect, int rows, int columns) {
        for (int row = 0; row < rows; row++) {
            Arrays.fill(halfRe[row], 0);
            Arrays.fill(halfIm[row], 0);
        }
        FloquetModes right = modes[pair.right()];
        List<Readout.Element> elements = detect < 0 ? pair.start() : pair.detected();
        for (int index = 0; index < elements.size(); index++) {
            Readout.Element element = elements.get(index);
            if (detect < 0 || element.detect() == detect) {
                int row = detect < 0 ? structure.blocks.get(pair.left()).columns[element.left()] : element.left();
                int from = detect < 0 ? structure.blocks.get(pair.right()).columns[element.right()] : element.right();
                Loops.addMultiple(
                        halfRe[row],
                        halfIm[row],
                        element.re(),
                        detect < 0 ? element.im() : -element.im(),
                        right.re[from],
                        right.im[from],
                        columns);
            }
        }
    }

    /** Makes the lines of the transitions that wait. */
    private void spread() {
        start.transform(waiting);
        double[] cos = new double[waiting];
        double[] sin = new double[waiting];
        double[] angles = new double[waiting];
        Loops.affine(angles, 0, -2 * Math.PI * origin, turns, waiting);
        Loops.cosSin(angles, Double.MAX_VALUE, cos, sin, waiting);
        for (int shift = 0; shift < grid.gammaAngles(); shift++) {
            Loops.turn(start.re[shift], start.im[shift], cos, sin, waiting);
        }
        for (int index = 0; index < detected.length; index++) {
            detected[index].transform(waiting);
            for (int row = 0; row < grid.instants(); row++) {
                spread(
                        detected[index].re[row],
                        detected[index].im[row],
                        2 * row < grid.instants() ? row : row - grid.instants(),
                        sums[index]);
            }
        }
        waiting = 0;
    }

    private void spread(double[] re, double[] im, int harmonic, LineSum sum) {
        double[] startRe = start.re[Math.floorMod(-harmonic, grid.gammaAngles())];
        double[] startIm = start.im[Math.floorMod(-harmonic, grid.gammaAngles())];
        double cos = Math.cos(2 * Math.PI * (harmonic * origin % 1)) / grid.instants();
        double sin = Math.sin(2 * Math.PI * (harmonic * origin % 1)) / grid.instants();
        for (int i = 0; i < waiting; i++) {
            double x = re[i] * startRe[i] - im[i] * startIm[i];
            double y = re[i] * startIm[i] + im[i] * startRe[i];
            if (x * x + y * y > negligible) {
                sum.add(
                        (turns[i] + harmonic) * dwell,
                        weights[i] * (x * cos - y * sin),
                        weights[i] * (x * sin + y * cos));
            }
        }
    }

    /** Adds the signals of the lanes so far to an array, given the sum of their weights, and forgets them. */
    void drain(double[] values, double weight) {
        spread();
        double[] constants = structure.readout.constants;
        double[] first = Arrays.copyOf(values, constants.length);
        for (int index = 0; index < sums.length; index++) {
            sums[index].drain(values, 2 * index, constants.length);
        }
        // The first sample is a spectrum's integral, and is known exactly.
        Loops.add(first, weight * grid.gammaAngles(), atStart, first.length);
        System.arraycopy(first, 0, values, 0, first.length);
        for (int value = 0; value < constants.length; value++) {
            for (int point = 0; point < points && constants[value] != 0; point++) {
                values[point * constants.length + value] += weight * grid.gammaAngles() * constants[value];
            }
        }
    }
}
