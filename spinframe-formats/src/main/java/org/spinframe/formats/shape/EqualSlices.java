package org.spinframe.formats.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.Shape;

/** Puts an rf shape whose slices differ in length onto an even grid of times, as most file formats need. */
final class EqualSlices {
    private EqualSlices() {}

    /** In so many equal slices, each the mean of the complex rf over its time. */
    static ShapeFile resampled(ShapeFile shape, int slices) {
        double length = Arrays.stream(shape.weights).sum() / slices;
        double[] sizes = new double[slices];
        double[] phases = new double[slices];
        int old = 0;
        double oldEnd = shape.weights[0];
        for (int slice = 0; slice < slices; slice++) {
            Complex sum = Complex.ZERO;
            double end = (slice + 1) * length;
            for (double time = slice * length; time < end; ) {
                while (oldEnd <= time && old + 1 < shape.weights.length) {
                    oldEnd += shape.weights[++old];
                }
                double next = old + 1 == shape.weights.length ? end : Math.min(end, oldEnd);
                sum = sum.plus(Complex.phasor(Math.toRadians(shape.phasesDeg[old]))
                        .times(shape.amplitudes[old] * (next - time) / length));
                time = next;
            }
            sizes[slice] = sum.abs();
            phases[slice] = ShapeFile.wrapped(Math.toDegrees(sum.argument()));
        }
        return new ShapeFile(shape.scale, sizes, phases, ShapeFile.ones(slices), shape.warnings());
    }

    /** With whole weights, if the slices' lengths have a common step. */
    static Optional<ShapeFile> inSteps(ShapeFile shape) {
        double shortest =
                Arrays.stream(shape.weights).filter(weight -> weight > 0).min().orElse(1);
        for (int parts = 1;
                parts <= 255 && Arrays.stream(shape.weights).sum() / shortest * parts <= Shape.MAX_SLICES;
                parts++) {
            double step = shortest / parts;
            if (Arrays.stream(shape.weights)
                    .allMatch(weight -> Math.abs(weight / step - Math.rint(weight / step)) < 1e-6)) {
                return Optional.of(new ShapeFile(
                        shape.scale,
                        shape.amplitudes,
                        shape.phasesDeg,
                        Arrays.stream(shape.weights)
                                .map(weight -> Math.rint(weight / step))
                                .toArray(),
                        shape.warnings()));
            }
        }
        return Optional.empty();
    }

    /** In equal slices: exactly if their lengths have a common step, and else resampled finely. */
    static ShapeFile of(ShapeFile shape) {
        return inSteps(shape)
                .map(EqualSlices::repeated)
                .orElseGet(() ->
                        resampled(shape, (int) Math.min(Shape.MAX_SLICES, Math.max(1000, 8L * shape.weights.length))));
    }

    private static ShapeFile repeated(ShapeFile shape) {
        int[] slices = IntStream.range(0, shape.weights.length)
                .flatMap(i -> IntStream.range(0, (int) shape.weights[i]).map(unused -> i))
                .toArray();
        return new ShapeFile(
                shape.scale,
                Arrays.stream(slices).mapToDouble(i -> shape.amplitudes[i]).toArray(),
                Arrays.stream(slices).mapToDouble(i -> shape.phasesDeg[i]).toArray(),
                ShapeFile.ones(slices.length),
                shape.warnings());
    }
}
