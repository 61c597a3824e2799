package org.spinframe.effective;

import org.spinframe.Progress;
import org.spinframe.effective.internal.CommutatorAlgebra;
import org.spinframe.effective.internal.EffectiveTerms;
import org.spinframe.effective.internal.FrameHamiltonian;
import org.spinframe.effective.internal.MagnusExpansion;
import org.spinframe.effective.internal.MatrixRepresentation;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.Observables;
import org.spinframe.experiment.internal.SignalArrays;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.internal.SpinRotations;

/**
 * Simulates one crystallite by average Hamiltonian theory. The sequence is cut into windows of equal length, each with
 * an interaction frame and a Magnus expansion of its own, and the windows' propagators are multiplied.
 */
final class WindowedPropagation {
    private final Experiment experiment;
    private final Frame frame;
    private final CommutatorAlgebra algebra;
    private final EffectiveTerms effectiveTerms;
    private final MatrixRepresentation representation;
    private final Observables observables;
    private final Schedule schedule;

    WindowedPropagation(
            Experiment experiment,
            Frame frame,
            CommutatorAlgebra algebra,
            EffectiveTerms effectiveTerms,
            MatrixRepresentation representation,
            Observables observables) {
        this.experiment = experiment;
        this.frame = frame;
        this.algebra = algebra;
        this.effectiveTerms = effectiveTerms;
        this.representation = representation;
        this.observables = observables;
        schedule = new Schedule(experiment.sequence(), experiment.sequence().channels());
    }

    /** The signals of an orientation, averaged over γ angles. */
    double[] signals(EulerAngles orientation, int gammaAngles, double window, Progress progress) {
        Powder turned = Powder.single(orientation).withGammaAngles(gammaAngles);
        double[] sum = new double[SignalArrays.length(experiment)];
        double[] values = new double[sum.length];
        double[] times = experiment.timesS();
        for (int gamma = 0; gamma < gammaAngles; gamma++) {
            EulerAngles crystallite = turned.crystallite(gamma).orientation();
            MagnusExpansion magnus = magnus(crystallite);
            ComplexMatrix total = ComplexMatrix.identity(observables.start().size());
            long done = 0;
            for (int point = 0; point < times.length; point++) {
                for (; window > 0 && (done + 1) * window <= times[point] + schedule.slack(); done++) {
                    total = propagator(magnus, done * window, (done + 1) * window)
                            .times(total);
                    progress.checkCancelled();
                }
                boolean inside = times[point] - done * window > schedule.slack();
                observables.read(
                        inside ? propagator(magnus, done * window, times[point]).times(total) : total, values, point);
            }
            Loops.add(sum, 1.0 / gammaAngles, values, sum.length);
        }
        return sum;
    }

    /** The propagator of the whole sequence. */
    ComplexMatrix propagator(EulerAngles crystallite, double window, Progress progress) {
        MagnusExpansion magnus = magnus(crystallite);
        ComplexMatrix total = ComplexMatrix.identity(observables.start().size());
        for (long done = 0; done * window < schedule.duration() - schedule.slack(); done++) {
            total = propagator(magnus, done * window, Math.min(schedule.duration(), (done + 1) * window))
                    .times(total);
            progress.checkCancelled();
        }
        return total;
    }

    private MagnusExpansion magnus(EulerAngles crystallite) {
        return new MagnusExpansion(
                new FrameHamiltonian(experiment, schedule, frame, algebra, crystallite), Progress.NONE);
    }

    private ComplexMatrix propagator(MagnusExpansion magnus, double from, double to) {
        MagnusExpansion.Integrals integrals = magnus.between(from, to);
        ComplexMatrix average = representation.matrix(
                effectiveTerms.contractions(), effectiveTerms.contract(magnus.orders(integrals), EulerAngles.ZERO));
        return SpinRotations.propagator(experiment.system(), integrals.frames).times(average.propagator(to - from));
    }
}
