package org.spinframe.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.formats.text.Csv;
import org.spinframe.formats.text.Names;
import org.spinframe.frame.Frame;
import org.spinframe.frame.Trajectory;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.powder.Powder;
import org.spinframe.report.Json;
import org.spinframe.report.Plot;
import org.spinframe.report.Result;
import org.spinframe.report.Table;
import org.spinframe.sequence.internal.Timeline;
import org.spinframe.simulate.ZeroQuantumLine;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Spin;
import org.spinframe.spin.SpinSystem;

/** Presents the zero-quantum line of a pair, and its exchange rate. */
public final class ZeroQuantum {
    private static final Plot.Axis FREQUENCY = new Plot.Axis("Frequency", "Hz");

    /** An error from sampling is warned of above this share of its value. */
    private static final double SAMPLING_SHARE = 0.02;

    private ZeroQuantum() {}

    public static Result run(Input input, Options options, Progress progress) {
        List<String> pair = options.text("pair", Names::pair)
                .orElseThrow(() -> new InvalidInputException("no pair is named", "Give one, such as --pair CA,CO"));
        return input.run("Zero-quantum line", (experiment, result) -> {
            double[] grid = grid(experiment, pair, options);
            ZeroQuantumLine line = ZeroQuantumLine.between(
                    experiment,
                    pair.get(0),
                    pair.get(1),
                    grid[0],
                    grid[grid.length - 1],
                    options.tolerance(),
                    progress);
            addLines(result, experiment, line, grid);
            addRates(result, experiment, line, pair);
            addErrors(result, experiment, line, options.tolerance());
        });
    }

    /** By default past the shift difference, with two points in a line's width of 1/T. */
    private static double[] grid(Experiment experiment, List<String> pair, Options options) {
        SpinSystem system = experiment.system();
        double difference =
                Math.abs(system.offsetHz(system.indexOf(pair.get(0))) - system.offsetHz(system.indexOf(pair.get(1))));
        double reach = Math.max(20e3, 1e4 * Math.ceil(1.2 * difference / 1e4));
        double widths = reach * experiment.sequence().durationS();
        int eachSide = (int) Math.min(5000, 200 * Math.ceil(Math.max(1, widths / 100)));
        return options.frequencies(Input.units(experiment), reach, 1 + 2 * eachSide);
    }

    static double[] sampled(double[] grid, DoubleUnaryOperator function) {
        double[] values = new double[grid.length];
        Parallel.forEach(grid.length, k -> values[k] = function.applyAsDouble(grid[k]));
        return values;
    }

    private static void addLines(Result result, Experiment experiment, ZeroQuantumLine line, double[] grid) {
        double[] power = sampled(grid, line::powerAt);
        List<Complex> transform = Parallel.map(grid.length, k -> line.at(grid[k]));
        double[] re = transform.stream().mapToDouble(Complex::re).toArray();
        double[] im = transform.stream().mapToDouble(Complex::im).toArray();
        result.put("frequency_hz", grid, "line_s", power, "re", re, "im", im);
        result.table(Table.sampled(
                "Line",
                List.of("frequency (kHz)", "P (us)", "Re J0 (us)"),
                grid.length,
                k -> List.of(
                        Table.fixed(grid[k] / 1e3, 3), Table.fixed(1e6 * power[k], 3), Table.fixed(1e6 * re[k], 3))));
        result.file("zq-line.csv", () -> new Csv()
                .numbers("frequency_hz", grid)
                .numbers("re_s", re)
                .numbers("im_s", im)
                .numbers("line_s", power)
                .toString());
        result.plot(() -> Plot.lines("Zero-quantum line", FREQUENCY, new Plot.Axis("P", "s"))
                .curve("P", grid, power)
                .mark(-line.differenceHz(), "shift difference"));
        // The peak at zero would dwarf all that the rf adds.
        double least = Math.max(-grid[0], grid[grid.length - 1]) / 10;
        int side = grid[grid.length - 1] >= -grid[0] ? 1 : -1;
        int[] away = IntStream.range(0, grid.length)
                .filter(k -> side * grid[k] >= least)
                .toArray();
        if (away.length > 1 && isIrradiated(experiment, Isotope.PROTON)) {
            double[] part = Arrays.stream(away).mapToDouble(k -> grid[k]).toArray();
            result.plot(() -> beside(
                    part, Arrays.stream(away).mapToDouble(k -> power[k]).toArray(), protonPower(experiment, part)));
        }
        result.plot(() -> Plot.lines("Transform of the correlation with t = 0", FREQUENCY, new Plot.Axis("Re J₀", "s"))
                .caption("J₀ is a line only under rf that does not change, and its frequencies run opposite to P's.")
                .curve("Re J₀", grid, re));
    }

    private static boolean isIrradiated(Experiment experiment, Isotope isotope) {
        return new Timeline(experiment.sequence(), isotope).peak() > 0;
    }

    private static void addRates(Result result, Experiment experiment, ZeroQuantumLine line, List<String> pair) {
        result.put(
                "rate_per_s",
                line.ratePerS(),
                "correlated_rate_per_s",
                line.correlatedRate().value(),
                "difference_hz",
                line.differenceHz());
        result.note("Rate k_D of " + pair.get(0) + ".z − " + pair.get(1) + ".z at their difference of "
                + Text.frequency(Math.abs(line.differenceHz())) + ": " + withError(line.rate(), " 1/s") + ".");
        result.note("That takes the pair's orientation as independent of its neighbours'. With each crystallite's own"
                + " coupling it is " + withError(line.correlatedRate(), " 1/s") + ".");
        double transfer = line.correlatedRate().value() * experiment.sequence().durationS() / 2;
        result.note("A small transfer is the rate times T/2, here " + Text.number(transfer, 2)
                + (transfer > 0.05 ? ", which is not small: 'simulate' gives the true one." : "."));
        Isotope own = experiment.system().isotope(experiment.system().indexOf(pair.get(0)));
        if (isIrradiated(experiment, own) || own.levels() > 2) {
            result.warn("The rates hold for spins 1/2 without rf of their own, which " + pair.get(0) + " and "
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

    private static void addErrors(Result result, Experiment experiment, ZeroQuantumLine line, double tolerance) {
        Simulation correlation = line.correlation();
        Powder powder = correlation.powder();
        ZeroQuantumLine.Estimate height = line.height();
        result.put("estimated_error", correlation.estimatedError());
        result.put(
                "powder", Json.object("description", powder.toString(), "estimated_error", correlation.powderError()));
        result.put(
                "errors",
                Json.object(
                        "line_s", errors(height),
                        "rate_per_s", errors(line.rate()),
                        "correlated_rate_per_s", errors(line.correlatedRate())));
        result.note("The line's highest point is " + Text.number(1e6 * height.value()) + " us. Its error is within "
                + share(height.timeError(), height.value()) + " of that from sampling in time, and "
                + (height.powderError().isPresent()
                        ? share(height.powderError().getAsDouble(), height.value()) + " from the powder of "
                        : "it holds for just the ")
                + powder + ".");
        if (correlation.estimatedError() > tolerance) {
            result.warn("The correlation's estimated error of " + Text.number(correlation.estimatedError(), 2)
                    + " is above the tolerance, and finer steps did not lower it.");
        }
        if (height.timeError() > SAMPLING_SHARE * height.value()) {
            result.warn("Sampling in time leaves the line uncertain by " + share(height.timeError(), height.value())
                    + " of its height. A wider range of --from and --to samples it more finely.");
        }
        powderWarning(experiment, line).ifPresent(result::warn);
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

    /** |A₊|² + |A₋|² of the protons' rf. */
    static double[] protonPower(Experiment experiment, double[] grid) {
        String proton = experiment.system().spins().stream()
                .filter(spin -> spin.isotope().equals(Isotope.PROTON))
                .map(Spin::name)
                .findFirst()
                .orElseThrow();
        return Arrays.stream(SequencePlots.zPower(
                        Trajectory.of(experiment, proton, Frame.RF).spectrum(grid)))
                .map(half -> 2 * half)
                .toArray();
    }

    /** The line and the rf's spectrum, each scaled to its highest point. */
    private static Plot beside(double[] grid, double[] line, double[] rf) {
        return Plot.lines("Beside the proton rf's spectrum", FREQUENCY, Plot.Axis.plain("Share of the highest point"))
                .curve("zero-quantum line P", grid, scaled(line))
                .curve("rf: |A₊|² + |A₋|²", grid, scaled(rf));
    }

    static double[] scaled(double[] values) {
        double top = Arrays.stream(values).max().orElseThrow();
        return Arrays.stream(values).map(value -> top > 0 ? value / top : 0).toArray();
    }
}
