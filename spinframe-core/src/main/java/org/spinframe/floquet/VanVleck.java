package org.spinframe.floquet;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.effective.Trust;
import org.spinframe.effective.internal.EffectiveTerms;
import org.spinframe.effective.internal.PropagatorError;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.floquet.FourierSeries.SpectralLine;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.internal.SpinRotations;

/**
 * Operator-based multi-mode Floquet theory of a periodic sequence. With H̃ = Σ H_ω e^(iωt), H̄¹ is the sum of the resonant
 * parts and H̄² = ½ Σ [H_ω, H_−ω]/ω over the others. It is the limit of {@link ContinuousFloquet} for many repetitions, apart
 * from the term Σ [H_0, H_ω]/ω, which depends on where the period starts.
 */
public final class VanVleck {
    /** A line is near resonance if its frequency is less than this many times its own norm. */
    private static final double NEAR = 3;

    private final Experiment experiment;
    private final Frame frame;
    private final FourierSeries series;
    private final double[][] orders;
    private final EffectiveTerms effectiveTerms;
    private final Progress progress;

    private VanVleck(Experiment experiment, Frame frame, int order, OperatorBasis basis, Progress progress) {
        if (frame == Frame.RF_SHIFT_AND_CSA) {
            throw new InvalidInputException(
                    "standard Floquet theory takes no frame that follows the CSA",
                    "Use rf or rf+shift, or the continuous theory");
        }
        String remedy = "Use the continuous theory, which takes any sequence";
        RfCycle cycle = new RfCycle(experiment, frame);
        Modulation.require(cycle.schedule, remedy);
        if (!cycle.periodic) {
            throw new InvalidInputException("the channels' cycles have no common period within the sequence", remedy);
        }
        this.experiment = experiment;
        this.frame = frame;
        this.progress = progress;
        series = new FourierSeries(
                experiment, frame, cycle, Checks.count("the order of standard Floquet theory", order, 1, 2), progress);
        effectiveTerms = new EffectiveTerms(series.algebra, basis);
        orders = new double[order][];
        orders[0] = series.sum(series.lines.stream()
                .filter(line -> Math.abs(line.frequency) <= series.resolution)
                .toList())[0];
        if (order == 2) {
            orders[1] = secondOrder();
        }
    }

    /** The theory to order 1 or 2, in the frame of the rf alone or of the rf and the shifts. */
    public static VanVleck of(Experiment experiment, Frame frame, int order) {
        return of(experiment, frame, order, OperatorBasis.CARTESIAN, Progress.NONE);
    }

    /** The same, in a basis and with progress. */
    public static VanVleck of(Experiment experiment, Frame frame, int order, OperatorBasis basis, Progress progress) {
        return new VanVleck(experiment, frame, order, basis, progress);
    }

    /** With H_ω = A + iB, the pair ±ω gives [H_ω, H_ω†]/ω = 2{A, B}/ω. */
    private double[] secondOrder() {
        double[] sum = new double[series.algebra.space(2).size()];
        List<SpectralLine> rising = series.lines.stream()
                .filter(line -> line.frequency > series.resolution)
                .sorted(Comparator.comparingDouble(line -> line.frequency))
                .toList();
        for (int from = 0, to = 0; from < rising.size(); from = to) {
            while (to < rising.size() && rising.get(to).frequency - rising.get(from).frequency <= series.resolution) {
                to++;
            }
            double[][] parts = series.sum(rising.subList(from, to));
            series.algebra.commutator(2).add(sum, 2 / rising.get(from).frequency, parts[0], parts[1]);
            progress.checkCancelled();
        }
        return sum;
    }

    public EffectiveHamiltonian at(Crystallite crystallite) {
        return effectiveTerms.at(orders, crystallite.orientation());
    }

    /** Each term's root mean square over a powder. */
    public EffectiveHamiltonian rms(Powder powder) {
        return effectiveTerms.rms(powder, orientation -> orders, progress);
    }

    /** The experiment's powder, or else one over which {@link #rms} is exact. */
    public Powder powder() {
        return experiment
                .powder()
                .orElseGet(() -> EffectiveTerms.exactPowder(
                        series.algebra.tensorTerms, orders.length, SampleMotion.of(experiment)));
    }

    /**
     * The lines that count as off resonance but whose denominators are too small to trust: below three times the line's own
     * norm, or below one turn in the sequence's duration.
     */
    public List<Condition> nearResonances() {
        double turn = 2 * Math.PI / series.cycle.schedule.duration();
        return new ResonanceSearch(series, experiment.spinning())
                .firstOrder(line -> Math.abs(line.frequency) > series.resolution
                        && Math.abs(line.frequency) < Math.max(turn * (1 - 1e-6), NEAR * line.strength));
    }

    /** The largest share of an interaction's power in the harmonics of the rf cycle that were left out. */
    public double omittedPower() {
        return series.omittedPower;
    }

    /** How well U_frame(T) exp(−iH̄T) matches the exact propagator, over a sample of a powder. */
    public Trust trust(Powder powder) {
        double duration = series.cycle.schedule.duration();
        List<Rotation> frames = series.cycle.fields.stream()
                .map(field -> field.turn(series.cycle.schedule, 0, duration))
                .toList();
        Function<EulerAngles, ComplexMatrix> propagator =
                crystallite -> SpinRotations.propagator(experiment.system(), frames)
                        .times(effectiveTerms.at(orders, crystallite).matrix().propagator(duration));
        return PropagatorError.measure(experiment, powder, 0, propagator, progress)
                .orElseGet(() -> PropagatorError.estimate(
                        (orders.length == 1 ? of(experiment, frame, 2) : this).rms(powder),
                        orders.length,
                        duration,
                        powder.size()));
    }
}
