package org.spinframe.operation.invert;

import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.trajectory.TrajectoryFile;
import org.spinframe.frame.FieldSlices;
import org.spinframe.frame.SampledTrajectory;
import org.spinframe.sequence.Shape;

/**
 * What {@code invert} computes.
 *
 * @param given the trajectory that was inverted
 * @param distance its largest distance from a rotation
 * @param slices the fields that make it
 * @param shape the same rf without a z field
 */
record InvertResult(SampledTrajectory given, double distance, FieldSlices slices, Shape shape) {
    /** A spectrum is cut at its highest frequency, which leaves a(t) this far from a rotation without anything being wrong. */
    static final double CUT_SPECTRUM = 0.1;

    static InvertResult compute(InvertRequest request) {
        TrajectoryFile file = request.file();
        SampledTrajectory given = file.trajectory();
        double distance = given.distanceFromRotation();
        if (distance > (file.isSpectrum() ? CUT_SPECTRUM : SampledTrajectory.ROTATION_TOLERANCE)
                && !request.project()) {
            throw new InvalidInputException(
                            "this is not a rotation, so no rf can make it: at "
                                    + Text.duration(given.timesS()[given.farthest()])
                                    + " its distance from the nearest one is " + Text.number(distance, 3),
                            "Add --project to use the nearest rotations"
                                    + (file.isSpectrum() ? ", or give the spectrum over a wider range" : "")
                                    + "; for a wanted profile use 'design'")
                    .at(request.source().name(), file.farthestLine());
        }
        FieldSlices slices = given.projected().invert();
        return new InvertResult(given, distance, slices, slices.equivalentShape());
    }
}
