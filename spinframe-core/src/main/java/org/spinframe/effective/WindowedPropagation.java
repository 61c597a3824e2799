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

/** Propagates one crystallite window by window, each with its own frame and its own effective Hamiltonian. */
final class WindowedPropagation {
    private final Experiment experiment;
    private final Frame frame;
    private final CommutatorAlgebra algebra;
    private final EffectiveTerms evaluation;
    private final MatrixRepresentation dense;
    private final Observables observables;
    private final Schedule schedule;

    WindowedPropagation(
            Experiment experiment,
            Frame frame,
            CommutatorAlgebra algebra,
            EffectiveTerms evaluation,
            MatrixRepresentation dense,
            Observables observables) {
        this.experiment = experiment;
        this.frame = frame;
        this.algebra = algebra;
        this.evaluation = evaluation;
        this.dense = dense;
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
            MagnusExpansion magnus = new MagnusExpansion(
                    new FrameHamiltonian(experiment, schedule, frame, algebra, crystallite), Progress.NONE);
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

    private ComplexMatrix propagator(MagnusExpansion magnus, double from, double to) {
        MagnusExpansion.Integrals integrals = magnus.between(from, to);
        ComplexMatrix average =
                dense.matrix(evaluation.assemblies(), evaluation.assemble(magnus.orders(integrals), EulerAngles.ZERO));
        return SpinRotations.propagator(experiment.system(), integrals.frames).times(average.propagator(to - from));
    }
}
