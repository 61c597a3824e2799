package org.spinframe.effective.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.MotionBasis;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.SpatialFunction;
import org.spinframe.experiment.internal.Term;
import org.spinframe.frame.Frame;
import org.spinframe.frame.internal.FrameWalk;
import org.spinframe.frame.internal.SpinField;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.spin.EulerAngles;

/** The Hamiltonian in the interaction frame, H̃(t), as an array over single letters at the nodes of Gauss panels. */
public final class FrameHamiltonian {
    public final CommutatorAlgebra algebra;
    public final Schedule schedule;
    public final List<SpinField> fields = new ArrayList<>();

    final MotionBasis basis;

    private final double[][] series;
    private final double motionPeriod;

    /** The crystallite matters if the members are summed or the frame follows a CSA. */
    public FrameHamiltonian(
            Experiment experiment, Schedule schedule, Frame frame, CommutatorAlgebra algebra, EulerAngles crystallite) {
        this.algebra = algebra;
        this.schedule = schedule;
        for (int spin = 0; spin < experiment.system().spins().size(); spin++) {
            fields.add(new SpinField(experiment, schedule, spin, frame, crystallite));
        }
        series = algebra.series(crystallite);
        basis = SampleMotion.of(experiment)
                .basis(Term.rank(
                        algebra.letters.stream().map(letter -> letter.term).toList()));
        motionPeriod = SampleMotion.of(experiment).periodS();
    }

    /** What a cycle must be a multiple of: nothing, as long as the rotor phase can be shifted afterwards. */
    double rotorPeriod() {
        boolean bound = (!basis.isConstant() && algebra.members == CommutatorAlgebra.Members.SUMMED)
                || fields.stream().anyMatch(SpinField::followsRotor);
        return bound ? motionPeriod : 0;
    }

    /** A bound on the frequencies in the letters' spin parts during a piece. */
    public double spinBandwidth(Schedule.Piece piece) {
        double[] own = fields.stream()
                .mapToDouble(field -> field.bandwidth(field.rf(piece)))
                .toArray();
        double widest = 0;
        for (TensorTerm letter : algebra.letters) {
            widest = Math.max(widest, letter.bandwidth(own));
        }
        return widest;
    }

    /** A bound on the frequencies in H̃ during a piece. */
    public double bandwidth(Schedule.Piece piece) {
        return spinBandwidth(piece) + basis.bandwidth();
    }

    /** Walks through a piece, handing over H̃ panel by panel. */
    public void through(FrameWalk walk, Schedule.Piece piece, Consumer<Waveforms.Panel> sink) {
        walk.through(piece, bandwidth(piece), this::at, sink);
    }

    /** The matrices of some rotations. */
    public static double[][] matrices(Rotation[] frames) {
        double[][] matrices = new double[frames.length][];
        Arrays.setAll(matrices, spin -> frames[spin].matrix());
        return matrices;
    }

    private double[] at(double time, Rotation[] frames) {
        double[][] matrices = matrices(frames);
        double[] rotor = basis.at(time);
        double[] values = new double[algebra.space(1).size()];
        int next = 0;
        for (int index = 0; index < series.length; index++) {
            TensorTerm letter = algebra.letters.get(index);
            double[] components = letter.components(matrices);
            for (int member = 0; member < algebra.space(1).members(index); member++) {
                double factor = algebra.members == CommutatorAlgebra.Members.SUMMED
                        ? SpatialFunction.value(series[index], rotor)
                        : rotor[letter.firstMember + member];
                for (double component : components) {
                    values[next++] = factor * component;
                }
            }
        }
        return values;
    }
}
