package org.spinframe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.formats.Source;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.simulate.Processing2D;
import org.spinframe.simulate.Scan;
import org.spinframe.simulate.ScanResult;
import org.spinframe.simulate.Spectrum;
import org.spinframe.simulate.Spectrum2D;
import org.spinframe.spin.Isotope;

/** The examples in stages show what their first lines promise, and agree with the closed forms for ideal sequences. */
class StageExamplesTest {
    private static final ExactEngine ENGINE = new ExactEngine(1e-3);

    /** Glycine's CA-N coupling, from its bond of 1.4841 Å. */
    private static final double CARBON_NITROGEN_HZ = 3063.5 / Math.pow(1.4841, 3);

    private static ExperimentFile open(String name) {
        return ExperimentFile.open(Source.of(Path.of("../examples", name + ".yaml")));
    }

    private static ScanResult scan(ExperimentFile file) {
        ScanResult result = Scan.run(file.scan(), ENGINE, Progress.NONE);
        assertThat(file.warnings()).isEmpty();
        assertConverged(result.signals().get(0), result.powderError());
        return result;
    }

    /** Below the error at which the commands warn. */
    private static void assertConverged(Signal signal, OptionalDouble powderError) {
        double largest = IntStream.range(0, signal.size())
                .mapToDouble(i -> signal.at(i).abs())
                .max()
                .orElseThrow();
        assertThat(powderError.orElseThrow()).isLessThan(Math.max(0.002, 0.02 * largest));
    }

    private static int highest(double[] values) {
        return IntStream.range(0, values.length)
                .reduce((a, b) -> values[a] >= values[b] ? a : b)
                .orElseThrow();
    }

    /** The powder average of a function of REDOR's phase, 2√2 b t sin 2β sin γ. */
    private static double redorMean(double durationS, DoubleUnaryOperator function) {
        int steps = 200;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            double beta = Math.acos((i + 0.5) / steps);
            for (int k = 0; k < steps; k++) {
                double shape = Math.sin(2 * beta) * Math.sin(Math.PI * (k + 0.5) / steps);
                sum += function.applyAsDouble(2 * Math.sqrt(2) * CARBON_NITROGEN_HZ * durationS * shape);
            }
        }
        return sum / (steps * steps);
    }

    /** A γ-encoded sequence passes at most 73 % through the filter. */
    @Test
    void theFilteredSignalBuildsUpToNearlyTheLimit() {
        double[] signal = Arrays.stream(scan(open("dq-filter")).signals().get(0).re())
                .map(value -> -value)
                .toArray();
        assertThat(signal[0]).isCloseTo(0, within(1e-12));
        assertThat(highest(signal)).isEqualTo(4);
        assertThat(signal[4]).isBetween(0.69, 0.734);
        assertThat(Arrays.stream(signal, 5, 13).average().orElseThrow()).isCloseTo(0.5, within(0.05));
    }

    @Test
    void redorDephasesAlongItsUniversalCurve() {
        ExperimentFile file = open("redor-dephasing");
        double[] signal = scan(file).signals().get(0).re();
        double[] reference =
                scan(file.reference().orElseThrow()).signals().get(0).re();
        for (int i = 0; i < signal.length; i++) {
            assertThat(reference[i]).isCloseTo(1, within(1e-3));
            assertThat(1 - signal[i] / reference[i]).isCloseTo(1 - redorMean((i + 1) * 2e-4, Math::cos), within(0.02));
        }
    }

    @Test
    void tedorBuildsUpAsTheSquareOfASine() {
        double[] signal = scan(open("tedor")).signals().get(0).re();
        for (int i = 0; i < signal.length; i++) {
            assertThat(signal[i])
                    .isCloseTo(redorMean((i + 1) * 2e-4, phase -> Math.pow(Math.sin(phase), 2)), within(0.02));
        }
    }

    private static Spectrum spectrum(ExperimentFile file) {
        Experiment experiment = file.experiment();
        Simulation simulation = ENGINE.simulate(experiment);
        assertThat(file.warnings()).isEmpty();
        assertConverged(simulation.signals().get(0), simulation.powderError());
        return Spectrum.of(experiment, simulation, 400).get(0);
    }

    @Test
    void decouplingSharpensTheCrossPolarisedLine() {
        ExperimentFile file = open("cp-acquire");
        Spectrum decoupled = spectrum(file);
        double[] line = decoupled.values().re();
        assertThat(decoupled.shiftsPpm().orElseThrow()[highest(line)]).isCloseTo(43.6, within(0.3));
        double[] coupled = spectrum(file.with("decoupling", "0 kHz")).values().re();
        assertThat(line[highest(line)]).isGreaterThan(2 * coupled[highest(coupled)]);
    }

    private static Spectrum2D correlation(String name, Processing2D processing) {
        ExperimentFile file = open(name);
        return Spectrum2D.of(file.scan(), scan(file), processing.withZeroFilling(8))
                .get(0);
    }

    private static double[] column(Spectrum2D spectrum, int column) {
        return IntStream.range(0, spectrum.indirect().size())
                .mapToDouble(row -> spectrum.at(row, column))
                .toArray();
    }

    @Test
    void bothCarbonsLieAtTheSumOfTheirShifts() {
        Spectrum2D spectrum = correlation("dq-sq", Processing2D.DEFAULT.withBroadeningHz(500, 700));
        double[] direct = spectrum.direct().shiftsPpm().orElseThrow();
        double[] indirect = spectrum.indirect().shiftsPpm().orElseThrow();
        double[] all = spectrum.values();
        for (double shift : new double[] {43.6, 176.4}) {
            double[] near = IntStream.range(0, all.length)
                    .mapToDouble(i -> Math.abs(direct[i % direct.length] - shift) < 30 ? all[i] : 0)
                    .toArray();
            int top = highest(near);
            assertThat(near[top]).isGreaterThan(0.5 * all[highest(all)]);
            assertThat(direct[top % direct.length]).isCloseTo(shift, within(1.0));
            assertThat(indirect[top / direct.length]).isCloseTo(220, within(0.6));
        }
    }

    @Test
    void theShearLaysTheRidgeFlatAtTheIsotropicShift() {
        Spectrum2D spectrum = correlation(
                "mqmas", Processing2D.DEFAULT.withBroadeningHz(200, 100).withIsotropicShear());
        double larmorHz = Isotope.named("87Rb").larmorHz(400e6);
        double inducedPpm = -25_000 * Math.pow(1.72e6 / larmorHz, 2) * (1 + 0.25 / 3);
        double[] direct = spectrum.direct().shiftsPpm().orElseThrow();
        double[] indirect = spectrum.indirect().shiftsPpm().orElseThrow();
        double top = spectrum.values()[highest(spectrum.values())];
        int[] ridge = IntStream.range(0, direct.length)
                .filter(i -> Arrays.stream(column(spectrum, i)).anyMatch(value -> value > 0.3 * top))
                .toArray();
        assertThat(direct[ridge[ridge.length - 1]] - direct[ridge[0]]).isGreaterThan(4);
        for (int i : ridge) {
            assertThat(indirect[highest(column(spectrum, i))]).isCloseTo(-31.3 - 10.0 / 17 * inducedPpm, within(0.2));
        }
    }
}
