package org.spinframe.formats.shape;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Complex;

/**
 * The fields of a Bruker header from which pulse programs derive a shape's power. For a duration T they set the full scale
 * to TOTROT / (360° T INTEGFAC); programs for solids set it to a wanted mean field / INTEGFAC; and selective ones first
 * take T = BWFAC / bandwidth. So no factor may be near 0, as the vector mean of a shape with opposed phases is.
 *
 * @param mode SHAPE_EXMODE
 * @param type SHAPE_TYPE
 * @param rotationDeg SHAPE_TOTROT; 0 if it is not known, as in Bruker's own such shapes
 * @param integralFactor SHAPE_INTEGFAC
 * @param bandwidthFactor SHAPE_BWFAC
 */
record PowerFields(String mode, String type, double rotationDeg, double integralFactor, double bandwidthFactor) {
    /** A pulse keeps at least this share of its mean amplitude in its vector mean. Q5, among the lowest, keeps 0.13. */
    private static final double LEAST_NET_SHARE = 0.1;

    /** A stated factor below this is a vector mean that cancelled. Burbop-180 has 0.017. */
    private static final double LEAST_STATED = 0.01;

    /** What another program's header says, if a power follows from it. An adiabatic shape's cannot be had otherwise. */
    static Optional<PowerFields> stated(UnaryOperator<String> field) {
        double rotation = Numbers.lenient(field.apply("$SHAPETOTROT"));
        double integral = Numbers.lenient(field.apply("$SHAPEINTEGFAC"));
        double bandwidth = Numbers.lenient(field.apply("$SHAPEBWFAC"));
        String mode = field.apply("$SHAPEEXMODE");
        String type = field.apply("$SHAPETYPE");
        // The mode None is ours too, and its fields can be worked out again.
        if (!(rotation > 0 && rotation < 1e9 && integral >= LEAST_STATED && integral <= 1.01)
                || !mode.matches("(?!None)\\w{1,40}")
                || !type.matches("\\w{0,40}")) {
            return Optional.empty();
        }
        return Optional.of(new PowerFields(
                mode,
                type,
                rotation,
                integral,
                bandwidth > 0 && bandwidth < 1e9 ? bandwidth : bandwidth(rotation, integral)));
    }

    /**
     * A pulse has its vector mean and its flip angle. Any other shape has its mean amplitude and its whole nutation angle.
     * Either way, the full scale that follows is the shape's own if that and its duration are known.
     */
    static PowerFields of(ShapeFile shape) {
        boolean known = shape.fullScaleHz().isPresent() && shape.durationS().isPresent();
        if (!known && shape.scale.power().isPresent()) {
            return shape.scale.power().get();
        }
        Complex sum = Complex.ZERO;
        double size = 0;
        double total = 0;
        for (int i = 0; i < shape.amplitudes.length; i++) {
            double area = shape.fraction(shape.amplitudes[i]) * shape.weights[i];
            sum = sum.plus(Complex.phasor(Math.toRadians(shape.phasesDeg[i])).times(area));
            size += Math.abs(area);
            total += shape.weights[i];
        }
        if (size == 0) {
            return new PowerFields("None", "NoRotation", 0, 1, 1);
        }
        double net = sum.abs() / total;
        double mean = size / total;
        double fullScaleDeg = 360
                * Math.abs(shape.fullScaleHz().orElse(0))
                * shape.durationS().orElse(0);
        if (net < LEAST_NET_SHARE * mean || fullScaleDeg * net > 360.001) {
            return derived("NoRotation", fullScaleDeg * mean, mean);
        }
        double flip = known ? fullScaleDeg * net : 90;
        return derived(Math.abs(flip - 180) < 45 ? "Inversion" : "Excitation", flip, net);
    }

    private static PowerFields derived(String type, double rotationDeg, double integralFactor) {
        return new PowerFields("None", type, rotationDeg, integralFactor, bandwidth(rotationDeg, integralFactor));
    }

    /** Takes the bandwidth to be the full scale or 1/T, whichever is more, so that no derived field exceeds the bandwidth. */
    private static double bandwidth(double rotationDeg, double integralFactor) {
        return Math.max(1, rotationDeg / (360 * integralFactor));
    }
}
