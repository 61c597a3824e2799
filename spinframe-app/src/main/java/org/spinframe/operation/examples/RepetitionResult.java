package org.spinframe.operation.examples;

import java.util.List;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.numeric.UniformGrid;
import org.spinframe.operation.common.ProtonSpectrum;

/**
 * The paper's figure on repetition: the spectrum |A₊|² + |A₋|² of each shape, played once and ten times.
 *
 * @param title the example's title
 * @param frequenciesHz where the spectra are sampled
 * @param panels the spectra of each shape
 */
@SuppressWarnings("ArrayRecordComponent") // handed once from the computation to its report, and never compared
record RepetitionResult(String title, double[] frequenciesHz, List<Spectra> panels) {
    /** A shape played once in 20 ms, ten times in 20 ms, and once in 2 ms, which gives the envelope. */
    record Spectra(FigurePanel panel, double[] once, double[] repeated, double[] envelope) {}

    static RepetitionResult compute(ExperimentFile file) {
        double[] grid = UniformGrid.of(-15e3, 15e3, 6001);
        return new RepetitionResult(
                file.title(),
                grid,
                FigurePanel.ALL.stream()
                        .map(panel -> new Spectra(
                                panel,
                                ProtonSpectrum.power(panel.experiment(file, 20, 1), grid),
                                ProtonSpectrum.power(panel.experiment(file, 2, 10), grid),
                                ProtonSpectrum.power(panel.experiment(file, 2, 1), grid)))
                        .toList());
    }
}
