package org.spinframe.operation.zeroquantum;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.formats.text.Csv;
import org.spinframe.numeric.Complex;
import org.spinframe.operation.common.NominalRf;
import org.spinframe.powder.Powder;
import org.spinframe.report.Json;
import org.spinframe.report.Report;
import org.spinframe.report.Table;
import org.spinframe.simulate.ZeroQuantumLine;

/**
 * A zero-quantum line and its rates as fields, sentences, a table and a file, with their errors.
 *
 * @param request what was asked for
 * @param result what came of it
 */
record ZeroQuantumReport(ZeroQuantumRequest request, ZeroQuantumResult result) {
    /** An error from sampling is warned of above this share of its value. */
    private static final double SAMPLING_SHARE = 0.02;

    void addTo(Report report) {
        addLine(report);
        addRates(report, request.experiment(), result.line(), request.pair());
        addErrors(report, request.experiment(), result.line(), request.tolerance());
        NominalRf.warnOfProbe(report, request.experiment());
        report.plots(() -> ZeroQuantumPlots.of(request.experiment(), result));
    }

    private void addLine(Report report) {
        double[] grid = result.frequenciesHz();
        double[] power = result.powerS();
        double[] re = result.transform().stream().mapToDouble(Complex::re).toArray();
        double[] im = result.transform().stream().mapToDouble(Complex::im).toArray();
        report.put("frequency_hz", grid, "line_s", power, "re", re, "im", im);
        report.table(Table.sampled(
                "Line",
                List.of("frequency (kHz)", "P (us)", "Re J0 (us)"),
                grid.length,
                k -> List.of(
                        Table.fixed(grid[k] / 1e3, 3), Table.fixed(1e6 * power[k], 3), Table.fixed(1e6 * re[k], 3))));
        report.file("zq-line.csv", () -> new Csv()
                .numbers("frequency_hz", grid)
                .numbers("re_s", re)
                .numbers("im_s", im)
                .numbers("line_s", power)
                .toString());
    }

    private static void addRates(Report report, Experiment experiment, ZeroQuantumLine line, List<String> pair) {
        report.put(
                "rate_per_s",
                line.ratePerS(),
                "correlated_rate_per_s",
                line.correlatedRate().value(),
                "difference_hz",
                line.differenceHz());
        report.note("Rate k_D of " + pair.get(0) + ".z − " + pair.get(1) + ".z at their difference of "
                + Text.frequency(Math.abs(line.differenceHz())) + ": " + withError(line.rate(), " 1/s") + ".");
        report.note("That takes the pair's orientation as independent of its neighbours'. With each crystallite's own"
                + " coupling it is " + withError(line.correlatedRate(), " 1/s") + ".");
        double transfer = line.smallTransfer(experiment.sequence().durationS());
        report.note("A small transfer is the rate times T/2, here " + Text.number(transfer, 2)
                + (transfer > 0.05 ? ", which is not small: 'simulate' gives the true one." : "."));
        if (!ZeroQuantumLine.ratesHoldFor(experiment, pair.get(0))) {
            report.warn("The rates hold for spins 1/2 without rf of their own, which " + pair.get(0) + " and "
                    + pair.get(1) + " are not. Simulate the transfer instead.");
        }
    }

    private static String withError(ZeroQuantumLine.Estimate estimate, String unit) {
        double error = estimate.timeError() + estimate.powderError().orElse(0);
        return Text.number(estimate.value()) + " ± " + Text.number(error, 2) + unit;
    }

    private static Map<String, Object> errors(ZeroQuantumLine.Estimate estimate) {
        return Json.object("time", estimate.timeError(), "powder", estimate.powderError());
    }

    private static String share(double error, double value) {
        return Text.number(value > 0 ? 100 * error / value : 0, 2) + " %";
    }

    private static void addErrors(Report report, Experiment experiment, ZeroQuantumLine line, double tolerance) {
        Simulation correlation = line.correlation();
        Powder powder = correlation.powder();
        ZeroQuantumLine.Estimate height = line.height();
        report.put("estimated_error", correlation.estimatedError());
        report.put(
                "powder", Json.object("description", powder.toString(), "estimated_error", correlation.powderError()));
        report.put(
                "errors",
                Json.object(
                        "line_s", errors(height),
                        "rate_per_s", errors(line.rate()),
                        "correlated_rate_per_s", errors(line.correlatedRate())));
        report.note("The line's highest point is " + Text.number(1e6 * height.value()) + " us. Its error is within "
                + share(height.timeError(), height.value()) + " of that from sampling in time, and "
                + (height.powderError().isPresent()
                        ? share(height.powderError().getAsDouble(), height.value()) + " from the powder of "
                        : "it holds for just the ")
                + powder + ".");
        if (correlation.estimatedError() > tolerance) {
            report.warn("The correlation's estimated error of " + Text.number(correlation.estimatedError(), 2)
                    + " is above the tolerance, and finer steps did not lower it.");
        }
        if (height.timeError() > SAMPLING_SHARE * height.value()) {
            report.warn("Sampling in time leaves the line uncertain by " + share(height.timeError(), height.value())
                    + " of its height. A wider range of --from and --to samples it more finely.");
        }
        powderWarning(experiment, line).ifPresent(report::warn);
    }

    private static Optional<String> powderWarning(Experiment experiment, ZeroQuantumLine line) {
        ZeroQuantumLine.Estimate height = line.height();
        int orientations = line.correlation().powder().orientations();
        if (height.powderError().isEmpty() && orientations > 1) {
            return Optional.of(
                    "The powder is not converged: " + orientations
                            + " orientations are too few for an average over all of them. Leave 'powder' out of the file to have one chosen.");
        }
        return line.orientationsNeeded().stream()
                .mapToObj(needed -> "The powder may not be converged: the line may be off by "
                        + share(height.powderError().orElseThrow(), height.value())
                        + " of its highest point, and the rate by "
                        + share(line.rate().powderError().orElseThrow(), line.ratePerS()) + ". "
                        + (experiment.powder().isPresent() ? "Replace the file's powder by" : "Add")
                        + " 'powder: {orientations: " + needed + "}' for 2 % and 10 %.")
                .findFirst();
    }
}
