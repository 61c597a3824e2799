package org.spinframe.operation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.floquet.Condition;
import org.spinframe.floquet.Resonances;
import org.spinframe.formats.text.Csv;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Grids;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;

/** A sequence's cycle, effective fields, resonance conditions and scaling factors. */
public final class Conditions {
    /** Factors and coefficients below this are the quadrature's rounding, or too small to matter. */
    static final double FAINT = 1e-4;

    static final int ROWS = 14;

    private Conditions() {}

    public static Result run(Input input, Options options, Progress progress) {
        return input.run("Resonances", (experiment, result) -> {
            Factors.add(result, experiment);
            Resonances resonances = Resonances.of(experiment, options.frame(), progress);
            result.put(
                    "frame",
                    options.frame().label(),
                    "periodic",
                    resonances.isPeriodic(),
                    "cycle_time_s",
                    resonances.cycleTimeS());
            result.note(resonances.cycleTimeS().stream()
                    .mapToObj(seconds -> (resonances.isPeriodic()
                                    ? "Cycle time: "
                                    : "The rf does not repeat, so all of it counts as one cycle: ")
                            + Text.duration(seconds) + " (" + Text.frequency(1 / seconds) + ").")
                    .findFirst()
                    .orElse("The rf is constant, so there is no cycle."));
            addFields(result, resonances, options.frame());
            addConditions(result, resonances);
            addCoefficients(result, resonances.coefficients(FAINT));
            if (!experiment.spinning().isStatic()) {
                result.plot(() -> strengths(resonances, experiment));
            }
            result.plots(() -> SequencePlots.timeline(experiment.sequence()));
        });
    }

    private static void addFields(Result result, Resonances resonances, Frame frame) {
        List<Resonances.EffectiveField> fields = resonances.effectiveFields();
        result.put(
                "effective_fields",
                fields.stream()
                        .map(field -> Json.object(
                                "spin",
                                field.spin(),
                                "field_hz",
                                field.sizeHz(),
                                "axis",
                                List.of(
                                        field.axis().x(),
                                        field.axis().y(),
                                        field.axis().z())))
                        .toList());
        result.table(Table.sampled(
                "Effective fields in the " + frame.label() + " frame",
                List.of("spin", "field (Hz)", "x", "y", "z"),
                fields.size(),
                index -> {
                    Resonances.EffectiveField field = fields.get(index);
                    return List.of(
                            field.spin(),
                            Table.fixed(field.sizeHz(), 2),
                            Table.fixed(field.axis().x(), 3),
                            Table.fixed(field.axis().y(), 3),
                            Table.fixed(field.axis().z(), 3));
                }));
    }

    static Map<String, Object> json(Condition condition) {
        return Json.object(
                "order",
                condition.order(),
                "n",
                condition.n(),
                "k",
                condition.k(),
                "l",
                condition.ell(),
                "detuning_hz",
                condition.detuningHz(),
                "width_hz",
                condition.widthHz(),
                "met",
                condition.isMet(),
                "strength_hz",
                condition.strengthHz(),
                "operator",
                condition.operator(),
                "source",
                condition.source());
    }

    static String numbers(Condition condition) {
        return "n = " + condition.n() + ", k = " + condition.k()
                + condition.ell().entrySet().stream()
                        .map(entry -> ", ℓ(" + entry.getKey() + ") = " + entry.getValue())
                        .collect(Collectors.joining());
    }

    private static void addConditions(Result result, Resonances resonances) {
        List<Condition> conditions = resonances.conditions();
        result.put(
                "conditions",
                conditions.stream().map(Conditions::json).toList(),
                "conditions_order",
                resonances.order());
        List<Condition> shown = conditions.stream()
                .sorted(Comparator.comparingDouble(condition -> -(float) condition.strengthHz()))
                .limit(ROWS)
                .toList();
        String width = conditions.isEmpty()
                ? ""
                : "; each is " + Text.frequency(conditions.get(0).widthHz()) + " wide";
        result.table(new Table(
                "Conditions nν_r + kν_m + Σ ℓν_eff = 0 up to order " + resonances.order() + ": " + shown.size() + " of "
                        + conditions.size() + " met or nearly met" + width,
                List.of("condition", "order", "detuning (Hz)", "strength (Hz)", "recouples", "from"),
                shown.stream()
                        .map(each -> List.of(
                                numbers(each),
                                "" + each.order(),
                                Table.fixed(each.detuningHz(), 1),
                                Table.fixed(each.strengthHz(), 1),
                                each.operator(),
                                each.source()))
                        .toList()));
        result.file("conditions.csv", () -> new Csv()
                .texts("condition", conditions.stream().map(Conditions::numbers).toList())
                .numbers(
                        "order",
                        conditions.stream().mapToDouble(Condition::order).toArray())
                .numbers(
                        "detuning_hz",
                        conditions.stream().mapToDouble(Condition::detuningHz).toArray())
                .numbers(
                        "width_hz",
                        conditions.stream().mapToDouble(Condition::widthHz).toArray())
                .numbers(
                        "strength_hz",
                        conditions.stream().mapToDouble(Condition::strengthHz).toArray())
                .texts("operator", conditions.stream().map(Condition::operator).toList())
                .texts("source", conditions.stream().map(Condition::source).toList())
                .toString());
    }

    private static void addCoefficients(Result result, List<Resonances.Coefficient> all) {
        result.put(
                "fourier_coefficients",
                all.stream()
                        .map(each -> Json.object(
                                "spin",
                                each.spin(),
                                "k",
                                each.k(),
                                "l",
                                each.ell(),
                                "frequency_hz",
                                each.frequencyHz(),
                                "magnitude",
                                each.magnitude(),
                                "re",
                                each.row().stream().map(Complex::re).toList(),
                                "im",
                                each.row().stream().map(Complex::im).toList()))
                        .toList());
        List<Resonances.Coefficient> rising = all.stream()
                .filter(each -> each.frequencyHz() >= 0 && each.magnitude() > 0.005)
                .toList();
        result.table(new Table(
                "Largest Fourier coefficients of Iz's trajectory",
                List.of("spin", "k", "ℓ", "frequency (Hz)", "magnitude"),
                rising.stream()
                        .sorted(Comparator.comparingDouble(each -> -(float) each.magnitude()))
                        .limit(8)
                        .map(each -> List.of(
                                each.spin(),
                                "" + each.k(),
                                "" + each.ell(),
                                Table.fixed(each.frequencyHz(), 1),
                                Table.fixed(each.magnitude(), 4)))
                        .toList()));
        result.plot(() -> {
            Plot plot = Plot.lines(
                    "Fourier coefficients of Iz's trajectory",
                    new Plot.Axis("Frequency", "Hz"),
                    Plot.Axis.plain("Magnitude"));
            rising.stream()
                    .collect(Collectors.groupingBy(
                            Resonances.Coefficient::spin, LinkedHashMap::new, Collectors.toList()))
                    .entrySet()
                    .stream()
                    .limit(6)
                    .forEach(spin -> plot.curve(
                            spin.getKey(),
                            spin.getValue().stream()
                                    .mapToDouble(Resonances.Coefficient::frequencyHz)
                                    .toArray(),
                            spin.getValue().stream()
                                    .mapToDouble(Resonances.Coefficient::magnitude)
                                    .toArray(),
                            Plot.Style.STICKS));
            return plot;
        });
    }

    private static Plot strengths(Resonances resonances, Experiment experiment) {
        double rate = experiment.spinning().rateHz();
        double[] rates = Grids.even(
                0.4 * rate,
                1.6 * rate,
                1
                        + 2
                                * (int) Math.min(
                                        3000,
                                        Math.max(
                                                300,
                                                4 * rate * experiment.sequence().durationS())));
        Plot plot = Plot.lines(
                        "Recoupling against the spinning rate",
                        new Plot.Axis("Spinning rate", "Hz"),
                        new Plot.Axis("First-order norm", "Hz"))
                .caption("The rf stays as it is. Each curve is a root mean square over the powder.")
                .mark(rate, "this experiment");
        resonances.strengthsHz(rates).entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        entry -> -Arrays.stream(entry.getValue()).max().orElse(0)))
                .limit(6)
                .forEach(entry -> plot.curve(entry.getKey(), rates, entry.getValue()));
        return plot;
    }
}
