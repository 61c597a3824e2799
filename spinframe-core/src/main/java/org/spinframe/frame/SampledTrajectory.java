package org.spinframe.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.numeric.internal.Parallel;

/** A wanted or measured a(t) at some times: 3 × 3 matrices that may or may not be rotations. The way back to the rf. */
public final class SampledTrajectory {
    /** Matrices within this distance of a rotation count as one; rounding to five decimals stays within it. */
    public static final double ROTATION_TOLERANCE = 1e-4;

    private final double[] timesS;
    private final List<double[]> matrices;
    private final List<Rotation> nearest;
    private final double[] distances;

    private SampledTrajectory(double[] timesS, List<double[]> matrices) {
        if (timesS.length < 2 || timesS.length != matrices.size()) {
            throw new InvalidInputException(
                    "a trajectory has " + timesS.length + " times and " + matrices.size() + " matrices",
                    "Give at least two times, and a matrix for each");
        }
        for (int i = 0; i < timesS.length; i++) {
            Checks.count("the number of a matrix' elements", matrices.get(i).length, 9, 9);
            Arrays.stream(matrices.get(i)).forEach(value -> Checks.finite("an element of a(t)", value * value));
            if (Checks.finite("a time", timesS[i]) <= (i == 0 ? Double.NEGATIVE_INFINITY : timesS[i - 1])) {
                throw new InvalidInputException(
                        "the time " + Text.duration(timesS[i]) + " does not come after the one before it",
                        "Give rising times");
            }
        }
        this.timesS = timesS.clone();
        this.matrices = matrices;
        nearest = matrices.stream().map(SampledTrajectory::nearestRotation).toList();
        distances = new double[timesS.length];
        Arrays.setAll(distances, i -> distance(matrices.get(i), nearest.get(i)));
    }

    /** From rising times and, for each, nine elements row by row. */
    public static SampledTrajectory of(double[] timesS, List<double[]> matrices) {
        return new SampledTrajectory(
                timesS, matrices.stream().map(double[]::clone).toList());
    }

    /**
     * From A(f) at even frequencies no farther apart than 1/T, from 0 or on both sides of it. What lies beyond the highest
     * frequency is lost, so the result is only near a rotation; {@link #distanceFromRotation} says how near.
     */
    public static SampledTrajectory of(TrajectorySpectrum spectrum) {
        InverseTransform transform = new InverseTransform(spectrum);
        double[] times = Grids.even(0, spectrum.durationS(), transform.slices() + 1);
        return new SampledTrajectory(times, Parallel.map(times.length, index -> transform.at(times[index])));
    }

    private static double distance(double[] matrix, Rotation rotation) {
        double[] other = rotation.matrix();
        return Math.sqrt(IntStream.range(0, 9)
                .mapToDouble(i -> Math.pow(matrix[i] - other[i], 2))
                .sum());
    }

    /** The polar factor, with the weakest direction turned round if that is needed to make it proper. */
    private static Rotation nearestRotation(double[] m) {
        Rotation direct = Rotation.ofMatrix(m);
        if (distance(m, direct) < 1e-12) {
            return direct;
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(
                new Array2DRowRealMatrix(new double[][] {{m[0], m[1], m[2]}, {m[3], m[4], m[5]}, {m[6], m[7], m[8]}}));
        RealMatrix left = svd.getU().copy();
        if (new LUDecomposition(left.multiply(svd.getVT())).getDeterminant() < 0) {
            left.setColumnVector(2, left.getColumnVector(2).mapMultiply(-1));
        }
        return Rotation.ofMatrix(Arrays.stream(left.multiply(svd.getVT()).getData())
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    public double[] timesS() {
        return timesS.clone();
    }

    /** The nine elements at the time with an index. */
    public double[] matrix(int index) {
        return matrices.get(index).clone();
    }

    /** The largest Frobenius distance of a matrix from its nearest rotation. */
    public double distanceFromRotation() {
        return distances[farthest()];
    }

    /** The index of the matrix that is farthest from a rotation. */
    public int farthest() {
        return IntStream.range(0, distances.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> distances[i]))
                .orElseThrow();
    }

    /** With each matrix replaced by its nearest rotation. */
    public SampledTrajectory projected() {
        return new SampledTrajectory(
                timesS, nearest.stream().map(Rotation::matrix).toList());
    }

    /**
     * The constant field that takes each sample to the next. It is the true one only while a step turns by less than 180°.
     *
     * @throws InvalidInputException if the matrices are not rotations; {@link #projected} makes them so
     */
    public FieldSlices invert() {
        if (distanceFromRotation() > ROTATION_TOLERANCE) {
            throw new InvalidInputException(
                    "a(t) is not a rotation, so no rf can make it: at " + Text.duration(timesS[farthest()])
                            + " it lies " + Text.number(distanceFromRotation(), 3) + " from the nearest one",
                    "Project it onto the nearest rotations, or design for the size of its spectrum alone");
        }
        double[] durations = new double[timesS.length - 1];
        List<Rotation> steps = new ArrayList<>();
        for (int i = 0; i < durations.length; i++) {
            durations[i] = timesS[i + 1] - timesS[i];
            steps.add(nearest.get(i + 1).after(nearest.get(i).inverse()));
        }
        return new FieldSlices(durations, steps);
    }
}
