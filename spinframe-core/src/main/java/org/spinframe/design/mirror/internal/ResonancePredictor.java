package org.spinframe.design.mirror.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.design.DesignGoal;
import org.spinframe.design.TransferPair;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.experiment.Experiment;
import org.spinframe.floquet.VanVleck;
import org.spinframe.frame.Frame;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Spin;

/**
 * Predicts where each crystallite is resonant. In second order the C–H couplings scale the protons' nutation down, and the
 * C–C coupling moves the shift difference; both show as single-spin terms of the effective Hamiltonian under constant rf.
 */
public final class ResonancePredictor {
    private static final int ORIENTATIONS = 55;

    /** The share of the predicted resonances that a sweep leaves out at each end. */
    private static final double TAIL = 0.06;

    /** Near HORROR or a rotary resonance the second order diverges; no true shift is larger than this. */
    private static final double MAX_RELATIVE_SHIFT = 0.25;

    private final DesignGoal goal;
    private final Map<Map.Entry<SidebandCondition, Double>, double[]> known = new HashMap<>();

    public ResonancePredictor(DesignGoal goal) {
        this.goal = goal;
    }

    /** The lowest and the highest amplitude at which crystallites recouple a difference through a condition. */
    double[] range(SidebandCondition condition, double differenceHz) {
        return known.computeIfAbsent(Map.entry(condition, differenceHz), key -> predict(condition, differenceHz));
    }

    private double[] predict(SidebandCondition condition, double differenceHz) {
        double nominal = condition.amplitude(differenceHz);
        TransferPair pair = goal.pair();
        Experiment experiment =
                pair.experiment(goal.spinning(), new Element.Pulse(nominal, 0, goal.durationS()), differenceHz);
        VanVleck theory = VanVleck.of(experiment, Frame.RF, 2);
        List<String> protons = pair.system().spins().stream()
                .filter(spin -> spin.isotope().equals(Isotope.PROTON))
                .map(Spin::name)
                .toList();
        double reach = MAX_RELATIVE_SHIFT * Math.abs(nominal) + 200;
        Powder powder = Powder.spiral(ORIENTATIONS);
        double[] amplitudes = new double[ORIENTATIONS];
        for (int index = 0; index < ORIENTATIONS; index++) {
            EffectiveHamiltonian average = theory.at(powder.crystallite(index));
            // The proton that is shifted most is the one coupled most strongly, which carries the transfer.
            double nutation = protons.stream()
                    .map(name -> average.valueHz(2, name + ".x").re())
                    .max(Comparator.comparingDouble(Math::abs))
                    .orElseThrow();
            double difference = pair.isotope().precessionSign()
                    * (average.valueHz(2, pair.to() + ".z").re()
                            - average.valueHz(2, pair.from() + ".z").re());
            amplitudes[index] = nominal + Math.max(-reach, Math.min(reach, condition.sense() * difference - nutation));
        }
        Arrays.sort(amplitudes);
        int tail = (int) (TAIL * ORIENTATIONS);
        return new double[] {amplitudes[tail], amplitudes[ORIENTATIONS - 1 - tail]};
    }
}
