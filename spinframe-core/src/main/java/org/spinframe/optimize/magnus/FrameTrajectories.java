package org.spinframe.optimize.magnus;

import java.util.Arrays;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;

/**
 * The trajectory a(t) of one spin under its rf and isotropic shift, with U†I_μU = Σ a_μν I_ν, and the way back from torques
 * on it to the gradient with respect to the rf. Rotations are matrices of nine values, row by row.
 *
 * <p>A torque τ on a(t) is defined by the change τ·δ that the loss takes when a(t) becomes a(t) exp(δ×).
 */
final class FrameTrajectories {
    /** At the middle of each step. */
    final double[][] middles;

    /** The torque on each of those, which callers add to. */
    final double[][] torques;

    /** At the end of each step. */
    private final double[][] ends;

    /** The rotation vector of each half step. */
    private final Vector3[] halves;

    private Rotation last = Rotation.IDENTITY;

    FrameTrajectories(int steps) {
        middles = new double[steps][];
        ends = new double[steps][];
        torques = new double[steps][3];
        halves = new Vector3[steps];
    }

    void reset() {
        last = Rotation.IDENTITY;
    }

    /** Goes on by an ideal pulse. */
    void turn(Rotation pulse) {
        last = pulse.after(last);
    }

    /** Goes on by a step, given the rotation vector of its half. */
    void step(int index, Vector3 half) {
        halves[index] = half;
        Rotation rotation = Rotation.about(half);
        last = rotation.after(last);
        middles[index] = last.matrix();
        last = rotation.after(last);
        ends[index] = last.matrix();
        Arrays.fill(torques[index], 0);
    }

    /** The rotation that is left at the end: its axis times its angle, from 0 to π. */
    Vector3 residue() {
        return last.vector();
    }

    /** The loss's gradient with respect to each half step's rotation vector, given that with respect to the residue. */
    Vector3[] pullBack(Vector3 onResidue) {
        // The transpose of the logarithm's Jacobian.
        Vector3 left = residue();
        double angle = left.norm();
        double curvature = angle < 1e-4 ? 1.0 / 12 : (1 - angle / 2 / Math.tan(angle / 2)) / (angle * angle);
        Vector3 later = onResidue
                .minus(left.cross(onResidue).times(0.5))
                .plus(left.cross(left.cross(onResidue)).times(curvature));
        Vector3[] gradient = new Vector3[halves.length];
        for (int index = halves.length - 1; index >= 0; index--) {
            Vector3 sum = apply(ends[index], later);
            later = later.plus(new Vector3(torques[index][0], torques[index][1], torques[index][2]));
            sum = sum.plus(apply(middles[index], later));
            // The transpose of the exponential's Jacobian, in series that are exact to rounding below a radian.
            Vector3 v = halves[index];
            double t = v.dot(v);
            double a = 0.5 - t / 24 * (1 - t / 30 * (1 - t / 56 * (1 - t / 90)));
            double b = 1.0 / 6 - t / 120 * (1 - t / 42 * (1 - t / 72 * (1 - t / 110)));
            gradient[index] =
                    sum.minus(v.cross(sum).times(a)).plus(v.cross(v.cross(sum)).times(b));
        }
        return gradient;
    }

    private static Vector3 apply(double[] m, Vector3 v) {
        return new Vector3(
                m[0] * v.x() + m[1] * v.y() + m[2] * v.z(),
                m[3] * v.x() + m[4] * v.y() + m[5] * v.z(),
                m[6] * v.x() + m[7] * v.y() + m[8] * v.z());
    }
}
