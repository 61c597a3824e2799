package org.spinframe.simulate;

import java.io.Serializable;
import java.util.List;

/**
 * The finished points of one chunk of a scan.
 *
 * @param chunk its index
 * @param values point by point, sample by sample and operator by operator, the real part before the imaginary one
 * @param error the largest estimated error from steps, windows or truncation
 * @param powderError the largest estimated error of the powder; NaN if it cannot be told
 */
public record ChunkResult(int chunk, List<Double> values, double error, double powderError) implements Serializable {
    public ChunkResult {
        values = List.copyOf(values);
    }
}
