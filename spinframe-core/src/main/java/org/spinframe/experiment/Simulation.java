package org.spinframe.experiment;

import java.util.List;
import java.util.OptionalDouble;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;

/** What an engine returns: the signals over time, and how far they can be trusted. */
public final class Simulation {
    private final double[] timesS;
    private final List<Signal> signals;
    private final Powder powder;
    private final double estimatedError;
    private final OptionalDouble powderError;
    private final String method;
    private double gammaError;

    /** See the accessors for the meaning of each argument. */
    public Simulation(
            double[] timesS,
            List<Signal> signals,
            Powder powder,
            double estimatedError,
            OptionalDouble powderError,
            String method) {
        this.timesS = timesS.clone();
        this.signals = List.copyOf(signals);
        this.powder = powder;
        this.estimatedError = estimatedError;
        this.powderError = powderError;
        this.method = method;
    }

    public double[] timesS() {
        return timesS.clone();
    }

    /** One for each detected operator. */
    public List<Signal> signals() {
        return signals;
    }

    /** The powder that was averaged. */
    public Powder powder() {
        return powder;
    }

    /** The estimated largest error of a value from time steps, windows or truncation. */
    public double estimatedError() {
        return estimatedError;
    }

    /** The estimated largest distance from the average over all orientations; none for fewer than six of them. */
    public OptionalDouble powderError() {
        return powderError;
    }

    /**
     * How far the signals move when a listed powder's γ angles are moved: the part of {@link #powderError} that only more γ
     * angles remove. It is 0 where that was not measured apart, as for a spiral, whose orientations each have their own γ.
     */
    public double gammaError() {
        return gammaError;
    }

    /** This result with a {@link #gammaError}. */
    public Simulation withGammaError(double error) {
        Simulation copy = new Simulation(timesS, signals, powder, estimatedError, powderError, method);
        copy.gammaError = error;
        return copy;
    }

    /** The steps, windows or truncation that the engine chose, in words. */
    public String method() {
        return method;
    }

    /** The largest distance between a value here and the same value of another simulation. */
    public double distanceTo(Simulation other) {
        double largest = 0;
        for (int signal = 0; signal < signals.size(); signal++) {
            for (int point = 0; point < timesS.length; point++) {
                Complex difference = signals.get(signal)
                        .at(point)
                        .minus(other.signals.get(signal).at(point));
                largest = Math.max(largest, difference.abs());
            }
        }
        return largest;
    }
}
