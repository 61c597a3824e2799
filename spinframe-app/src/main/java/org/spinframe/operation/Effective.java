package org.spinframe.operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.EffectiveTerm;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.effective.Trust;
import org.spinframe.floquet.Condition;
import org.spinframe.floquet.VanVleck;
import org.spinframe.formats.text.Csv;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;

/** Effective Hamiltonians by continuous or by standard Floquet theory, with how far to trust them. */
public final class Effective {
    /** The terms of each order whose sources go into the JSON; the CSV has all. */
    private static final int DETAILED = 200;

    private Effective() {}

    public static Result run(Input input, Options options, Progress progress) {
        int order = options.whole("order", 1, 3, 2);
        Frame frame = options.frame();
        OperatorBasis basis = options.choice("basis", "cartesian", "shift").equals("shift")
                ? OperatorBasis.SHIFT
                : OperatorBasis.CARTESIAN;
        String theory = options.choice("theory", "continuous", "floquet");
        Optional<Powder> single = options.orientation().map(Powder::single);
        int shown = options.whole("top", 1, 100_000, 8);
        return input.run("Effective Hamiltonian", (experiment, result) -> {
            Powder powder;
            EffectiveHamiltonian hamiltonian;
            Trust trust;
            result.put(
                    "theory",
                    theory,
                    "frame",
                    frame.label(),
                    "basis",
                    basis.name().toLowerCase(Locale.ROOT));
            if (theory.equals("continuous")) {
                ContinuousFloquet continuous = ContinuousFloquet.of(experiment, frame)
                        .toOrder(order)
                        .inBasis(basis)
                        .reporting(progress);
                powder = single.orElseGet(continuous::powder);
                hamiltonian = single.isPresent() ? continuous.at(powder.crystallite(0)) : continuous.rms(powder);
                trust = continuous.trust(powder);
            } else {
                VanVleck standard = VanVleck.of(experiment, frame, order, basis, progress);
                powder = single.orElseGet(standard::powder);
                hamiltonian = single.isPresent() ? standard.at(powder.crystallite(0)) : standard.rms(powder);
                trust = standard.trust(powder);
                flagNearResonances(result, standard);
            }
            String over = single.isPresent()
                    ? "one crystallite"
                    : "root mean squares over "
                            + (experiment.powder().isPresent() || powder.isSpiral() ? powder : "all orientations");
            result.put("average", over)
                    .note((theory.equals("continuous") ? "Continuous" : "Standard") + " Floquet theory in the "
                            + frame.label() + " frame; " + over + ".");
            addTerms(result, hamiltonian, basis, single.isPresent(), shown);
            addTrust(result, trust);
            if (experiment.rfProfile().parts().size() > 1) {
                result.warn("The rf profile is not used here: the terms are those of the nominal rf.");
            }
            result.plots(() -> SequencePlots.spectra(
                    experiment, frame, powder.crystallite(0).orientation()));
        });
    }

    private static void flagNearResonances(Result result, VanVleck standard) {
        List<Condition> near = standard.nearResonances();
        result.put(
                "near_resonances",
                near.stream().map(Conditions::json).toList(),
                "omitted_power",
                standard.omittedPower());
        near.stream()
                .limit(3)
                .forEach(condition -> result.warn("A near-resonant denominator: " + condition.source() + " ("
                        + condition.operator() + ", " + Text.frequency(condition.strengthHz()) + ") lies "
                        + Text.frequency(Math.abs(condition.detuningHz())) + " from " + Conditions.numbers(condition)
                        + ". Standard theory is unreliable there; the continuous one has no such denominators."));
    }

    private static void addTrust(Result result, Trust trust) {
        result.put(
                "propagator_error",
                trust.propagatorError(),
                "propagator_error_is_estimate",
                trust.estimated(),
                "propagator_error_crystallites",
                trust.crystallites());
        result.note("Propagator error: " + Text.number(trust.propagatorError(), 3)
                + (trust.estimated()
                        ? ", an estimate from the orders' norms, since the system is too large for an exact propagator"
                        : ", against the exact propagator"
                                + (trust.crystallites() > 1 ? " of " + trust.crystallites() + " crystallites" : ""))
                + " (0 is exact; 1.4 is unrelated).");
        if (!trust.describesSequence()) {
            result.warn(
                    "One Hamiltonian does not describe this sequence: the propagator error is "
                            + (trust.estimated() ? "estimated at " : "") + Text.number(trust.propagatorError(), 2)
                            + ". The terms show what is recoupled, but not the outcome; 'simulate --engine effective' uses windows for that.");
        }
    }

    /** In the shift basis a coefficient is complex, and {@code terms_hz} has its size. */
    private static void addTerms(
            Result result, EffectiveHamiltonian hamiltonian, OperatorBasis basis, boolean single, int shown) {
        boolean shift = basis == OperatorBasis.SHIFT;
        ToDoubleFunction<Complex> real = value -> shift ? value.abs() : value.re();
        List<Map<String, Object>> orders = new ArrayList<>();
        for (int order = 1; order <= hamiltonian.order(); order++) {
            List<EffectiveTerm> terms = hamiltonian.terms(order);
            Map<String, Double> values = new LinkedHashMap<>();
            terms.forEach(term -> values.put(term.label(), real.applyAsDouble(term.valueHz())));
            orders.add(Json.object(
                    "order",
                    order,
                    "norm_hz",
                    hamiltonian.normHz(order),
                    "terms_hz",
                    values,
                    "terms",
                    terms.stream()
                            .limit(Math.max(DETAILED, shown))
                            .map(Effective::json)
                            .toList()));
            List<List<String>> rows = terms.stream()
                    .limit(shown)
                    .map(term -> shift
                            ? List.of(
                                    term.label(),
                                    Table.fixed(term.sizeHz(), 3),
                                    single
                                            ? Table.fixed(
                                                    Math.toDegrees(
                                                            term.valueHz().argument()),
                                                    1)
                                            : "-",
                                    coherence(term),
                                    sources(term, real))
                            : List.of(term.label(), Table.fixed(term.valueHz().re(), 3), sources(term, real)))
                    .toList();
            result.table(new Table(
                    "Order " + order + ": norm " + Table.fixed(hamiltonian.normHz(order), 3) + " Hz, "
                            + (terms.size() > shown ? shown + " of " : "") + terms.size()
                            + (terms.size() == 1 ? " term" : " terms"),
                    shift
                            ? List.of("term", "size (Hz)", "phase (deg)", "coherence", "from")
                            : List.of("term", "value (Hz)", "from"),
                    rows));
        }
        result.put("orders", orders)
                .file("terms.csv", () -> csv(hamiltonian.strongest(Integer.MAX_VALUE)))
                .plot(() -> bars(hamiltonian, real));
    }

    private static Map<String, Object> json(EffectiveTerm term) {
        Map<String, Object> fields = Json.object(
                "label",
                term.label(),
                "re_hz",
                term.valueHz().re(),
                "im_hz",
                term.valueHz().im());
        if (!term.coherenceOrders().isEmpty()) {
            fields.put("coherence_orders", term.coherenceOrders());
        }
        fields.put(
                "sources",
                term.sources().stream()
                        .limit(20)
                        .map(source -> Json.object(
                                "source",
                                source.description(),
                                "re_hz",
                                source.valueHz().re(),
                                "im_hz",
                                source.valueHz().im()))
                        .toList());
        return fields;
    }

    private static String coherence(EffectiveTerm term) {
        return term.coherenceOrders().entrySet().stream()
                .map(entry -> entry.getKey() + (entry.getValue() > 0 ? " +" : " ") + entry.getValue())
                .collect(Collectors.joining(", "));
    }

    private static String sources(EffectiveTerm term, ToDoubleFunction<Complex> real) {
        List<EffectiveTerm.Source> sources = term.sources();
        if (sources.size() == 1) {
            return sources.get(0).description();
        }
        return sources.stream()
                        .limit(2)
                        .map(source -> source.description() + " ("
                                + Text.number(real.applyAsDouble(source.valueHz()), 3) + ")")
                        .collect(Collectors.joining("; "))
                + (sources.size() > 2 ? "; " + (sources.size() - 2) + " more" : "");
    }

    private static String csv(List<EffectiveTerm> terms) {
        return new Csv()
                .numbers(
                        "order",
                        terms.stream().mapToDouble(EffectiveTerm::order).toArray())
                .texts("term", terms.stream().map(EffectiveTerm::label).toList())
                .numbers(
                        "re_hz",
                        terms.stream().mapToDouble(term -> term.valueHz().re()).toArray())
                .numbers(
                        "im_hz",
                        terms.stream().mapToDouble(term -> term.valueHz().im()).toArray())
                .texts("coherence", terms.stream().map(Effective::coherence).toList())
                .texts(
                        "sources",
                        terms.stream()
                                .map(term -> term.sources().stream()
                                        .map(EffectiveTerm.Source::description)
                                        .collect(Collectors.joining("; ")))
                                .toList())
                .toString();
    }

    private static Plot bars(EffectiveHamiltonian hamiltonian, ToDoubleFunction<Complex> real) {
        List<EffectiveTerm> terms = IntStream.rangeClosed(1, hamiltonian.order())
                .boxed()
                .flatMap(order -> hamiltonian.terms(order).stream().limit(18 / hamiltonian.order()))
                .toList();
        Plot plot = Plot.bars(
                "Strongest terms of each order",
                new Plot.Axis("Coefficient", "Hz"),
                terms.stream().map(EffectiveTerm::label).toList());
        for (int order :
                terms.stream().mapToInt(EffectiveTerm::order).distinct().toArray()) {
            int[] own = IntStream.range(0, terms.size())
                    .filter(index -> terms.get(index).order() == order)
                    .toArray();
            plot.curve(
                    "order " + order,
                    Arrays.stream(own).asDoubleStream().toArray(),
                    Arrays.stream(own)
                            .mapToDouble(
                                    index -> real.applyAsDouble(terms.get(index).valueHz()))
                            .toArray());
        }
        return plot;
    }
}
