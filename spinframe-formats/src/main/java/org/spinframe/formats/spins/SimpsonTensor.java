package org.spinframe.formats.spins;

import java.util.List;
import java.util.Map;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.spin.EulerAngles;

/**
 * A traceless tensor as a line of SIMPSON's {@code spinsys} gives it.
 *
 * @param size its zz value
 * @param eta its asymmetry, which SIMPSON does not confine to 0…1
 * @param euler from the crystal's axes to the tensor's
 */
record SimpsonTensor(Quantity size, double eta, EulerAngles euler) {
    List<Double> angles() {
        return List.of(euler.alphaDeg(), euler.betaDeg(), euler.gammaDeg());
    }

    /** The keys of the sum of tensors in one unit. One tensor stays as written, unless its axes must be reordered. */
    static Map<String, Object> keys(String sizeKey, List<SimpsonTensor> tensors) {
        SimpsonTensor first = tensors.get(0);
        if (tensors.size() == 1 && first.eta >= 0 && first.eta <= 1) {
            return YamlWriter.map(sizeKey, first.size.toString(), "eta", first.eta, "euler", first.angles());
        }
        double[] sum = new double[9];
        for (SimpsonTensor tensor : tensors) {
            double[] axes = tensor.euler.rotation().matrix();
            double[] principal = {-(1 + tensor.eta) / 2, -(1 - tensor.eta) / 2, 1};
            for (int i = 0; i < 9; i++) {
                for (int axis = 0; axis < 3; axis++) {
                    sum[i] += tensor.size.value() * principal[axis] * axes[3 * axis + i / 3] * axes[3 * axis + i % 3];
                }
            }
        }
        PrincipalAxes axes = PrincipalAxes.of(sum);
        return axes.keys(sizeKey, new Quantity(axes.anisotropy(), first.size.unit()).toString());
    }
}
