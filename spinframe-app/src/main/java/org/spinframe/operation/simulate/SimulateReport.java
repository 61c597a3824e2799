package org.spinframe.operation.simulate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Text;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.floquet.QuasiEnergies;
import org.spinframe.formats.csdm.CsdmFile;
import org.spinframe.formats.text.Csv;
import org.spinframe.operation.common.ReferenceReport;
import org.spinframe.operation.common.SequencePlots;
import org.spinframe.operation.common.SignalReport;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.simulate.Spectrum;
import org.spinframe.spin.EulerAngles;

/**
 * A simulation as fields, sentences, a table, files and plots.
 *
 * @param request what was asked for
 * @param result what came of it
 */
record SimulateReport(SimulateRequest request, SimulateResult result) {

    void addTo(Report report) {
        Simulation simulation = result.simulation();
        report.warn(result.samplingWarnings())
                .put("time_s", simulation.timesS())
                .note("Engine: " + request.engine().name() + "; " + simulation.method() + ".");
        new SignalReport(
                        request.engine(),
                        simulation.signals(),
                        simulation.powder(),
                        both().mapToDouble(Simulation::estimatedError).max().orElseThrow(),
                        both().flatMapToDouble(each -> each.powderError().stream())
                                .max(),
                        both().mapToDouble(Simulation::gammaError).max())
                .addTo(report);
        report.put("method", simulation.method());
        addCurves(report, simulation);
        request.broadeningHz().ifPresent(hz -> addSpectra(report, result.spectra(), hz));
        result.levels().ifPresent(levels -> addQuasiEnergies(report, levels.energies(), levels.orientation()));
        report.plots(() -> SequencePlots.timeline(request.experiment()));
    }

    /** The stated errors cover the reference too. */
    private Stream<Simulation> both() {
        return Stream.concat(Stream.of(result.simulation()), result.reference().stream());
    }

    private void addCurves(Report report, Simulation simulation) {
        double[] times = simulation.timesS();
        Map<String, double[]> parts = SignalReport.parts(simulation.signals());
        Csv csv = SignalReport.addColumns(new Csv().numbers("time_s", times), simulation.signals(), "");
        Plot plot = Plot.lines("Signals", Plot.Axis.TIME, Plot.Axis.plain("Signal"));
        result.exact().ifPresent(exact -> {
            report.put("exact_signals", SignalReport.json(exact));
            SignalReport.addColumns(csv, exact, " exact");
            SignalReport.parts(exact).forEach((name, values) -> parts.put(name + " exact", values));
            plot.caption("The " + request.engine().name() + " engine as dots, and the exact one as lines.");
        });
        Optional<ReferenceReport> reference =
                result.reference().map(given -> ReferenceReport.of(simulation.signals(), given.signals()));
        reference.ifPresent(given -> {
            given.addTo(report);
            given.addColumns(csv);
            parts.putAll(given.referenceParts());
        });
        Map<String, double[]> columns = new LinkedHashMap<>(parts);
        reference.ifPresent(given -> columns.putAll(given.dephasingParts()));
        report.table(Table.sampled(
                "Signals",
                Stream.concat(Stream.of("time (ms)"), columns.keySet().stream()).toList(),
                times.length,
                row -> Stream.concat(
                                Stream.of(Text.number(1e3 * times[row], 6)),
                                columns.values().stream().map(values -> Table.fixed(values[row], 5)))
                        .toList()));
        report.file("signals.csv", csv::toString).plot(() -> {
            parts.forEach((name, values) -> plot.curve(
                    name,
                    times,
                    values,
                    request.compare() && !name.endsWith(" exact") ? Plot.Style.DOTS : Plot.Style.LINE));
            return plot;
        });
        reference.ifPresent(given -> report.plot(() -> {
            Plot dephasing = Plot.lines("Dephasing", Plot.Axis.TIME, Plot.Axis.plain("1 − S/S₀"));
            given.dephasingParts().forEach((name, values) -> dephasing.curve(name, times, values));
            return dephasing;
        }));
    }

    private static void addSpectra(Report report, List<Spectrum> spectra, double broadeningHz) {

        List<Map<String, Object>> json = new ArrayList<>();
        Csv csv = new Csv().numbers("frequency_hz", spectra.get(0).offsetsHz());
        for (Spectrum spectrum : spectra) {
            Signal values = spectrum.values();
            Map<String, Object> fields = Json.object(
                    "detect",
                    values.detect(),
                    "isotope",
                    spectrum.isotope(),
                    "frequency_hz",
                    spectrum.offsetsHz(),
                    "re",
                    values.re(),
                    "im",
                    values.im());
            String title = "Spectrum of " + values.detect();
            String caption = "The real part, with " + Text.frequency(broadeningHz) + " of line broadening.";
            Plot.Axis intensity = Plot.Axis.plain("Intensity (1/Hz)");
            spectrum.shiftsPpm().ifPresent(ppm -> {
                fields.put("shift_ppm", ppm);
                csv.numbers(values.detect() + " shift_ppm", ppm);
                report.plot(() -> Plot.lines(title, new Plot.Axis(spectrum.isotope() + " shift", "ppm"), intensity)
                        .reversed()
                        .caption(caption)
                        .curve(values.detect(), ppm, values.re()));
            });
            report.plot(() -> Plot.lines(title + ", from the carrier", new Plot.Axis("Offset", "Hz"), intensity)
                    .reversed()
                    .caption(caption)
                    .curve(values.detect(), spectrum.offsetsHz(), values.re()));
            SignalReport.addColumns(csv, List.of(values), "");
            json.add(fields);
            report.file(
                    "spectrum" + (spectra.size() > 1 ? "-" + json.size() : "") + ".csdf",
                    () -> CsdmFile.write(spectrum, title));
            int top = IntStream.range(0, values.size())
                    .boxed()
                    .max(Comparator.comparingDouble(k -> values.at(k).abs()))
                    .orElseThrow();
            report.note(title + ": highest at " + Text.frequency(spectrum.offsetsHz()[top]) + " from the carrier"
                    + spectrum.shiftsPpm()
                            .map(ppm -> " (" + Text.number(ppm[top]) + " ppm)")
                            .orElse("") + "; the window is ±" + Text.frequency(-spectrum.offsetsHz()[0]) + ".");
        }
        report.put("broadening_hz", broadeningHz, "spectra", json).file("spectrum.csv", csv::toString);
    }

    private static void addQuasiEnergies(Report report, QuasiEnergies energies, EulerAngles angles) {

        List<Double> orientation = List.of(angles.alphaDeg(), angles.betaDeg(), angles.gammaDeg());
        report.put(
                "quasi_energies",
                Json.object(
                        "orientation",
                        orientation,
                        "values_hz",
                        energies.valuesHz(),
                        "modulo_hz",
                        energies.modesHz(),
                        "estimated_error_hz",
                        energies.errorHz()));
        report.note("Quasi-energies at ("
                + orientation.stream().map(Text::number).collect(Collectors.joining(", ")) + "), to "
                + Text.number(energies.errorHz(), 2) + " Hz"
                + energies.modesHz().stream()
                        .map(Text::frequency)
                        .collect(Collectors.joining(" and ", energies.modesHz().isEmpty() ? "" : " and modulo ", ": "))
                + energies.valuesHz().stream().map(hz -> Table.fixed(hz, 1)).collect(Collectors.joining(", "))
                + " Hz.");
    }
}
