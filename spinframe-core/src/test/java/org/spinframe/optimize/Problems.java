package org.spinframe.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Complex;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.SpinSystem;
import org.spinframe.testing.Samples;

/** Control problems and shapes for tests. */
public final class Problems {
    private Problems() {}

    /** Smooth noise within each element's peak. */
    public static List<Shape> randomShapes(List<FreeElement> elements, long seed) {
        Random random = new Random(seed);
        return elements.stream()
                .map(element -> Shape.even(
                        element.durationS(),
                        random.doubles(element.slices(), 0, 0.9 * element.maxAmplitudeHz())
                                .toArray(),
                        random.doubles(element.slices(), 0, 360).toArray()))
                .toList();
    }

    /** The x and y of every slice. */
    public static double[] rf(List<Shape> shapes) {
        return shapes.stream()
                .flatMap(shape -> IntStream.range(0, shape.slices()).mapToObj(shape::slice))
                .map(slice -> Complex.phasor(Math.toRadians(slice.phaseDeg())).times(slice.amplitudeHz()))
                .flatMapToDouble(rf -> DoubleStream.of(rf.re(), rf.im()))
                .toArray();
    }

    /** The shapes with a multiple of a direction added to their x and y. */
    public static List<Shape> moved(List<Shape> shapes, double step, double[] direction) {
        double[] rf = rf(shapes);
        List<Shape> moved = new ArrayList<>();
        int first = 0;
        for (Shape shape : shapes) {
            List<Complex> own = IntStream.range(first, first + shape.slices())
                    .mapToObj(j -> new Complex(
                            rf[2 * j] + step * direction[2 * j], rf[2 * j + 1] + step * direction[2 * j + 1]))
                    .toList();
            moved.add(Shape.even(
                    shape.durationS(),
                    own.stream().mapToDouble(Complex::abs).toArray(),
                    own.stream()
                            .mapToDouble(value -> Math.toDegrees(value.argument()))
                            .toArray()));
            first += shape.slices();
        }
        return moved;
    }

    public static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] * other[i])
                .sum();
    }

    /** One carbon under a free element, with its offset as a parameter. */
    public static ControlProblem lone(FreeElement element, String start, String detect) {
        SpinSystem system = SpinSystem.builder().spin("A", Samples.C).build();
        return ControlProblem.of(
                List.of(element),
                (shapes, values) -> Experiment.of(
                        system.withOffset(0, values.getOrDefault("offset", 0.0)),
                        Spinning.STATIC,
                        PulseSequence.on(Samples.C, shapes.get(0))),
                List.of(Transfer.parse(start, detect, system)));
    }
}
