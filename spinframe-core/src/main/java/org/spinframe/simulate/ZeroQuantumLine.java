package org.spinframe.simulate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.simulate.zeroquantum.internal.ZeroQuantumAverage;
import org.spinframe.simulate.zeroquantum.internal.ZeroQuantumPair;
import org.spinframe.simulate.zeroquantum.internal.ZeroQuantumSizes;
import org.spinframe.spin.Isotope;

/**
 * The zero-quantum line of a pair of like spins, and the exchange rate that follows from it. Let Q = S₁⁺S₂⁻, and let U be
 * the exact propagator without the pair's own couplings and without its isotropic shift difference. The line is the power
 * spectrum P(ω) = ‖∫₀ᵀ U†QU e^(−iωt) dt‖² / (2T ‖Q‖²), averaged over the powder.
 *
 * <p>Veshtort and Griffin's J₀(ω) = ∫₀ᵀ g(t) e^(−iωt) dt, with g = Tr(Q† UQU†) / ‖Q‖², is here too. It knows only the
 * correlation with t = 0, so it rings about zero under rf that changes. Under constant rf P(ω) is Re J₀(−ω), with g under a
 * triangular window.
 */
public final class ZeroQuantumLine {
    /**
     * A value, and how far it can be trusted. The errors are absolute.
     *
     * @param value the value
     * @param timeError the estimated error from sampling and stepping in time
     * @param powderError the estimated distance from the average over all three angles; none for fewer than six orientations
     */
    public record Estimate(double value, double timeError, OptionalDouble powderError) {}

    private final ZeroQuantumPair pair;
    private final ZeroQuantumAverage average;
    private final Signal lags;
    private final Simulation correlation;

    private ZeroQuantumLine(ZeroQuantumPair pair, ZeroQuantumAverage average, Simulation correlation) {
        this.pair = pair;
        this.average = average;
        this.correlation = correlation;
        lags = average.lags();
    }

    /**
     * Simulates the line of the two spins with these names.
     *
     * @param reachHz the largest size of a frequency at which the line will be asked for
     * @param engine what simulates g; P is always propagated exactly
     */
    public static ZeroQuantumLine of(
            Experiment experiment, String one, String other, double reachHz, Engine engine, Progress progress) {
        double tolerance = engine instanceof ExactEngine exact ? exact.tolerance() : Engine.DEFAULT_TOLERANCE;
        ZeroQuantumLine line =
                between(experiment, one, other, -Math.abs(reachHz), Math.abs(reachHz), tolerance, progress);
        if (engine instanceof ExactEngine) {
            return line;
        }
        Experiment probe =
                line.pair.probe().withPowder(line.correlation.powder()).withPoints(line.correlation.timesS().length);
        return new ZeroQuantumLine(line.pair, line.average, engine.simulate(probe, progress));
    }

    /**
     * Simulates the line for a range of frequencies. If the experiment has no powder, one grows until the line is within 2 %
     * of its highest point in that range and the rate within 10 %, or until it takes some seconds.
     *
     * @param tolerance the largest error of g from time steps; errors stay above 10⁻⁷
     */
    public static ZeroQuantumLine between(
            Experiment experiment,
            String one,
            String other,
            double fromHz,
            double toHz,
            double tolerance,
            Progress progress) {
        if (Checks.frequency("the lowest frequency", fromHz) > Checks.frequency("the highest frequency", toHz)) {
            throw new InvalidInputException(
                    "the frequencies run from " + Text.frequency(fromHz) + " to " + Text.frequency(toHz),
                    "Give the lower one first");
        }
        ZeroQuantumPair pair = new ZeroQuantumPair(experiment, one, other);
        ZeroQuantumAverage average = new ZeroQuantumAverage(pair, fromHz, toHz, Checks.tolerance(tolerance), progress);
        return new ZeroQuantumLine(pair, average, average.correlation());
    }

    /** g(t), with its powder and its errors. */
    public Simulation correlation() {
        return correlation;
    }

    /** P(2πf) in seconds. It is never negative, and its integral over f is ½. */
    public double powerAt(double frequencyHz) {
        return Math.max(0, transform(lags, frequencyHz, 1).re());
    }

    /** J₀(2πf) in seconds, by the trapezoid rule. */
    public Complex at(double frequencyHz) {
        return transform(correlation.signals().get(0), frequencyHz, 0.5).times(dwellS());
    }

    private double dwellS() {
        return pair.probe().sequence().durationS() / (lags.size() - 1);
    }

    /** By Horner's rule. */
    private Complex transform(Signal samples, double frequencyHz, double endWeight) {
        Complex step = Complex.phasor(-2 * Math.PI * frequencyHz * dwellS());
        double re = 0;
        double im = 0;
        for (int i = samples.size() - 1; i >= 0; i--) {
            double weight = i == 0 || i == samples.size() - 1 ? endWeight : 1;
            Complex sample = samples.at(i);
            double next = re * step.re() - im * step.im() + weight * sample.re();
            im = re * step.im() + im * step.re() + weight * sample.im();
            re = next;
        }
        return new Complex(re, im);
    }

    /** The frequency at which the pair's shift difference probes J₀. It probes P at the opposite one. */
    public double differenceHz() {
        return 0 - pair.resonanceHz();
    }

    /** The value of {@link #rate}. */
    public double ratePerS() {
        return rate().value();
    }

    /** The highest point of P among the frequencies asked for, with the largest errors of P there, in seconds. */
    public Estimate height() {
        return estimate(ZeroQuantumSizes::line);
    }

    /**
     * The decay rate of S₁z − S₂z in 1/s: k_D = Σₙ ⟨|ω⁽ⁿ⁾|²⟩ P(Δω − nω_r), with the powder's mean squares of the harmonics
     * of the pair's flip-flop coupling. It takes the pair's orientation as independent of its neighbours', so that
     * positions and widths come out better than heights.
     */
    public Estimate rate() {
        return estimate(ZeroQuantumSizes::rate);
    }

    /**
     * The same rate with each crystallite's own coupling inside the integral. For spins ½ without rf of their own it is exact
     * to second order in that coupling: a small transfer S₁z → S₂z is this rate times T/2.
     */
    public Estimate correlatedRate() {
        return estimate(ZeroQuantumSizes::correlatedRate);
    }

    /** If the powder may miss the line by 2 % of its height or the rate by 10 %, the size of a spiral that should not. */
    public OptionalInt orientationsNeeded() {
        return average.orientationsNeeded();
    }

    private Estimate estimate(ToDoubleFunction<ZeroQuantumSizes> part) {
        Optional<ZeroQuantumSizes> powder = average.powderErrors();
        return new Estimate(
                part.applyAsDouble(average.sizes()),
                part.applyAsDouble(average.timeErrors()),
                powder.stream().mapToDouble(part).findFirst());
    }

    /** The line P at many frequencies, on all threads. */
    public double[] powerAt(double[] frequenciesHz) {
        double[] values = new double[frequenciesHz.length];
        Parallel.forEach(values.length, k -> values[k] = powerAt(frequenciesHz[k]));
        return values;
    }

    /** The transform J₀ at many frequencies, on all threads. */
    public List<Complex> at(double[] frequenciesHz) {
        return Parallel.map(frequenciesHz.length, k -> at(frequenciesHz[k]));
    }

    /** The transfer within the pair after a mixing time, while it is small: the correlated rate times half that time. */
    public double smallTransfer(double mixingTimeS) {
        return correlatedRate().value() * mixingTimeS / 2;
    }

    /** Whether the rates describe the exchange of a spin with its like. They do for spins 1/2 without rf of their own. */
    public static boolean ratesHoldFor(Experiment experiment, String spin) {
        Isotope isotope = experiment.system().isotope(experiment.system().indexOf(spin));
        return isotope.levels() == 2 && !experiment.sequence().irradiates(isotope);
    }
}
