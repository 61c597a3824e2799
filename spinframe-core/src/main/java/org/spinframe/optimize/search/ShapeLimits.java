package org.spinframe.optimize.search;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.Freedom;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;

/**
 * One free element's variables, and the projection that keeps them within its limits.
 *
 * <p>A slice has two variables in Hz: the rf's x and y; or the amplitude and 0; or, where the phase alone is free, the
 * phase in radians times the peak amplitude, and 0. The soft ends multiply the result.
 */
final class ShapeLimits {
    final FreeElement element;

    /** Where its variables begin and end among all. */
    final int first;

    final int end;

    private final int slices;
    private final Freedom freedom;
    private final double peak;
    private final double rms;
    private final double[] envelope;

    /** The rf of the shape to start from, x and y in turn; without one, the peak amplitude along x. */
    private final double[] given;

    /** That rf's size, and its direction. */
    private final double[] givenSize;

    private final double[] givenDirection;
    private final @Nullable BandLimit band;

    ShapeLimits(FreeElement element, int first) {
        this.element = element;
        this.first = first;
        slices = element.slices();
        end = first + 2 * slices;
        freedom = element.freedom();
        peak = element.maxAmplitudeHz();
        rms = Math.min(peak, element.rmsAmplitudeHz().orElse(peak));
        double sliceS = element.durationS() / slices;
        envelope = new double[slices];
        Arrays.setAll(envelope, j -> {
            double inside = (Math.min(j, slices - 1 - j) + 0.5) * sliceS;
            return inside >= element.edgeS() ? 1 : Math.pow(StrictMath.sin(Math.PI / 2 * inside / element.edgeS()), 2);
        });
        given = averaged(element.start().orElseGet(() -> Shape.even(1, new double[] {peak}, new double[1])));
        givenSize = new double[slices];
        givenDirection = new double[2 * slices];
        for (int j = 0; j < slices; j++) {
            double size = StrictMath.hypot(given[2 * j], given[2 * j + 1]);
            givenSize[j] = Math.min(peak, size);
            givenDirection[2 * j] = size == 0 ? 1 : given[2 * j] / size;
            givenDirection[2 * j + 1] = size == 0 ? 0 : given[2 * j + 1] / size;
        }
        band = element.bandwidthHz().isPresent()
                ? new BandLimit(slices, element.bandwidthHz().getAsDouble() * sliceS, freedom == Freedom.PHASE)
                : null;
    }

    /** A shape's mean rf in each of this element's slices. */
    private double[] averaged(Shape shape) {
        double[] mean = new double[2 * slices];
        double to = 0;
        for (int index = 0; index < shape.slices(); index++) {
            Element.Pulse slice = shape.slice(index);
            double from = to;
            to += slice.durationS() / shape.durationS() * slices;
            double phase = Math.toRadians(slice.phaseDeg());
            for (int j = (int) from; j < Math.min(slices, to); j++) {
                double part = slice.amplitudeHz() * (Math.min(to, j + 1) - Math.max(from, j));
                mean[2 * j] += part * StrictMath.cos(phase);
                mean[2 * j + 1] += part * StrictMath.sin(phase);
            }
        }
        return mean;
    }

    /** Sets the variables to the shape to start from, or else to noise at about half the allowed rf. */
    void start(double[] variables, Random random) {
        double phase = 0;
        for (int j = 0; j < slices; j++) {
            int at = first + 2 * j;
            if (element.start().isEmpty()) {
                double spread = freedom == Freedom.PHASE ? 2 * peak : 0.35 * rms;
                variables[at] = spread * random.nextGaussian() + (freedom == Freedom.AMPLITUDE ? rms / 2 : 0);
                variables[at + 1] = freedom == Freedom.BOTH ? spread * random.nextGaussian() : 0;
            } else if (freedom == Freedom.BOTH) {
                // A shape that has its soft ends already must not get them twice.
                variables[at] = given[2 * j] / envelope[j];
                variables[at + 1] = given[2 * j + 1] / envelope[j];
            } else if (freedom == Freedom.PHASE) {
                phase += Math.IEEEremainder(
                        StrictMath.atan2(givenDirection[2 * j + 1], givenDirection[2 * j]) - phase, 2 * Math.PI);
                variables[at] = phase * peak;
            } else {
                variables[at] = givenSize[j] / envelope[j];
            }
        }
        project(variables);
    }

    /** Writes the rf of some variables, which is within the limits whatever they are. */
    void toRf(double[] variables, double[] rf) {
        double largest = 0;
        double power = 0;
        for (int j = 0; j < slices; j++) {
            int at = first + 2 * j;
            double x = variables[at];
            double y = variables[at + 1];
            double factor = envelope[j];
            if (freedom == Freedom.PHASE) {
                factor = Math.min(givenSize[j], factor * peak);
                y = StrictMath.sin(x / peak);
                x = StrictMath.cos(x / peak);
            } else if (freedom != Freedom.BOTH) {
                factor *= freedom == Freedom.AMPLITUDE ? Math.max(0, x) : x;
                x = givenDirection[2 * j];
                y = givenDirection[2 * j + 1];
            }
            rf[at] = factor * x;
            rf[at + 1] = factor * y;
            double square = rf[at] * rf[at] + rf[at + 1] * rf[at + 1];
            largest = Math.max(largest, square);
            power += square / slices;
        }
        // The band limit comes last in the projection, and may overshoot a little.
        scale(rf, Math.min(peak / Math.sqrt(largest), rms / Math.sqrt(power)));
    }

    private void scale(double[] values, double factor) {
        for (int i = first; i < end && factor < 1; i++) {
            values[i] *= factor;
        }
    }

    /** Turns the gradient with respect to the rf into that with respect to the variables, in place. */
    void pullBack(double[] rf, double[] gradient) {
        for (int j = 0; j < slices; j++) {
            int at = first + 2 * j;
            double x = gradient[at];
            double y = gradient[at + 1];
            gradient[at] = switch (freedom) {
                case BOTH -> envelope[j] * x;
                case PHASE -> (rf[at] * y - rf[at + 1] * x) / peak;
                case AMPLITUDE, SIGNED_AMPLITUDE ->
                    envelope[j] * (givenDirection[2 * j] * x + givenDirection[2 * j + 1] * y);
            };
            gradient[at + 1] = freedom == Freedom.BOTH ? envelope[j] * y : 0;
        }
        if (band != null) {
            band.apply(gradient, first);
        }
    }

    /** Brings variables within the limits, by one pass of alternating projections. */
    void project(double[] variables) {
        if (freedom != Freedom.PHASE) {
            double power = 0;
            for (int j = 0; j < slices; j++) {
                int at = first + 2 * j;
                if (freedom == Freedom.AMPLITUDE) {
                    variables[at] = Math.max(0, variables[at]);
                }
                double square = variables[at] * variables[at] + variables[at + 1] * variables[at + 1];
                if (square > peak * peak) {
                    double factor = peak / Math.sqrt(square);
                    variables[at] *= factor;
                    variables[at + 1] *= factor;
                    square = peak * peak;
                }
                power += square * envelope[j] * envelope[j] / slices;
            }
            scale(variables, rms / Math.sqrt(power));
        }
        if (band != null) {
            band.apply(variables, first);
        }
    }

    /** The rf in the digits that a shape file keeps, with amplitudes rounded down so that no limit is passed. */
    Shape shape(double[] rf) {
        double[] amplitudes = new double[slices];
        double[] phases = new double[slices];
        Arrays.setAll(amplitudes, j -> StrictMath.hypot(rf[first + 2 * j], rf[first + 2 * j + 1]));
        double largest = Arrays.stream(amplitudes).max().orElseThrow();
        double fullScale = Math.floor(10 * largest * (1 + 1e-14)) / 10;
        for (int j = 0; j < slices; j++) {
            double[] along = amplitudes[j] == 0 ? givenDirection : rf;
            int at = 2 * j + (amplitudes[j] == 0 ? 0 : first);
            phases[j] = Math.floorMod(
                            Math.round(1e4 * Math.toDegrees(StrictMath.atan2(along[at + 1], along[at]))), 3_600_000)
                    / 1e4;
            amplitudes[j] = largest == 0 ? 0 : Math.floor(1e6 * amplitudes[j] / largest + 1e-7) / 1e6 * fullScale;
        }
        return Shape.even(element.durationS(), amplitudes, phases);
    }
}
