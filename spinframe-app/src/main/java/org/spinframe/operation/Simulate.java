package org.spinframe.operation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.floquet.QuasiEnergies;
import org.spinframe.formats.text.Csv;
import org.spinframe.powder.Crystallite;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Spectrum;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Spin;

/** Signals over time, and their spectrum. */
public final class Simulate {
    /** Above this many states the quasi-energies would take longer than the signals. */
    private static final int MAX_QUASI_STATES = 32;

    private Simulate() {}

    public static Result run(Input input, Options options, Progress progress) {
        Engine engine = Engines.of(options);
        return input.run("Simulation", (experiment, result) -> {
            Optional<Double> broadening = options.quantity(
                    "broadening", quantity -> Input.units(experiment).hertz(quantity));
            boolean spectrum = options.has("spectrum") || broadening.isPresent();
            if (spectrum) {
                result.warn(SamplingAdvice.onFolding(experiment, progress));
            }
            Simulation simulation = engine.simulate(experiment, progress);
            if (!spectrum) {
                result.warn(SamplingAdvice.onCycles(experiment, simulation));
            }
            double[] times = simulation.timesS();
            result.put("time_s", times).note("Engine: " + Engines.name(options) + "; " + simulation.method() + ".");
            Engines.report(
                    result,
                    options,
                    simulation.signals(),
                    simulation.powder(),
                    simulation.estimatedError(),
                    simulation.powderError(),
                    OptionalDouble.of(simulation.gammaError()));
            result.put("method", simulation.method());
            Map<String, double[]> parts = Engines.parts(simulation.signals());
            Csv csv = Engines.addColumns(new Csv().numbers("time_s", times), simulation.signals(), "");
            Plot plot = Plot.lines("Signals", Plot.Axis.TIME, Plot.Axis.plain("Signal"));
            if (options.has("compare")) {
                List<Signal> exact = new ExactEngine(options.tolerance())
                        .simulate(experiment.withPowder(simulation.powder()), progress)
                        .signals();
                result.put("exact_signals", Engines.json(exact));
                Engines.addColumns(csv, exact, " exact");
                Engines.parts(exact).forEach((name, values) -> parts.put(name + " exact", values));
                plot.caption("The " + Engines.name(options) + " engine as dots, and the exact one as lines.");
            }
            result.table(Table.sampled(
                    "Signals",
                    Stream.concat(Stream.of("time (ms)"), parts.keySet().stream())
                            .toList(),
                    times.length,
                    row -> Stream.concat(
                                    Stream.of(Text.number(1e3 * times[row], 6)),
                                    parts.values().stream().map(values -> Table.fixed(values[row], 5)))
                            .toList()));
            result.file("signals.csv", csv::toString).plot(() -> {
                parts.forEach((name, values) -> plot.curve(
                        name,
                        times,
                        values,
                        options.has("compare") && !name.endsWith(" exact") ? Plot.Style.DOTS : Plot.Style.LINE));
                return plot;
            });
            if (spectrum) {
                // Unless told otherwise, broaden until the signal has decayed to 5 % at its end.
                addSpectra(
                        result,
                        experiment,
                        simulation,
                        broadening.orElse(
                                1 / Math.max(1e-9, experiment.sequence().durationS())));
            }
            if (engine instanceof FloquetEngine floquet && experiment.system().dimension() <= MAX_QUASI_STATES) {
                addQuasiEnergies(
                        result,
                        floquet,
                        experiment,
                        options.orientation()
                                .orElse(simulation.powder().crystallite(0).orientation()));
            }
            result.plots(() -> SequencePlots.timeline(experiment.sequence()));
        });
    }

    /** What an experiment is, without any calculation: its spins and its timeline. */
    public static Result outline(Input input) {
        return input.run("Experiment", (experiment, result) -> {
            List<String> spins =
                    experiment.system().spins().stream().map(Spin::name).toList();
            List<String> irradiated = experiment.system().spins().stream()
                    .filter(spin -> experiment.sequence().channels().contains(spin.isotope()))
                    .map(Spin::name)
                    .toList();
            result.put(
                    "spins",
                    spins,
                    "irradiated",
                    irradiated,
                    "scans",
                    input.file().hasScan());
            result.note(spins.size() + (spins.size() == 1 ? " spin, " : " spins, ")
                    + (experiment.spinning().isStatic()
                            ? "static"
                            : "spinning at "
                                    + Text.frequency(experiment.spinning().rateHz()))
                    + ", under a sequence of "
                    + Text.duration(experiment.sequence().durationS()) + ".");
            result.plots(() -> SequencePlots.timeline(experiment.sequence()));
        });
    }

    private static void addSpectra(Result result, Experiment experiment, Simulation simulation, double broadeningHz) {
        List<Spectrum> spectra = Spectrum.of(experiment, simulation, broadeningHz);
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
                result.plot(() -> Plot.lines(title, new Plot.Axis(spectrum.isotope() + " shift", "ppm"), intensity)
                        .reversed()
                        .caption(caption)
                        .curve(values.detect(), ppm, values.re()));
            });
            result.plot(() -> Plot.lines(title + ", from the carrier", new Plot.Axis("Offset", "Hz"), intensity)
                    .reversed()
                    .caption(caption)
                    .curve(values.detect(), spectrum.offsetsHz(), values.re()));
            Engines.addColumns(csv, List.of(values), "");
            json.add(fields);
            int top = IntStream.range(0, values.size())
                    .boxed()
                    .max(Comparator.comparingDouble(k -> values.at(k).abs()))
                    .orElseThrow();
            result.note(title + ": highest at " + Text.frequency(spectrum.offsetsHz()[top]) + " from the carrier"
                    + spectrum.shiftsPpm()
                            .map(ppm -> " (" + Text.number(ppm[top]) + " ppm)")
                            .orElse("") + "; the window is ±" + Text.frequency(-spectrum.offsetsHz()[0]) + ".");
        }
        result.put("broadening_hz", broadeningHz, "spectra", json).file("spectrum.csv", csv::toString);
    }

    private static void addQuasiEnergies(
            Result result, FloquetEngine engine, Experiment experiment, EulerAngles angles) {
        QuasiEnergies energies = engine.quasiEnergies(experiment, new Crystallite(angles, 1));
        List<Double> orientation = List.of(angles.alphaDeg(), angles.betaDeg(), angles.gammaDeg());
        result.put(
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
        result.note("Quasi-energies at ("
                + orientation.stream().map(Text::number).collect(Collectors.joining(", ")) + "), to "
                + Text.number(energies.errorHz(), 2) + " Hz"
                + energies.modesHz().stream()
                        .map(Text::frequency)
                        .collect(Collectors.joining(" and ", energies.modesHz().isEmpty() ? "" : " and modulo ", ": "))
                + energies.valuesHz().stream().map(hz -> Table.fixed(hz, 1)).collect(Collectors.joining(", "))
                + " Hz.");
    }
}
