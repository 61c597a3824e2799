package org.spinframe.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.Progress;
import org.spinframe.frame.internal.FrameWalk;
import org.spinframe.frame.internal.SpinField;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.numeric.internal.Waveforms;
import org.spinframe.sequence.internal.Folding;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.sequence.internal.Segment;

/**
 * The Fourier transform ∫ a(t) e^(−iωt) dt of the 3 × 3 matrix a(t) by which the interaction frame turns one spin, at
 * many frequencies. It is in closed form for constant slices and for repeats, and by Filon's quadrature for ramps and
 * for a CSA under spinning.
 */
final class TrajectoryTransform implements Folding<TrajectoryTransform.Stretch> {
    /** A stretch's rotation, and its integral at each frequency as nine real and then nine imaginary parts. */
    static final class Stretch {
        final Rotation rotation;
        final double duration;
        final double[][] integrals;

        Stretch(Rotation rotation, double duration, double[][] integrals) {
            this.rotation = rotation;
            this.duration = duration;
            this.integrals = integrals;
        }
    }

    /** Panels that are transformed together. */
    private static final int BATCH = 2000;

    private static final ComplexMatrix[] ABOUT_Z = projectors(Vector3.Z);

    private final SpinField field;
    private final double[] omegas;
    private final Progress progress;
    private final double total;

    TrajectoryTransform(SpinField field, double[] omegas, Progress progress, double total) {
        this.field = field;
        this.omegas = omegas;
        this.progress = progress;
        this.total = total;
    }

    @Override
    public Stretch pieces(List<Schedule.Piece> pieces) {
        double[][] sums = new double[omegas.length][18];
        Rotation before = Rotation.IDENTITY;
        double elapsed = 0;
        for (Schedule.Piece piece : pieces) {
            Segment rf = field.rf(piece);
            elapsed = piece.start() - pieces.get(0).start();
            Rotation turn = piece.isIdealPulse()
                    ? field.turn(piece)
                    : field.isSteady(rf)
                            ? addSlice(sums, piece, elapsed, before)
                            : addSampled(sums, piece, elapsed, before);
            before = turn.after(before).normalised();
            elapsed += piece.duration();
            progress.report("transforming the trajectory", piece.end() / total);
        }
        return new Stretch(before, elapsed, sums);
    }

    /** A slice is Rz(φ + rt) exp(tθ×) Rz(−φ): each rotation is three exponentials. */
    private Rotation addSlice(double[][] sums, Schedule.Piece piece, double elapsed, Rotation before) {
        Segment rf = field.rf(piece);
        Vector3 theta = Rotation.aboutZ(rf.phase()).apply(field.inRfFrame(rf, piece.start()));
        ComplexMatrix[] modes = projectors(theta);
        ComplexMatrix earlier = matrix(before);
        int reach = rf.phaseRate() == 0 ? 0 : 1;
        double length = piece.duration();
        for (int p = -reach; p <= reach; p++) {
            for (int q = -1; q <= 1; q++) {
                double[] part = flat((reach == 0 ? modes[q + 1] : ABOUT_Z[p + 1].times(modes[q + 1])).times(earlier));
                double rate = p * rf.phaseRate() + q * theta.norm();
                for (int k = 0; k < omegas.length; k++) {
                    double half = (rate - omegas[k]) * length / 2;
                    double size = length * (half == 0 ? 1 : Math.sin(half) / half);
                    add(sums[k], Complex.phasor(half - omegas[k] * elapsed).times(size), part);
                }
            }
        }
        return field.turn(rf, piece.start(), piece.end());
    }

    private Rotation addSampled(double[][] sums, Schedule.Piece piece, double elapsed, Rotation before) {
        FrameWalk walk = new FrameWalk(List.of(field));
        List<Waveforms.Panel> waiting = new ArrayList<>();
        Runnable flush = () -> {
            Waveforms samples = new Waveforms(9);
            waiting.forEach(samples::add);
            waiting.clear();
            Parallel.forEach(omegas.length, k -> {
                double[][] parts = samples.transform(omegas[k], piece.start() - elapsed);
                for (int i = 0; i < 18; i++) {
                    sums[k][i] += parts[i / 9][i % 9];
                }
            });
        };
        walk.through(
                piece,
                1.5 * field.bandwidth(field.rf(piece)),
                (time, frames) -> frames[0].after(before).matrix(),
                panel -> {
                    waiting.add(panel);
                    if (waiting.size() == BATCH) {
                        flush.run();
                        progress.report("transforming the trajectory", panel.start() / total);
                    }
                });
        flush.run();
        return walk.frames().get(0);
    }

    @Override
    public Stretch join(Stretch first, Stretch second) {
        ComplexMatrix earlier = matrix(first.rotation);
        for (int k = 0; k < omegas.length; k++) {
            add(
                    first.integrals[k],
                    Complex.phasor(-omegas[k] * first.duration),
                    flat(matrix(second.integrals[k]).times(earlier)));
        }
        return new Stretch(second.rotation.after(first.rotation), first.duration + second.duration, first.integrals);
    }

    /**
     * The paper's g^(N), with a phase step. Repetition n has the trajectory Zⁿ a(t) Qⁿ, where Q = Z⁻¹ a(τ), so that in
     * the eigenbases of Z and Q the sum is geometric.
     */
    @Override
    public Stretch repeat(Stretch body, long count, Schedule.Cycle cycle) {
        Rotation step = field.phaseStep(cycle, 1);
        Rotation net = step.inverse().after(body.rotation);
        Vector3 axis = net.vector();
        ComplexMatrix[] modes = projectors(axis);
        double stepAngle = step.vector().z();
        double[][] sums = new double[omegas.length][18];
        for (int k = 0; k < omegas.length; k++) {
            ComplexMatrix once = matrix(body.integrals[k]);
            for (int p = -1; p <= 1; p++) {
                ComplexMatrix right = ComplexMatrix.zero(3);
                for (int q = -1; q <= 1; q++) {
                    right = right.plus(
                            geometricSum(p * stepAngle + q * axis.norm() - omegas[k] * cycle.period(), count),
                            modes[q + 1]);
                }
                add(sums[k], Complex.ONE, flat(ABOUT_Z[p + 1].times(once).times(right)));
            }
        }
        return new Stretch(field.phaseStep(cycle, count).after(net.power(count)), count * cycle.period(), sums);
    }

    /** Σ e^(i n angle) for n = 0 … count − 1, also where the angle is a whole number of turns. */
    private static Complex geometricSum(double angle, long count) {
        double half = Math.IEEEremainder(angle, 2 * Math.PI) / 2;
        return Complex.phasor((count - 1) * half)
                .times(half == 0 ? (double) count : Math.sin(count * half) / Math.sin(half));
    }

    /** The parts of a rotation about an axis that go as e^(−iϑ), 1 and e^(iϑ). Without an axis, z serves. */
    private static ComplexMatrix[] projectors(Vector3 axis) {
        Vector3 n = axis.norm() < 1e-150 ? Vector3.Z : axis.times(1 / axis.norm());
        double[][] cross = {{0, -n.z(), n.y()}, {n.z(), 0, -n.x()}, {-n.y(), n.x(), 0}};
        ComplexMatrix[] parts = new ComplexMatrix[3];
        Arrays.setAll(
                parts,
                index -> ComplexMatrix.of(3, (i, j) -> {
                    double along = n.component(i) * n.component(j);
                    return index == 1
                            ? Complex.real(along)
                            : new Complex(((i == j ? 1 : 0) - along) / 2, (1 - index) * cross[i][j] / 2);
                }));
        return parts;
    }

    private static ComplexMatrix matrix(Rotation rotation) {
        return matrix(Arrays.copyOf(rotation.matrix(), 18));
    }

    static ComplexMatrix matrix(double[] flat) {
        return ComplexMatrix.of(3, (i, j) -> new Complex(flat[3 * i + j], flat[9 + 3 * i + j]));
    }

    private static double[] flat(ComplexMatrix matrix) {
        double[] flat = new double[18];
        for (int i = 0; i < 9; i++) {
            Complex value = matrix.get(i / 3, i % 3);
            flat[i] = value.re();
            flat[9 + i] = value.im();
        }
        return flat;
    }

    private static void add(double[] sum, Complex factor, double[] part) {
        for (int i = 0; i < 9; i++) {
            sum[i] += factor.re() * part[i] - factor.im() * part[9 + i];
            sum[9 + i] += factor.re() * part[9 + i] + factor.im() * part[i];
        }
    }
}
