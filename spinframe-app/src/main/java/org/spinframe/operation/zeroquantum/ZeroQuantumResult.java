package org.spinframe.operation.zeroquantum;

import java.util.List;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.numeric.Complex;
import org.spinframe.operation.common.FrequencyRange;
import org.spinframe.simulate.ZeroQuantumLine;
import org.spinframe.spin.SpinSystem;

/**
 * What {@code zq-line} computes.
 *
 * @param line the line at any frequency, with its rates and errors
 * @param frequenciesHz where it was sampled
 * @param powerS the line P there
 * @param transform the transform J₀ there
 */
@SuppressWarnings("ArrayRecordComponent") // handed once from the computation to its report, and never compared
record ZeroQuantumResult(ZeroQuantumLine line, double[] frequenciesHz, double[] powerS, List<Complex> transform) {
    static ZeroQuantumResult compute(ZeroQuantumRequest request, Progress progress) {
        List<String> pair = request.pair();
        double[] grid = grid(request.experiment(), pair, request.frequencies());
        ZeroQuantumLine line = ZeroQuantumLine.between(
                request.experiment(),
                pair.get(0),
                pair.get(1),
                grid[0],
                grid[grid.length - 1],
                request.tolerance(),
                progress);
        return new ZeroQuantumResult(line, grid, line.powerAt(grid), line.at(grid));
    }

    /** By default past the shift difference, with two points in a line's width of 1/T. */
    private static double[] grid(Experiment experiment, List<String> pair, FrequencyRange range) {
        SpinSystem system = experiment.system();
        double difference =
                Math.abs(system.offsetHz(system.indexOf(pair.get(0))) - system.offsetHz(system.indexOf(pair.get(1))));
        double reach = Math.max(20e3, 1e4 * Math.ceil(1.2 * difference / 1e4));
        double widths = reach * experiment.sequence().durationS();
        int eachSide = (int) Math.min(5000, 200 * Math.ceil(Math.max(1, widths / 100)));
        return range.grid(reach, 1 + 2 * eachSide);
    }
}
