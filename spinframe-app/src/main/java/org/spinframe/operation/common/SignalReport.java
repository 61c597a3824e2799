package org.spinframe.operation.common;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.text.Csv;
import org.spinframe.powder.Powder;
import org.spinframe.report.Json;
import org.spinframe.report.Report;

/**
 * An engine's signals as fields, columns and curves, with how far they can be trusted.
 *
 * @param engine what computed them
 * @param signals the signals
 * @param powder what they were averaged over
 * @param error the estimated error from steps, windows or truncation
 * @param powderError the estimated distance from a converged powder, if it is known
 * @param gammaError how much of that comes from too few γ angles, if it is known
 */
public record SignalReport(
        EngineRequest engine,
        List<Signal> signals,
        Powder powder,
        double error,
        OptionalDouble powderError,
        OptionalDouble gammaError) {
    /** A powder counts as converged within this share of the largest signal, or within {@link #POWDER_FLOOR}. */
    private static final double POWDER_SHARE = 0.02;

    private static final double POWDER_FLOOR = 2e-3;

    /** Adds the signals and their errors, as fields, sentences and warnings. */
    public void addTo(Report report) {
        report.put(
                "signals",
                json(signals),
                "engine",
                engine.name(),
                "tolerance",
                engine.tolerance(),
                "estimated_error",
                error);
        report.put(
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
        report.note((engine.window().isPresent()
                        ? "Largest distance from the exact engine: " + Text.number(error, 2)
                        : "Estimated error: " + Text.number(error, 2) + " (tolerance " + Text.number(engine.tolerance())
                                + ")")
                + ".");
        report.note("Powder: " + powder
                + (powderError.isPresent()
                        ? ", within about " + Text.number(powderError.getAsDouble(), 2) + " of converged."
                        : "."));
        if (error > engine.tolerance()) {
            report.warn(
                    engine.window().isPresent()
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
            report.warn("The powder is not converged: its signals may be off by about "
                    + Text.number(powderError.getAsDouble(), 2) + ". "
                    + remedy(powder, powderError.getAsDouble(), gammaError));
        } else if (powderError.isEmpty() && powder.orientations() > 1) {
            report.warn("The powder is not converged: " + powder.orientations()
                    + " orientations are too few for an average over all of them.");
        }
    }

    private static String remedy(Powder powder, double error, OptionalDouble gammaError) {
        if (gammaError.orElse(0) > error / 4) {
            return "γ is undersampled: " + (powder.gammaAngles() == 1 ? "add" : "raise")
                    + " gamma_angles under 'powder'.";
        }
        String gamma = powder.isSpiral() || gammaError.orElse(0) == 0 ? ", and under spinning more gamma_angles" : "";
        return "Give 'powder' more orientations" + (powder.isSpiral() ? "" : " over the whole sphere") + gamma + ".";
    }

    /** The signals as JSON. */
    public static List<Map<String, Object>> json(List<Signal> signals) {
        return signals.stream()
                .map(signal -> Json.object("detect", signal.detect(), "re", signal.re(), "im", signal.im()))
                .toList();
    }

    /** Adds each signal's two parts to a table, with a suffix to their names. */
    public static Csv addColumns(Csv csv, List<Signal> signals, String suffix) {
        signals.forEach(signal -> csv.numbers(signal.detect() + suffix + " re", signal.re())
                .numbers(signal.detect() + suffix + " im", signal.im()));
        return csv;
    }

    /** The real part of each signal, and the imaginary one where it shows, by name. */
    public static Map<String, double[]> parts(List<Signal> signals) {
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
