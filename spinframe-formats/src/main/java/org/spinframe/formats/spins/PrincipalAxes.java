package org.spinframe.formats.spins;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.EulerAngles;

/**
 * The symmetric part of a Cartesian tensor in Haeberlen's convention.
 *
 * @param isotropic a third of the trace
 * @param anisotropy the principal value farthest from that, less that
 * @param eta the asymmetry
 * @param euler from the crystal's axes to the tensor's
 */
record PrincipalAxes(double isotropic, double anisotropy, double eta, EulerAngles euler) {
    /** Takes nine elements, row by row. */
    static PrincipalAxes of(double[] elements) {
        double size = Arrays.stream(elements).map(Math::abs).max().orElseThrow();
        Checks.finite("the tensor's square", size * size);
        double isotropic = (elements[0] + elements[4] + elements[8]) / 3;
        double[][] traceless = new double[3][3];
        for (int i = 0; i < 9 && size > 0; i++) {
            traceless[i / 3][i % 3] =
                    ((elements[i] + elements[3 * (i % 3) + i / 3]) / 2 - (i % 4 == 0 ? isotropic : 0)) / size;
        }
        if (Arrays.stream(traceless).flatMapToDouble(Arrays::stream).allMatch(value -> Math.abs(value) < 1e-12)) {
            return new PrincipalAxes(isotropic, 0, 0, EulerAngles.ZERO);
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(traceless));
        double[] values = eigen.getEigenvalues();
        // |yy| ≤ |xx| ≤ |zz|.
        List<Integer> rising = Stream.of(0, 1, 2)
                .sorted(Comparator.comparingDouble(i -> Math.abs(values[i])))
                .toList();
        Vector3 x = vector(eigen.getEigenvector(rising.get(1)).toArray());
        Vector3 z = vector(eigen.getEigenvector(rising.get(2)).toArray());
        Vector3 y = z.cross(x);
        double eta = (values[rising.get(0)] - values[rising.get(1)]) / values[rising.get(2)];
        Rotation rotation =
                Rotation.ofMatrix(new double[] {x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z()});
        return new PrincipalAxes(
                isotropic, size * values[rising.get(2)], Math.max(0, Math.min(1, eta)), EulerAngles.of(rotation));
    }

    private static Vector3 vector(double[] components) {
        return new Vector3(components[0], components[1], components[2]);
    }

    /** The keys of a tensor whose size is written under a key. */
    Map<String, Object> keys(String key, String size) {
        return YamlWriter.map(key, size, "eta", Math.rint(eta * 1e9) / 1e9, "euler", Draft.angles(euler));
    }
}
