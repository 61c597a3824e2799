package org.spinframe.operation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.formats.text.Csv;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Scan;
import org.spinframe.simulate.ScanResult;
import org.spinframe.simulate.ZeroQuantumLine;
import org.spinframe.spin.SpinSystem;

/** The paper's figures, redrawn from bundled experiments. Each overlays several runs, which no single command does. */
public final class Figures {
    private Figures() {}

    /** The figure that an example stands for, if it is one. */
    public static Optional<Result> of(Example example, Progress progress) {
        ExperimentFile file = ExperimentFile.open(example.source());
        return switch (example.name()) {
            case "figure-repetition" -> Optional.of(repetition(file));
            case "figure-zq-line" -> Optional.of(zeroQuantum(file, progress));
            default -> Optional.empty();
        };
    }

    /** The parameters that make the file's two ramps into steps or into one ramp. */
    private record Panel(String title, String key, double share, String amplitudes) {
        static final List<Panel> ALL = List.of(
                new Panel("Steps of 5 and 10 kHz, half the time each", "steps", 0.5, "5 5 10 10"),
                new Panel("Steps of 5 and 10 kHz, three quarters and one", "uneven_steps", 0.75, "5 5 10 10"),
                new Panel("Ramp from 7.5 to 12.5 kHz", "ramp", 0.5, "7.5 10 10 12.5"));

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

    private static Result repetition(ExperimentFile file) {
        double[] grid = Grids.even(-15e3, 15e3, 6001);
        Result result = new Result(file.title()).put("frequency_hz", grid);
        result.note(
                "Each panel shows |A₊|² + |A₋|² of a shape played once in 20 ms, ten times in 20 ms, and once in 2 ms.");
        result.note(
                "Each amplitude appears at its frequency and at the opposite one, since A₋(f) is the conjugate of A₊(−f).");
        result.note("Repetition leaves lines every 500 Hz, whose tops lie on the spectrum of one segment.");
        Csv csv = new Csv().numbers("frequency_hz", grid);
        for (Panel panel : Panel.ALL) {
            double[] once = power(panel.experiment(file, 20, 1), grid);
            double[] repeated = power(panel.experiment(file, 2, 10), grid);
            double[] envelope = power(panel.experiment(file, 2, 1), grid);
            result.put(panel.key, Json.object("once", once, "ten_times", repeated, "envelope", envelope));
            csv.numbers(panel.key + " once", once)
                    .numbers(panel.key + " ten times", repeated)
                    .numbers(panel.key + " envelope", envelope);
            result.plot(
                    () -> Plot.lines(panel.title, new Plot.Axis("Frequency", "Hz"), Plot.Axis.plain("|A₊|² + |A₋|²"))
                            .curve("ten times", grid, repeated)
                            .curve("once in 20 ms", grid, once)
                            .curve("envelope: once in 2 ms", grid, envelope, Plot.Style.DASHED));
        }
        return result.file("figure.csv", csv::toString);
    }

    /** |A₊|² + |A₋|², which the paper draws. */
    private static double[] power(Experiment experiment, double[] grid) {
        return ZeroQuantum.protonPower(experiment, grid);
    }

    private static Result zeroQuantum(ExperimentFile file, Progress progress) {
        double[] grid = Grids.even(2e3, 15e3, 521);
        double[] differences = Grids.even(2e3, 15e3, 131);
        Result result = new Result(file.title()).put("frequency_hz", grid, "difference_hz", differences);
        result.note("The zero-quantum line P of CA and CO at 50 kHz for 20 ms, beside the spectrum of the proton rf and"
                + " the exact transfer from CA.z to CO.z at each shift difference.");
        result.note("Line and transfer lie below the rf's frequencies, because the C–H couplings slow the protons'"
                + " nutation, by an amount that differs between crystallites.");
        result.note(
                "The transfer saturates, so its lines are wider and more alike in height. P is drawn at multiples of 1/T, where the tail of its peak at zero vanishes.");
        Csv lines = new Csv().numbers("frequency_hz", grid);
        Csv transfers = new Csv().numbers("difference_hz", differences);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Panel panel : Panel.ALL) {
            Experiment experiment = panel.experiment(file, 20, 1);
            ZeroQuantumLine line = ZeroQuantumLine.between(
                    experiment, "CA", "CO", grid[0], grid[grid.length - 1], Engine.DEFAULT_TOLERANCE, progress);
            double[] power = ZeroQuantum.sampled(grid, line::powerAt);
            double[] re = ZeroQuantum.sampled(grid, hz -> line.at(hz).re());
            double[] rf = power(experiment, grid);
            ScanResult exact = transfer(experiment, differences, progress);
            double[] transfer = exact.signals().get(0).re();
            ZeroQuantumLine.Estimate height = line.height();
            double error = height.timeError() + height.powderError().orElseThrow();
            result.put(
                    panel.key,
                    Json.object("line_s", power, "line_error_s", error, "re", re, "power", rf, "transfer", transfer));
            String heights = "P reaches " + Text.number(1e6 * height.value(), 3) + " ± " + Text.number(1e6 * error, 2)
                    + " us, and the transfer "
                    + Text.number(Arrays.stream(transfer).max().orElseThrow(), 2) + " ± "
                    + Text.number(exact.estimatedError() + exact.powderError().orElseThrow(), 1) + ".";
            result.note(panel.title + ": " + heights);
            result.plot(() -> Plot.lines(
                            panel.title,
                            new Plot.Axis("Frequency", "Hz"),
                            Plot.Axis.plain("Share of the highest point"))
                    .curve("zero-quantum line P", everyOther(grid), ZeroQuantum.scaled(everyOther(power)))
                    .curve("rf: |A₊|² + |A₋|²", grid, ZeroQuantum.scaled(rf))
                    .curve("exact transfer", differences, ZeroQuantum.scaled(transfer), Plot.Style.DOTS)
                    .caption(heights));
            lines.numbers(panel.key + " re_s", re).numbers(panel.key + " power", rf);
            transfers.numbers(panel.key + " transfer", transfer);
            columns.put(panel.key + " line_s", power);
        }
        columns.forEach(lines::numbers);
        return result.file("figure.csv", lines::toString).file("transfer.csv", transfers::toString);
    }

    private static double[] everyOther(double[] values) {
        return IntStream.range(0, (values.length + 1) / 2)
                .mapToDouble(k -> values[2 * k])
                .toArray();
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
