package org.spinframe.floquet;

import java.util.Arrays;
import java.util.List;
import org.spinframe.effective.internal.BasisExpansion;
import org.spinframe.effective.internal.Multiplet;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Harmonics;
import org.spinframe.numeric.internal.Loops;

/**
 * Splits a spherical tensor operator into its components about each spin's effective field. A turn by ϑ about that
 * field multiplies component ℓ by e^(iℓϑ), which makes ℓ the Fourier index of that spin's mode in Floquet theory.
 * Complex arrays are held as their real and their imaginary part.
 */
final class EffectiveFieldProjection {
    private EffectiveFieldProjection() {}

    /** Applies one projector for each spin, and a factor, to an operator's components in place. */
    static double[][] project(double[][] parts, Multiplet multiplet, List<double[][]> projectors, double factor) {
        for (int i = 0; i < projectors.size(); i++) {
            BasisExpansion.transform(multiplet, i, projectors.get(i), parts, 0);
        }
        for (double[] part : parts) {
            Arrays.setAll(part, c -> factor * part[c]);
        }
        return parts;
    }

    /** Picks the components that a turn by ϑ about a field multiplies by e^(iℓϑ). Without a field, z serves. */
    static double[][] projector(int rank, int ell, Vector3 field) {
        Vector3 axis = field.norm() == 0 ? Vector3.Z : field.times(1 / field.norm());
        int size = 2 * rank + 1;
        double[][] projector = new double[2][size * size];
        for (int step = 0; step < size; step++) {
            double angle = 2 * Math.PI * step / size;
            double[] matrix = Harmonics.matrix(rank, Rotation.about(axis.times(angle)));
            Loops.add(projector[0], Math.cos(ell * angle) / size, matrix, matrix.length);
            Loops.add(projector[1], -Math.sin(ell * angle) / size, matrix, matrix.length);
        }
        return projector;
    }
}
