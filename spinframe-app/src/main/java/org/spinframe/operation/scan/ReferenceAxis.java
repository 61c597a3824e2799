package org.spinframe.operation.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.simulate.ScanResult;

/**
 * Makes a scan and its reference one scan, with a last axis of two values that users never see. The reference so has the
 * same powder, shares propagators, resumes from the journal and runs on a cluster.
 */
final class ReferenceAxis {
    private static final ScanAxis AXIS = new ScanAxis("reference", "", List.of(0.0, 1.0));

    private ReferenceAxis() {}

    /** The file's scan, with that axis if the file has a reference. */
    static ScanGrid computed(ExperimentFile file, ScanGrid grid) {
        return file.reference()
                .map(ExperimentFile::scan)
                .map(reference -> new ScanGrid(
                        Stream.concat(grid.axes().stream(), Stream.of(AXIS)).toList(), indices -> {
                            int point = grid.point(indices.subList(0, indices.size() - 1));
                            return (indices.get(indices.size() - 1) == 0 ? grid : reference).experiment(point);
                        }))
                .orElse(grid);
    }

    /** The experiment's half of such a scan's result, or the reference's. */
    static ScanResult half(ScanResult both, ScanGrid grid, boolean reference) {
        List<ScanAxis> axes = new ArrayList<>(both.axes());
        axes.remove(grid.axes().size());
        return new ScanResult(
                axes, half(both.signals(), grid, reference), both.powder(), both.estimatedError(), both.powderError());
    }

    static List<Signal> half(List<Signal> both, ScanGrid grid, boolean reference) {
        return both.stream()
                .map(signal -> {
                    int samples = signal.size() / 2 / grid.points();
                    UnaryOperator<double[]> kept = values -> IntStream.range(0, values.length)
                            .filter(index -> index / samples % 2 == (reference ? 1 : 0))
                            .mapToDouble(index -> values[index])
                            .toArray();
                    return new Signal(signal.detect(), kept.apply(signal.re()), kept.apply(signal.im()));
                })
                .toList();
    }
}
