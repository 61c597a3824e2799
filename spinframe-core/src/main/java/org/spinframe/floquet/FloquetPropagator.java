package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.Progress;
import org.spinframe.experiment.internal.Term;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.spin.EulerAngles;

/**
 * The spins' propagator from the Floquet matrix H_F, by Shirley's formula U(t + δ, t) = Σ ⟨n| exp(−iH_F δ) |0⟩ e^(inω(t
 * + δ)), which holds between periods too. Over a short δ the state spreads to few harmonics, so the truncation does not
 * grow with the sequence; and the same blocks serve every t and every γ angle.
 */
final class FloquetPropagator {
    /** The modulated part's norm times δ. */
    private static final double STEP_PHASE = 0.25;

    /** The arithmetic of the Chebyshev series grows with the highest frequency kept times δ. */
    private static final double MAX_TURN = 30;

    private final FloquetMatrix matrix;
    private final int steps;
    private final double length;

    /** The blocks' elements, by site. */
    private final double[][] re;

    private final double[][] im;

    /** Takes the interval that {@link #across} is to span. */
    FloquetPropagator(
            PeriodicHamiltonian hamiltonian, EulerAngles crystallite, int level, double interval, Progress progress) {
        matrix = floquetMatrix(hamiltonian, crystallite, level);
        double highest = matrix.frequencies[matrix.sites - 1];
        // The series costs a product for each radian of δ, and each step a sum over sites: this δ makes the two alike.
        double balance = Math.sqrt(highest * hamiltonian.schedule.duration() * 2 * matrix.states / matrix.elements());
        double rate =
                Math.max(hamiltonian.modulatedNorm() / STEP_PHASE, highest / Math.max(2, Math.min(MAX_TURN, balance)));
        double constant = Term.of(hamiltonian.experiment.system()).stream()
                .mapToDouble(Term::bound)
                .sum();
        for (int channel = 0; channel < hamiltonian.schedule.channels().size(); channel++) {
            constant += hamiltonian.schedule.timeline(channel).peak()
                    + Math.abs(hamiltonian.schedule.timeline(channel).at(0).phaseRate());
        }
        steps = Checks.count(
                "the number of Floquet steps between two points",
                (long) Math.max(1, Math.ceil(interval * Math.max(rate, constant / MAX_TURN))),
                1,
                10_000_000);
        length = interval / steps;
        double[][][] columns = matrix.propagate(length, progress);
        int size = matrix.states;
        re = new double[matrix.sites][size * size];
        im = new double[matrix.sites][size * size];
        for (int site = 0; site < matrix.sites; site++) {
            for (int row = 0; row < size; row++) {
                System.arraycopy(columns[0][row], site * size, re[site], row * size, size);
                System.arraycopy(columns[1][row], site * size, im[site], row * size, size);
            }
        }
    }

    /** The highest harmonic of each mode at a level. */
    static List<Integer> limits(PeriodicHamiltonian hamiltonian, int level) {
        List<Integer> limits = new ArrayList<>(List.of(hamiltonian.bandwidths.get(0) * (2 + level)));
        for (int bandwidth : hamiltonian.bandwidths.subList(1, hamiltonian.bandwidths.size())) {
            limits.add((int) Math.ceil((bandwidth + 2) * Math.pow(1.5, level)));
        }
        return limits;
    }

    static FloquetMatrix floquetMatrix(PeriodicHamiltonian hamiltonian, EulerAngles crystallite, int level) {
        List<Integer> limits = limits(hamiltonian, level);
        return new FloquetMatrix(hamiltonian.components(crystallite, limits), hamiltonian.rates, limits);
    }

    /** Carries a propagator across one interval from a time, with the rotor ahead by an angle. */
    ComplexMatrix across(ComplexMatrix before, double from, double rotorPhase) {
        int size = matrix.states;
        Complex[] phasors = new Complex[matrix.sites];
        Complex[] advances = new Complex[matrix.sites];
        Arrays.setAll(
                phasors,
                site -> Complex.phasor(matrix.frequencies[site] * from + matrix.rotorHarmonics[site] * rotorPhase));
        Arrays.setAll(advances, site -> Complex.phasor(matrix.frequencies[site] * length));
        ComplexMatrix total = before;
        for (int step = 0; step < steps; step++) {
            double[] sumRe = new double[size * size];
            double[] sumIm = new double[size * size];
            for (int site = 0; site < phasors.length; site++) {
                Complex phasor = phasors[site].times(advances[site]);
                phasors[site] = phasor;
                Loops.addMultiple(sumRe, sumIm, phasor.re(), phasor.im(), re[site], im[site], sumRe.length);
            }
            total = ComplexMatrix.of(
                            size, (row, column) -> new Complex(sumRe[row * size + column], sumIm[row * size + column]))
                    .times(total);
        }
        return total;
    }
}
