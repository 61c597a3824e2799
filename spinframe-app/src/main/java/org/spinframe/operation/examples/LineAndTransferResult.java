package org.spinframe.operation.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.Progress;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.UniformGrid;
import org.spinframe.operation.common.ProtonSpectrum;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Scan;
import org.spinframe.simulate.ScanResult;
import org.spinframe.simulate.ZeroQuantumLine;
import org.spinframe.spin.SpinSystem;

/**
 * The paper's figure on the zero-quantum line: for each shape the line, the rf's spectrum and the exact transfer.
 *
 * @param title the example's title
 * @param frequenciesHz where the line and the spectrum are sampled
 * @param differencesHz the shift differences of the transfer
 * @param panels the curves of each shape
 */
@SuppressWarnings("ArrayRecordComponent") // handed once from the computation to its report, and never compared
record LineAndTransferResult(String title, double[] frequenciesHz, double[] differencesHz, List<Curves> panels) {
    /** A shape's line P with its height, the real part of J₀, the rf's |A₊|² + |A₋|², and the transfer from CA to CO. */
    record Curves(
            FigurePanel panel,
            double[] line,
            ZeroQuantumLine.Estimate height,
            double[] re,
            double[] rf,
            ScanResult transfer) {}

    static LineAndTransferResult compute(ExperimentFile file, Progress progress) {
        double[] grid = UniformGrid.of(2e3, 15e3, 521);
        double[] differences = UniformGrid.of(2e3, 15e3, 131);
        List<Curves> panels = new ArrayList<>();
        for (FigurePanel panel : FigurePanel.ALL) {
            Experiment experiment = panel.experiment(file, 20, 1);
            ZeroQuantumLine line = ZeroQuantumLine.between(
                    experiment, "CA", "CO", grid[0], grid[grid.length - 1], Engine.DEFAULT_TOLERANCE, progress);
            panels.add(new Curves(
                    panel,
                    line.powerAt(grid),
                    line.height(),
                    line.at(grid).stream().mapToDouble(Complex::re).toArray(),
                    ProtonSpectrum.power(experiment, grid),
                    transfer(experiment, differences, progress)));
        }
        return new LineAndTransferResult(file.title(), grid, differences, panels);
    }

    private static ScanResult transfer(Experiment experiment, double[] differencesHz, Progress progress) {
        SpinSystem system = experiment.system();
        ScanAxis axis = new ScanAxis(
                "difference", "Hz", Arrays.stream(differencesHz).boxed().toList());
        return Scan.run(
                ScanGrid.along(axis, hz -> experiment.withSystem(system.withOffset(system.indexOf("CO"), hz))),
                new ExactEngine(),
                progress);
    }
}
