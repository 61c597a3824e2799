package org.spinframe.operation.common;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spinframe.experiment.Signal;
import org.spinframe.formats.text.Csv;
import org.spinframe.report.Report;

/**
 * The signals S₀ of an experiment's reference, and the dephasing 1 − S/S₀, as fields, columns and curves.
 *
 * @param reference S₀ for each detected operator
 * @param dephasing 1 − S/S₀ for each
 */
public record ReferenceReport(List<Signal> reference, List<Signal> dephasing) {
    public static ReferenceReport of(List<Signal> signals, List<Signal> reference) {
        return new ReferenceReport(
                reference,
                IntStream.range(0, signals.size())
                        .mapToObj(i -> signals.get(i).dephasing(reference.get(i)))
                        .toList());
    }

    public void addTo(Report report) {
        report.put("reference_signals", SignalReport.json(reference), "dephasing", SignalReport.json(dephasing));
        dephasing.stream()
                .filter(signal -> Arrays.stream(signal.re()).anyMatch(Double::isNaN))
                .forEach(signal -> report.warn("The reference of " + signal.detect()
                        + " is zero at some points, so its dephasing has no value there."));
    }

    public void addColumns(Csv csv) {
        SignalReport.addColumns(csv, reference, " reference");
        dephasingParts().forEach(csv::numbers);
    }

    /** The real part of each reference, by name. */
    public Map<String, double[]> referenceParts() {
        return named(reference, " reference");
    }

    /** Each dephasing, by name. */
    public Map<String, double[]> dephasingParts() {
        return named(dephasing, " dephasing");
    }

    private static Map<String, double[]> named(List<Signal> signals, String suffix) {
        Map<String, double[]> parts = new LinkedHashMap<>();
        signals.forEach(signal -> parts.put(signal.detect() + suffix, signal.re()));
        return parts;
    }
}
