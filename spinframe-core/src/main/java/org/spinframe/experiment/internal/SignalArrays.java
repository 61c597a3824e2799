package org.spinframe.experiment.internal;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.spin.Operator;

/**
 * The layout in which engines hold an experiment's signals: one array, point by point, within a point operator by
 * operator, the real part before the imaginary one.
 */
public final class SignalArrays {
    private SignalArrays() {}

    /** The length of an experiment's array. */
    public static int length(Experiment experiment) {
        return 2 * experiment.points() * experiment.detect().size();
    }

    /** An array as one signal for each detected operator. */
    public static List<Signal> signals(List<Operator> detect, double[] values) {
        int points = values.length / 2 / detect.size();
        List<Signal> signals = new ArrayList<>();
        for (int d = 0; d < detect.size(); d++) {
            double[] re = new double[points];
            double[] im = new double[points];
            for (int point = 0; point < points; point++) {
                re[point] = values[2 * (point * detect.size() + d)];
                im[point] = values[2 * (point * detect.size() + d) + 1];
            }
            signals.add(new Signal(detect.get(d).label(), re, im));
        }
        return signals;
    }
}
