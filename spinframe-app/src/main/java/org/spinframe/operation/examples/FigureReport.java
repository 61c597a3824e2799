package org.spinframe.operation.examples;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.formats.text.Csv;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Report;
import org.spinframe.simulate.ScanResult;
import org.spinframe.simulate.ZeroQuantumLine;

/** The paper's figures as fields, sentences, files and one plot for each shape. */
final class FigureReport {
    private FigureReport() {}

    static Report of(RepetitionResult result) {
        double[] grid = result.frequenciesHz();
        Report report = new Report(result.title()).put("frequency_hz", grid);
        report.note(
                "Each panel shows |A₊|² + |A₋|² of a shape played once in 20 ms, ten times in 20 ms, and once in 2 ms.");
        report.note(
                "Each amplitude appears at its frequency and at the opposite one, since A₋(f) is the conjugate of A₊(−f).");
        report.note("Repetition leaves lines every 500 Hz, whose tops lie on the spectrum of one segment.");
        Csv csv = new Csv().numbers("frequency_hz", grid);
        for (RepetitionResult.Spectra spectra : result.panels()) {
            FigurePanel panel = spectra.panel();
            double[] once = spectra.once();
            double[] repeated = spectra.repeated();
            double[] envelope = spectra.envelope();

            report.put(panel.key(), Json.object("once", once, "ten_times", repeated, "envelope", envelope));
            csv.numbers(panel.key() + " once", once)
                    .numbers(panel.key() + " ten times", repeated)
                    .numbers(panel.key() + " envelope", envelope);
            report.plot(
                    () -> Plot.lines(panel.title(), new Plot.Axis("Frequency", "Hz"), Plot.Axis.plain("|A₊|² + |A₋|²"))
                            .curve("ten times", grid, repeated)
                            .curve("once in 20 ms", grid, once)
                            .curve("envelope: once in 2 ms", grid, envelope, Plot.Style.DASHED));
        }
        return report.file("figure.csv", csv::toString);
    }

    static Report of(LineAndTransferResult result) {
        double[] grid = result.frequenciesHz();
        double[] differences = result.differencesHz();
        Report report = new Report(result.title()).put("frequency_hz", grid, "difference_hz", differences);
        report.note("The zero-quantum line P of CA and CO at 50 kHz for 20 ms, beside the spectrum of the proton rf and"
                + " the exact transfer from CA.z to CO.z at each shift difference.");
        report.note("Line and transfer lie below the rf's frequencies, because the C–H couplings slow the protons'"
                + " nutation, by an amount that differs between crystallites.");
        report.note(
                "The transfer saturates, so its lines are wider and more alike in height. P is drawn at multiples of 1/T, where the tail of its peak at zero vanishes.");
        Csv lines = new Csv().numbers("frequency_hz", grid);
        Csv transfers = new Csv().numbers("difference_hz", differences);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (LineAndTransferResult.Curves curves : result.panels()) {
            FigurePanel panel = curves.panel();
            double[] power = curves.line();
            double[] re = curves.re();
            double[] rf = curves.rf();
            ScanResult exact = curves.transfer();

            double[] transfer = exact.signals().get(0).re();
            ZeroQuantumLine.Estimate height = curves.height();
            double error = height.timeError() + height.powderError().orElseThrow();
            report.put(
                    panel.key(),
                    Json.object("line_s", power, "line_error_s", error, "re", re, "power", rf, "transfer", transfer));
            String heights = "P reaches " + Text.number(1e6 * height.value(), 3) + " ± " + Text.number(1e6 * error, 2)
                    + " us, and the transfer "
                    + Text.number(Arrays.stream(transfer).max().orElseThrow(), 2) + " ± "
                    + Text.number(exact.estimatedError() + exact.powderError().orElseThrow(), 1) + ".";
            report.note(panel.title() + ": " + heights);
            report.plot(() -> Plot.lines(
                            panel.title(),
                            new Plot.Axis("Frequency", "Hz"),
                            Plot.Axis.plain("Share of the highest point"))
                    .curve("zero-quantum line P", everyOther(grid), Plot.normalised(everyOther(power)))
                    .curve("rf: |A₊|² + |A₋|²", grid, Plot.normalised(rf))
                    .curve("exact transfer", differences, Plot.normalised(transfer), Plot.Style.DOTS)
                    .caption(heights));
            lines.numbers(panel.key() + " re_s", re).numbers(panel.key() + " power", rf);
            transfers.numbers(panel.key() + " transfer", transfer);
            columns.put(panel.key() + " line_s", power);
        }
        columns.forEach(lines::numbers);
        return report.file("figure.csv", lines::toString).file("transfer.csv", transfers::toString);
    }

    private static double[] everyOther(double[] values) {
        return IntStream.range(0, (values.length + 1) / 2)
                .mapToDouble(k -> values[2 * k])
                .toArray();
    }
}
