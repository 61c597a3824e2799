package org.spinframe.simulate.exact.kernel;

import java.util.Arrays;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.simulate.exact.model.CarriedColumns;

/**
 * The block-diagonal propagators of a batch of crystallites, indexed by block, group, row and position. The last index
 * is the one that loops run over. For small blocks ({@link LaneKernel}) a group is a column, and a position is one
 * crystallite of one experiment. For large ones ({@link ColumnKernel}) a group is some adjacent columns, and a position
 * is one of them.
 */
public final class PropagatorBatch {
    public final CarriedColumns carried;
    public final double[][][][] re;
    public final double[][][][] im;

    /** Whether no rf has acted on it, so that it connects only states of equal total m on every channel. */
    public boolean banded;

    PropagatorBatch(CarriedColumns carried, double[][][][] re, double[][][][] im) {
        this.carried = carried;
        this.re = re;
        this.im = im;
    }

    void clear() {
        for (int block = 0; block < re.length; block++) {
            for (int group = 0; group < re[block].length; group++) {
                for (int row = 0; row < re[block][group].length; row++) {
                    Arrays.fill(re[block][group][row], 0);
                    Arrays.fill(im[block][group][row], 0);
                }
            }
        }
    }

    /** Becomes a weighted sum of others of its shape. */
    public void combine(double[] weights, PropagatorBatch[] parts) {
        double[][] arrays = new double[parts.length][];
        for (int block = 0; block < re.length; block++) {
            for (int group = 0; group < re[block].length; group++) {
                for (int row = 0; row < re[block][group].length; row++) {
                    int length = re[block][group][row].length;
                    for (int part = 0; part < parts.length; part++) {
                        arrays[part] = parts[part].re[block][group][row];
                    }
                    Loops.combine(re[block][group][row], 0, weights, arrays, length);
                    for (int part = 0; part < parts.length; part++) {
                        arrays[part] = parts[part].im[block][group][row];
                    }
                    Loops.combine(im[block][group][row], 0, weights, arrays, length);
                }
            }
        }
        banded = false;
    }
}
