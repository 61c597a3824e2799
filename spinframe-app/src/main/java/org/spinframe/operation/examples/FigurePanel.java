package org.spinframe.operation.examples;

import java.util.List;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.experiment.ExperimentFile;

/**
 * One of the three rf shapes in the paper's figures, as the parameters that make a file's two ramps into steps or one ramp.
 *
 * @param title the shape in words
 * @param key its name in JSON and CSV
 * @param share the first ramp's share of the time
 * @param amplitudes the ends of both ramps, in kHz
 */
record FigurePanel(String title, String key, double share, String amplitudes) {
    static final List<FigurePanel> ALL = List.of(
            new FigurePanel("Steps of 5 and 10 kHz, half the time each", "steps", 0.5, "5 5 10 10"),
            new FigurePanel("Steps of 5 and 10 kHz, three quarters and one", "uneven_steps", 0.75, "5 5 10 10"),
            new FigurePanel("Ramp from 7.5 to 12.5 kHz", "ramp", 0.5, "7.5 10 10 12.5"));

    Experiment experiment(ExperimentFile file, double segmentMs, int times) {
        ExperimentFile set = file.with("first", share * segmentMs + " ms")
                .with("second", (1 - share) * segmentMs + " ms")
                .with("times", Integer.toString(times));
        String[] kilohertz = amplitudes.split(" ", -1);
        for (int i = 0; i < kilohertz.length; i++) {
            set = set.with("a" + (i + 1), kilohertz[i] + " kHz");
        }
        return set.experiment();
    }
}
