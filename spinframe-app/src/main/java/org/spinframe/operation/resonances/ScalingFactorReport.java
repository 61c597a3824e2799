package org.spinframe.operation.resonances;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.spinframe.floquet.ScalingFactor;
import org.spinframe.floquet.Symmetry;
import org.spinframe.formats.text.Csv;
import org.spinframe.report.Json;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.spin.Isotope;

/** A sequence's symmetries and scaling factors as sentences, fields, a table and a file. */
final class ScalingFactorReport {
    /** The table leaves out smaller factors, which would show as zero or nearly so. */
    private static final double LEAST_SHOWN = 1e-4;

    private static final int MAX_ROWS = 14;

    private ScalingFactorReport() {}

    static void addTo(Report report, ResonancesResult result) {
        Map<Isotope, Symmetry> symmetries = result.symmetries();
        result.shiftScaling()
                .forEach((channel, shift) -> report.note(channel + ": "
                        + (symmetries.containsKey(channel)
                                ? "the symmetry is " + symmetries.get(channel) + ", and "
                                : "")
                        + "isotropic shifts are scaled by " + Table.fixed(shift, 4)
                        + "."));
        report.put(
                "scaling_factors",
                result.factors().stream()
                        .map(factor -> json(factor, symmetries))
                        .toList(),
                "symmetries",
                symmetries,
                "shift_scaling",
                result.shiftScaling());
        report.table(table(result.factors())).file("scaling-factors.csv", () -> csv(result.factors()));
    }

    private static Map<String, Object> json(ScalingFactor factor, Map<Isotope, Symmetry> symmetries) {
        Map<String, Object> fields = Json.object(
                "isotope",
                factor.isotope(),
                "l",
                factor.l(),
                "m",
                factor.m(),
                "lambda",
                factor.lambda(),
                "mu",
                factor.mu(),
                "magnitude",
                factor.value().abs(),
                "phase_deg",
                factor.value().abs() < 1e-9
                        ? 0.0
                        : Math.toDegrees(factor.value().argument()));
        Optional.ofNullable(symmetries.get(factor.isotope()))
                .ifPresent(
                        symmetry -> fields.put("allowed", symmetry.allows(factor.m(), factor.lambda(), factor.mu())));
        return fields;
    }

    private static Table table(List<ScalingFactor> factors) {
        List<ScalingFactor> shown = factors.stream()
                .filter(factor -> factor.value().abs() > LEAST_SHOWN
                        && !(factor.l() == 0 && factor.lambda() == 2)
                        && (factor.m() > 0 || (factor.m() == 0 && factor.mu() >= 0)))
                .sorted(Comparator.comparingDouble(
                        factor -> -(float) factor.value().abs()))
                .limit(MAX_ROWS)
                .toList();
        return new Table(
                "First-order scaling factors, from the rf alone; (−m, −μ) has the same size",
                List.of("channel", "l", "m", "λ", "μ", "|κ|", "phase (deg)", "scales"),
                shown.stream()
                        .map(factor -> List.of(
                                factor.isotope().name(),
                                "" + factor.l(),
                                "" + factor.m(),
                                "" + factor.lambda(),
                                "" + factor.mu(),
                                Table.fixed(factor.value().abs(), 4),
                                Table.fixed(Math.toDegrees(factor.value().argument()), 1),
                                factor.lambda() == 2
                                        ? "homonuclear dipolar, quadrupolar"
                                        : factor.l() == 2 ? "CSA, heteronuclear dipolar" : "shift, heteronuclear J"))
                        .toList());
    }

    private static String csv(List<ScalingFactor> factors) {
        Csv csv = new Csv()
                .texts(
                        "isotope",
                        factors.stream().map(factor -> factor.isotope().name()).toList());
        Map<String, ToDoubleFunction<ScalingFactor>> columns = new LinkedHashMap<>();
        columns.put("l", ScalingFactor::l);
        columns.put("m", ScalingFactor::m);
        columns.put("lambda", ScalingFactor::lambda);
        columns.put("mu", ScalingFactor::mu);
        columns.put("magnitude", factor -> factor.value().abs());
        columns.put("phase_deg", factor -> Math.toDegrees(factor.value().argument()));
        columns.forEach((name, value) ->
                csv.numbers(name, factors.stream().mapToDouble(value).toArray()));
        return csv.toString();
    }
}
