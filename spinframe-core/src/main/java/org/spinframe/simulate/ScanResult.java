package org.spinframe.simulate;

import java.util.List;
import java.util.OptionalDouble;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.Signal;
import org.spinframe.powder.Powder;

/**
 * The signals at the sequence's end, at every point of a scan. An experiment that acquires has a last axis, {@code time}.
 *
 * @param axes the scan's axes
 * @param signals one for each detected operator, with the last axis fastest
 * @param powder the first point's powder
 * @param estimatedError the largest estimated error from steps, windows or truncation
 * @param powderError the largest estimated distance from a converged powder, if it can be told
 */
public record ScanResult(
        List<ScanAxis> axes, List<Signal> signals, Powder powder, double estimatedError, OptionalDouble powderError) {
    public ScanResult {
        axes = List.copyOf(axes);
        signals = List.copyOf(signals);
    }
}
