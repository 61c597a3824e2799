package org.spinframe.operation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Signal;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.formats.text.Csv;
import org.spinframe.powder.Powder;
import org.spinframe.report.Json;
import org.spinframe.report.Result;
import org.spinframe.simulate.ExactEngine;

/** Makes the engine that options ask for, and reports how far its results can be trusted. */
public final class Engines {
    /** The options that decide an engine's numbers. */
    static final List<String> OPTIONS = List.of("engine", "tolerance", "order", "window", "frame");

    /** A powder counts as converged within this share of the largest signal, or within {@link #POWDER_FLOOR}. */
    private static final double POWDER_SHARE = 0.02;

    private static final double POWDER_FLOOR = 2e-3;

    private Engines() {}

    static String name(Options options) {
        return options.choice("engine", "exact", "effective", "floquet");
    }

    public static Engine of(Options options) {
        double tolerance = options.tolerance();
        if (name(options).equals("effective")) {
            EffectiveEngine engine = new EffectiveEngine(tolerance)
                    .toOrder(options.whole("order", 1, 3, 3))
                    .inFrame(options.frame());
            // A window in rotor periods follows the spinning rate, which a scan may vary.
            return (experiment, progress) -> options.quantity(
                            "window",
                            window -> engine.withWindowS(Input.units(experiment).seconds(window)))
                    .orElse(engine)
                    .simulate(experiment, progress);
        }
        Stream.of("order", "window", "frame").filter(options::has).findFirst().ifPresent(option -> {
            throw new InvalidInputException("only the effective engine takes this option", "Add --engine effective")
                    .at("--" + option, 0);
        });
        return name(options).equals("exact") ? new ExactEngine(tolerance) : new FloquetEngine(tolerance);
    }

    /** Adds the signals and their errors, as fields, sentences and warnings. */
    static void report(
            Result result,
            Options options,
            List<Signal> signals,
            Powder powder,
            double error,
            OptionalDouble powderError) {
        report(result, options, signals, powder, error, powderError, OptionalDouble.empty());
    }

    /** The same, where it is known how much of the powder's error comes from too few γ angles. */
    static void report(
            Result result,
            Options options,
            List<Signal> signals,
            Powder powder,
            double error,
            OptionalDouble powderError,
            OptionalDouble gammaError) {
        result.put(
                "signals",
                json(signals),
                "engine",
                name(options),
                "tolerance",
                options.tolerance(),
                "estimated_error",
                error);
        result.put(
                "powder",
                Json.object(
                        "description",
                        powder.toString(),
                        "orientations",
                        powder.orientations(),
                        "gamma_angles",
                        powder.gammaAngles(),
                        "estimated_error",
                        powderError));
        result.note((options.has("window")
                        ? "Largest distance from the exact engine: " + Text.number(error, 2)
                        : "Estimated error: " + Text.number(error, 2) + " (tolerance "
                                + Text.number(options.tolerance()) + ")")
                + ".");
        result.note("Powder: " + powder
                + (powderError.isPresent()
                        ? ", within about " + Text.number(powderError.getAsDouble(), 2) + " of converged."
                        : "."));
        if (error > options.tolerance()) {
            result.warn(
                    options.has("window")
                            ? "This order and window miss the exact signals by " + Text.number(error, 2)
                                    + ". Leave --window out to have it chosen."
                            : "The estimated error of " + Text.number(error, 2)
                                    + " is above the tolerance, and finer steps did not lower it.");
        }
        double peak = signals.stream()
                .flatMapToDouble(signal -> IntStream.range(0, signal.size())
                        .mapToDouble(i -> signal.at(i).abs()))
                .max()
                .orElse(0);
        if (powderError.orElse(0) > Math.max(POWDER_FLOOR, POWDER_SHARE * peak)) {
            result.warn("The powder is not converged: its signals may be off by about "
                    + Text.number(powderError.getAsDouble(), 2) + ". "
                    + remedy(powder, powderError.getAsDouble(), gammaError));
        } else if (powderError.isEmpty() && powder.orientations() > 1) {
            result.warn("The powder is not converged: " + powder.orientations()
                    + " orientations are too few for an average over all of them.");
        }
    }

    private static String remedy(Powder powder, double error, OptionalDouble gammaError) {
        if (gammaError.orElse(0) > error / 4) {
            return "γ is undersampled: " + (powder.gammaAngles() == 1 ? "add" : "raise")
                    + " gamma_angles under 'powder'.";
        }
        String gamma = powder.isSpiral() || gammaError.isEmpty() ? ", and under spinning more gamma_angles" : "";
        return "Give 'powder' more orientations" + (powder.isSpiral() ? "" : " over the whole sphere") + gamma + ".";
    }

    static List<Map<String, Object>> json(List<Signal> signals) {
        return signals.stream()
                .map(signal -> Json.object("detect", signal.detect(), "re", signal.re(), "im", signal.im()))
                .toList();
    }

    static Csv addColumns(Csv csv, List<Signal> signals, String suffix) {
        signals.forEach(signal -> csv.numbers(signal.detect() + suffix + " re", signal.re())
                .numbers(signal.detect() + suffix + " im", signal.im()));
        return csv;
    }

    /** The real part of each signal, and the imaginary one where it shows, by name. */
    static Map<String, double[]> parts(List<Signal> signals) {
        Map<String, double[]> parts = new LinkedHashMap<>();
        for (Signal signal : signals) {
            boolean complex = Arrays.stream(signal.im()).anyMatch(value -> Math.abs(value) > 1e-9);
            parts.put(signal.detect() + (complex ? " re" : ""), signal.re());
            if (complex) {
                parts.put(signal.detect() + " im", signal.im());
            }
        }
        return parts;
    }
}
