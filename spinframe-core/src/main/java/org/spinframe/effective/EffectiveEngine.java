package org.spinframe.effective;

import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.effective.internal.CommutatorAlgebra;
import org.spinframe.effective.internal.EffectiveTerms;
import org.spinframe.effective.internal.MatrixRepresentation;
import org.spinframe.effective.internal.TensorTerm;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.simulate.internal.Refinement;
import org.spinframe.simulate.internal.StageByStage;

/**
 * Simulation by effective Hamiltonians, one for each window of the sequence. One Hamiltonian seldom holds for a long
 * sequence, so the engine halves the windows until the signals meet its tolerance. With a fixed window it shows what an
 * order explains. Its error is measured against the exact engine.
 */
public final class EffectiveEngine implements Engine {
    private static final int MAX_LEVEL = 12;
    private static final double MAX_WINDOWS = 1e7;

    private final double tolerance;
    private final Frame frame;
    private final int order;
    private final OptionalDouble windowS;

    /** Third order in the frame of the rf and the shifts, with windows chosen to meet a tolerance. */
    public EffectiveEngine(double tolerance) {
        this(Checks.tolerance(tolerance), Frame.RF_AND_SHIFT, 3, OptionalDouble.empty());
    }

    private EffectiveEngine(double tolerance, Frame frame, int order, OptionalDouble windowS) {
        this.tolerance = tolerance;
        this.frame = frame;
        this.order = order;
        this.windowS = windowS;
    }

    public EffectiveEngine toOrder(int highest) {
        return new EffectiveEngine(tolerance, frame, Checks.count("the order", highest, 1, 3), windowS);
    }

    public EffectiveEngine inFrame(Frame changed) {
        return new EffectiveEngine(tolerance, changed, order, windowS);
    }

    /** With windows of one length from t = 0, or from the start of each stage. A point inside a window uses the Hamiltonian of the part before it. */
    public EffectiveEngine withWindowS(double seconds) {
        if (Checks.duration("the window", seconds) == 0) {
            throw new InvalidInputException("the window has no length", "Give one such as 1 tr");
        }
        return new EffectiveEngine(tolerance, frame, order, OptionalDouble.of(seconds));
    }

    @Override
    public Simulation simulate(Experiment experiment, Progress progress) {
        MatrixRepresentation representation = new MatrixRepresentation(experiment.system());
        Observables observables = Observables.of(experiment);
        CommutatorAlgebra algebra = CommutatorAlgebra.of(
                experiment.system(),
                TensorTerm.of(experiment, frame),
                CommutatorAlgebra.SpatialDependence.SUMMED,
                order);
        EffectiveTerms effectiveTerms = new EffectiveTerms(algebra, OperatorBasis.CARTESIAN);
        double duration = experiment.durationS();
        double interval = duration / Math.max(1, experiment.points() - 1);
        // The Magnus series is sure to converge while ‖H‖ times the window stays near 1.
        double norm = Math.sqrt(algebra.tensorTerms.stream()
                .mapToDouble(tensorTerm -> Math.pow(tensorTerm.norm(experiment.system()), 2))
                .sum());
        double first = windowS.orElse(interval / Math.max(1, Math.ceil(interval * norm)));
        if (duration / first > MAX_WINDOWS) {
            throw new InvalidInputException(
                    "windows of " + Text.duration(first) + " would be over ten million",
                    "Use longer ones, or the exact engine");
        }
        SharedIntegrals shared = new SharedIntegrals(experiment, frame, algebra, representation);
        BiFunction<Experiment, double[], WindowedPropagation> windowed = (part, times) ->
                new WindowedPropagation(part, times, frame, algebra, effectiveTerms, representation, shared);
        Function<Experiment, Refinement.Solver> solver = part -> {
            WindowedPropagation windows = windowed.apply(part, part.timesS());
            return (orientation, gammaAngles, level) ->
                    windows.signals(observables, orientation, gammaAngles, Math.scalb(first, -level), progress);
        };
        Function<Experiment, StageByStage.Propagators> stages = stage -> {
            WindowedPropagation windows =
                    windowed.apply(stage, new double[] {stage.sequence().durationS()});
            return (orientation, level) -> windows.propagator(orientation, Math.scalb(first, -level), progress);
        };
        double flops = (1 + duration / first)
                * 4
                * (1e6
                        + 20 * algebra.work()
                        + 400 * Math.pow(experiment.system().dimension(), 3));
        Refinement refinement = new Refinement(experiment, tolerance, solver, stages, flops, progress);
        return windowS.isPresent()
                ? refinement.atLevel(0, describe(first))
                : refinement.toTolerance(MAX_LEVEL, level -> describe(Math.scalb(first, -level)));
    }

    private String describe(double window) {
        return "order " + order + " in the " + frame.label() + " frame, windows of " + Text.number(window * 1e6)
                + " us";
    }
}
