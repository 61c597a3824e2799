package org.spinframe.floquet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.experiment.internal.StageTimelines;
import org.spinframe.frame.Frame;
import org.spinframe.frame.internal.FrameWalk;
import org.spinframe.frame.internal.SpinField;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Harmonics;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.sequence.internal.Folding;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;

/**
 * The time average behind a recoupling sequence's scaling factors: the spin tensors T₁₀ and T₂₀, as one channel's rf
 * turns them, integrated against the rotor's harmonics e^(imω_r t). Repeats are summed by repeated doubling.
 */
final class TensorAverage implements Folding<TensorAverage.Stretch> {
    /** The real components of rank 1 and then of rank 2. */
    private static final int COMPONENTS = 8;

    /** A stretch's rotation, and its integrals by m + 2 and component, with the rotor's phase counted from its start. */
    static final class Stretch {
        final Rotation rotation;
        final double duration;
        final Complex[][] integrals;

        Stretch(Rotation rotation, double duration, Complex[][] integrals) {
            this.rotation = rotation;
            this.duration = duration;
            this.integrals = integrals;
        }
    }

    private final Isotope isotope;
    private final SampleMotion motion;
    private final Schedule schedule;
    private final SpinField field;
    private final double rotorRate;

    /** Takes a spin of the channel, for the ideal pulses that turn it. */
    TensorAverage(Experiment experiment, int spin) {
        isotope = experiment.system().isotope(spin);
        motion = SampleMotion.of(experiment);
        schedule = StageTimelines.schedule(experiment, List.of(isotope));
        field = new SpinField(experiment, schedule, spin, Frame.RF, EulerAngles.ZERO);
        rotorRate = 2 * Math.PI * motion.rotorModeHz();
    }

    List<ScalingFactor> factors() {
        Complex[][] integrals = schedule.fold(0, schedule.duration(), 0, this).integrals;

        List<ScalingFactor> factors = new ArrayList<>();
        for (int l = 0; l <= 2; l += 2) {
            for (int m = -l; m <= l; m++) {
                double space = l == 0 ? 1 : motion.reducedWigner(m);
                for (int lambda = 1; lambda <= 2; lambda++) {
                    for (int mu = -lambda; mu <= lambda; mu++) {
                        Complex sum = Complex.ZERO;
                        for (int c = 0; c <= 2 * lambda; c++) {
                            sum = sum.plus(
                                    Harmonics.toSpherical(lambda, mu, c).times(integrals[m + 2][3 * (lambda - 1) + c]));
                        }
                        factors.add(new ScalingFactor(
                                isotope,
                                l,
                                m,
                                lambda,
                                mu,
                                sum.times(Complex.phasor(m * motion.startPhaseRad()))
                                        .times(space / schedule.duration())));
                    }
                }
            }
        }
        return factors;
    }

    @Override
    public Stretch pieces(List<Schedule.Piece> pieces) {
        Complex[][] integrals = new Complex[5][COMPONENTS];
        Arrays.stream(integrals).forEach(row -> Arrays.fill(row, Complex.ZERO));
        FrameWalk walk = new FrameWalk(List.of(field));
        for (Schedule.Piece piece : pieces) {
            walk.through(piece, 2 * field.bandwidth(field.rf(piece)), TensorAverage::components, panel -> {
                Waveforms one = new Waveforms(COMPONENTS);
                one.add(panel);
                for (int m = -2; m <= 2; m++) {
                    double[][] parts =
                            one.transform(-m * rotorRate, pieces.get(0).start());
                    Complex[] row = integrals[m + 2];
                    Arrays.setAll(row, c -> row[c].plus(new Complex(parts[0][c], parts[1][c])));
                }
            });
        }
        return new Stretch(
                walk.frames().get(0),
                pieces.stream().mapToDouble(Schedule.Piece::duration).sum(),
                integrals);
    }

    private static double[] components(double time, Rotation[] frames) {
        Vector3 row = frames[0].inverse().apply(Vector3.Z);
        return IntStream.of(1, 2)
                .mapToObj(rank -> Harmonics.at(rank, row.x(), row.y(), row.z()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    @Override
    public Stretch join(Stretch first, Stretch second) {
        Complex[][] integrals =
                Arrays.stream(first.integrals).map(Complex[]::clone).toArray(Complex[][]::new);
        for (int rank = 1; rank <= 2; rank++) {
            double[] matrix = Harmonics.matrix(rank, first.rotation);
            int size = 2 * rank + 1;
            int offset = 3 * (rank - 1);
            for (int m = -2; m <= 2; m++) {
                Complex delay = Complex.phasor(m * rotorRate * first.duration);
                for (int i = 0; i < matrix.length; i++) {
                    Complex part = second.integrals[m + 2][offset + i / size]
                            .times(delay)
                            .times(matrix[i]);
                    integrals[m + 2][offset + i % size] = integrals[m + 2][offset + i % size].plus(part);
                }
            }
        }
        return new Stretch(
                second.rotation.after(first.rotation).normalised(), first.duration + second.duration, integrals);
    }

    @Override
    public Stretch repeat(Stretch body, long count, Schedule.Cycle cycle) {
        Stretch all = Folding.power(
                new Stretch(field.phaseStep(cycle, -1).after(body.rotation), cycle.period(), body.integrals),
                count,
                this::join);
        return new Stretch(field.phaseStep(cycle, count).after(all.rotation), all.duration, all.integrals);
    }
}
