package org.spinframe.operation.effective;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.spinframe.Text;
import org.spinframe.effective.EffectiveHamiltonian;
import org.spinframe.effective.EffectiveTerm;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.formats.text.Csv;
import org.spinframe.numeric.Complex;
import org.spinframe.report.Json;
import org.spinframe.report.Report;
import org.spinframe.report.Table;

/** The terms of an effective Hamiltonian as fields, a table for each order, and a file. */
final class TermReport {
    /** The terms of each order whose sources go into the JSON; the CSV has all. */
    private static final int DETAILED = 200;

    private TermReport() {}

    /** In the shift basis a coefficient is complex, and {@code terms_hz} has its size. */
    static void addTo(Report report, EffectiveHamiltonian hamiltonian, OperatorBasis basis, boolean single, int shown) {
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
                            .map(TermReport::json)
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
            report.table(new Table(
                    "Order " + order + ": norm " + Table.fixed(hamiltonian.normHz(order), 3) + " Hz, "
                            + (terms.size() > shown ? shown + " of " : "") + terms.size()
                            + (terms.size() == 1 ? " term" : " terms"),
                    shift
                            ? List.of("term", "size (Hz)", "phase (deg)", "coherence", "from")
                            : List.of("term", "value (Hz)", "from"),
                    rows));
        }
        report.put("orders", orders)
                .file("terms.csv", () -> csv(hamiltonian.strongest(Integer.MAX_VALUE)))
                .plot(() -> EffectivePlots.bars(hamiltonian, real));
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
                .texts("coherence", terms.stream().map(TermReport::coherence).toList())
                .texts(
                        "sources",
                        terms.stream()
                                .map(term -> term.sources().stream()
                                        .map(EffectiveTerm.Source::description)
                                        .collect(Collectors.joining("; ")))
                                .toList())
                .toString();
    }
}
