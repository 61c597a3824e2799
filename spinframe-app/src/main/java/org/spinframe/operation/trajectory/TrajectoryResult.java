package org.spinframe.operation.trajectory;

import org.spinframe.Progress;
import org.spinframe.frame.Trajectory;
import org.spinframe.frame.TrajectorySpectrum;

/**
 * What {@code trajectory} computes.
 *
 * @param trajectory a(t)
 * @param spectrum A(f)
 */
record TrajectoryResult(Trajectory trajectory, TrajectorySpectrum spectrum) {
    static TrajectoryResult compute(TrajectoryRequest request, Progress progress) {
        Trajectory trajectory =
                Trajectory.of(request.experiment(), request.spin(), request.frame(), request.crystallite());
        return new TrajectoryResult(trajectory, trajectory.spectrum(grid(request, trajectory), progress));
    }

    /** The whole spectrum reaches past the nutation and the second spinning sideband, with three points in a line's 1/T. */
    private static double[] grid(TrajectoryRequest request, Trajectory trajectory) {
        if (!request.whole()) {
            return request.frequencies().grid(20e3, 401);
        }
        double duration = trajectory.durationS();
        double reach = Math.max(
                Math.max(
                        1.5 * trajectory.bandwidthHz(),
                        2.2 * request.experiment().spinning().rateHz()),
                16 / duration);
        return request.frequencies()
                .grid(reach, (int) Math.min(20_001, 1 + 2 * Math.max(200, Math.ceil(3 * reach * duration))));
    }
}
