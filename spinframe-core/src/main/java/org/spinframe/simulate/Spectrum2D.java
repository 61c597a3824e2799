package org.spinframe.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.experiment.Signal;
import org.spinframe.numeric.Complex;
import org.spinframe.simulate.Pathways.Pathway;
import org.spinframe.spin.Component;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;

/**
 * The two-dimensional spectrum of a scan over an indirect time, and perhaps over the two phases of States, of an experiment
 * that acquires. On both axes a line lies at its shift, whatever the signs of γ and of the coherence orders.
 */
public final class Spectrum2D {
    private final String detect;
    private final SpectrumAxis indirect;
    private final SpectrumAxis direct;
    private final double[] values;
    private final Plan plan;

    private Spectrum2D(String detect, SpectrumAxis indirect, SpectrumAxis direct, double[] values, Plan plan) {
        this.detect = detect;
        this.indirect = indirect;
        this.direct = direct;
        this.values = values;
        this.plan = plan;
    }

    /** Refuses, before the scan is run, what {@link #of} would refuse. */
    public static void check(ScanGrid grid, Processing2D processing) {
        new Plan(grid, processing);
    }

    /** The indirect time from the scan's first row to its last. */
    public static double indirectSpanS(ScanGrid grid) {
        IndirectTime time = new IndirectTime(grid);
        return (time.rows() - 1) * time.dwellS();
    }

    /**
     * The spectrum of each detected operator.
     *
     * @param grid the scan, whose experiments tell what evolves in the indirect time
     * @param result what {@link Scan#run} gave for it
     */
    public static List<Spectrum2D> of(ScanGrid grid, ScanResult result, Processing2D processing) {
        Plan plan = new Plan(grid, processing);
        List<Operator> detected = plan.first.detect();
        if (result.signals().size() != detected.size()
                || result.signals().stream()
                        .anyMatch(signal -> signal.size() != (long) grid.points() * plan.first.points())) {
            throw new InvalidInputException("the result is not that of this scan", "Give the grid that was run");
        }
        return IntStream.range(0, detected.size())
                .mapToObj(index ->
                        plan.spectrum(detected.get(index), result.signals().get(index)))
                .toList();
    }

    /** The detected operator's label. */
    public String detect() {
        return detect;
    }

    /** F₁, after any shear. */
    public SpectrumAxis indirect() {
        return indirect;
    }

    /** F₂. */
    public SpectrumAxis direct() {
        return direct;
    }

    /** The intensity, in 1/Hz², at a place on the indirect axis and one on the direct axis. */
    public double at(int row, int column) {
        return values[
                Objects.checkIndex(row, indirect.size()) * direct.size() + Objects.checkIndex(column, direct.size())];
    }

    /** All intensities, with the direct axis fastest. */
    public double[] values() {
        return values.clone();
    }

    /** Whether the intensities are magnitudes. Otherwise they are the absorption. */
    public boolean isMagnitude() {
        return plan.magnitude;
    }

    /** The coherence orders at the start of the indirect time: one, or two opposite ones under States. */
    public List<Integer> coherenceOrders() {
        return plan.pathways.stream().map(Pathway::order).toList();
    }

    /** The k of the indirect axis F₁ − k F₂; 0 without a shear. */
    public double shear() {
        return plan.shear;
    }

    /** All that is known before the scan is run. */
    private static final class Plan {
        private final Processing2D processing;
        private final IndirectTime time;
        private final Experiment first;
        private final List<Pathway> pathways;
        private final double shear;
        private final boolean magnitude;
        private final Transform2D transform;

        Plan(ScanGrid grid, Processing2D processing) {
            this.processing = processing;
            time = new IndirectTime(grid);
            first = time.experiment(0, 0);
            List<Isotope> seen = first.detect().stream()
                    .map(operator -> first.system().isotope(transverse(operator).spin()))
                    .toList();
            pathways = new Pathways(time).find(processing);
            shear = processing.isotropic ? isotropicShear(pathways.get(0), seen) : processing.shear;
            magnitude = processing.magnitude || (pathways.size() == 1 && processing.echoTopS == null);
            transform = new Transform2D(time, processing, shear);
        }

        private static Operator.Factor transverse(Operator detect) {
            return detect.products().stream()
                    .flatMap(product -> product.factors().stream())
                    .filter(factor -> factor.component() != Component.Z && factor.component() != Component.CENTRAL_Z)
                    .findFirst()
                    .orElseThrow(() -> new InvalidInputException(
                            "the operator " + detect.label() + " is longitudinal, and has no 2D spectrum",
                            "Detect a transverse one, such as 13C.p"));
        }

        /** The ratio of the fourth-rank parts of the second-order shifts, m (18 I(I+1) − 34 m² − 5) for m ↔ −m. */
        private static double isotropicShear(Pathway pathway, List<Isotope> seen) {
            Isotope isotope = pathway.isotope();
            int order = Math.abs(pathway.order());
            if (isotope.levels() % 2 == 1
                    || order % 2 == 0
                    || order < 3
                    || order >= isotope.levels()
                    || seen.stream().anyMatch(other -> other != isotope)) {
                throw new InvalidInputException(
                        "the isotropic shear is for MQMAS, and this correlates the order " + order + " of " + isotope
                                + " with "
                                + seen.stream().distinct().map(Isotope::name).collect(Collectors.joining(", ")),
                        "Evolve an odd order from 3 on of a half-integer spin and detect that spin, or give the shear as a number");
            }
            if (Math.abs(pathway.meanOrder()) != order) {
                throw new InvalidInputException(
                        "the indirect time is split between coherence orders, which takes the place of a shear",
                        "Leave the shear out");
            }
            double rest = 18 * isotope.spin() * (isotope.spin() + 1) - 5;
            return order * (rest - 8.5 * order * order) / (rest - 8.5);
        }

        Spectrum2D spectrum(Operator detect, Signal signal) {
            Operator.Factor seen = transverse(detect);
            Isotope isotope = first.system().isotope(seen.spin());
            int directSense = isotope.precessionSign() * (seen.component() == Component.MINUS ? -1 : 1);
            double[][] sum = new double[2][transform.height() * transform.width()];
            for (Pathway pathway : pathways) {
                // The order p turns as exp(−ip ω t), with ω of the precession's sign.
                double order = pathway.meanOrder() != 0 ? pathway.meanOrder() : pathway.order();
                int sense = (order > 0 ? -1 : 1) * pathway.isotope().precessionSign() * directSense;
                List<List<Complex>> rows = rows(signal, pathway, directSense);
                double[][] part = transform.of(rows, sense);
                double[] given = processing.phasesDeg;
                Complex turn = Complex.phasor(
                        given == null ? -transform.phase(part, rows) : -Math.toRadians(sense * given[0] + given[1]));
                for (int i = 0; i < part[0].length; i++) {
                    sum[0][i] += part[0][i] * turn.re() - part[1][i] * turn.im();
                    sum[1][i] += part[0][i] * turn.im() + part[1][i] * turn.re();
                }
            }
            double[] values = magnitude
                    ? IntStream.range(0, sum[0].length)
                            .mapToDouble(i -> Math.hypot(sum[0][i], sum[1][i]))
                            .toArray()
                    : sum[0];
            SpectrumAxis direct = new SpectrumAxis(
                    isotope.name(),
                    isotope,
                    transform.width(),
                    Spectrum.dwellS(first),
                    first.carrierHz(isotope),
                    hzPerPpm(isotope, 1));
            return new Spectrum2D(signal.detect(), indirectAxis(isotope), direct, values, this);
        }

        /** A pathway's part of the scan, conjugated if need be so that the direct frequencies are the spectrum's. */
        private List<List<Complex>> rows(Signal signal, Pathway pathway, int directSense) {
            int points = first.points();
            List<List<Complex>> rows = new ArrayList<>();
            for (int row = 0; row < time.rows(); row++) {
                List<Complex> samples = new ArrayList<>();
                for (int i = 0; i < points; i++) {
                    Complex value = Complex.ZERO;
                    for (int component = 0; component < time.components(); component++) {
                        value = value.plus(signal.at(time.point(row, component) * points + i)
                                .times(pathway.weights().get(component)));
                    }
                    samples.add(directSense > 0 ? value : value.conjugate());
                }
                rows.add(samples);
            }
            return rows;
        }

        private SpectrumAxis indirectAxis(Isotope detected) {
            Pathway pathway = pathways.get(0);
            Isotope isotope = pathway.isotope();
            int order = Math.abs(pathway.order());
            double mean = Math.abs(pathway.meanOrder());
            boolean split = mean != order && mean != 0;
            String kind = processing.isotropic
                    ? " isotropic"
                    : (split ? " scaled" : mean == 0 ? " refocused" : order > 1 ? " " + order + "Q" : "")
                            + (shear != 0 ? " sheared" : "");
            return new SpectrumAxis(
                    isotope + kind,
                    isotope,
                    transform.height(),
                    time.dwellS(),
                    mean * first.carrierHz(isotope) - shear * first.carrierHz(detected),
                    hzPerPpm(isotope, processing.isotropic ? order - shear : split ? mean : 1));
        }

        private OptionalDouble hzPerPpm(Isotope isotope, double scale) {
            return first.system().protonFrequencyHz().stream()
                    .map(hz -> 1e-6 * scale * isotope.larmorHz(hz))
                    .findFirst();
        }
    }
}
