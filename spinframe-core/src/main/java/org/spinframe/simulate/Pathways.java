package org.spinframe.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.Text;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.experiment.internal.SampleMotion;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/**
 * Finds the coherence pathways that evolve in an indirect time. One row is simulated on a few crystallites, with a filter for
 * each order put before the stage that grows. So it does not matter whether filters, a phase cycle or the start operator select.
 */
final class Pathways {
    /** A pathway with less than this part of the strongest one's signal does not count. */
    private static final double MINOR = 0.3;

    private static final double SILENT = 1e-7;
    private static final int PROBED_POINTS = 8;

    /**
     * One pathway, and how the recorded signals hold it.
     *
     * @param order its coherence order when the indirect time begins
     * @param meanOrder its order averaged over the indirect time, which differs if that is split
     * @param weights its part of the scan is the sum of each States component times its weight
     */
    record Pathway(Isotope isotope, int order, double meanOrder, List<Complex> weights) {}

    private record Coherence(Isotope isotope, int order) {
        Coherence opposite() {
            return new Coherence(isotope, -order);
        }

        @Override
        public String toString() {
            return "the order " + order + " of " + isotope;
        }
    }

    /** A pathway's samples in each States component. */
    private record Probe(List<List<Complex>> samples) {
        Complex overlap(int first, int second) {
            return IntStream.range(0, samples.get(first).size())
                    .mapToObj(i -> samples.get(first)
                            .get(i)
                            .conjugate()
                            .times(samples.get(second).get(i)))
                    .reduce(Complex.ZERO, Complex::plus);
        }

        double size() {
            return Math.sqrt(IntStream.range(0, samples.size())
                    .mapToDouble(component -> overlap(component, component).re())
                    .sum());
        }

        /** The factors with which the two components hold it. The larger is 1; of equal ones, the first. */
        List<Complex> factors() {
            int larger = overlap(1, 1).re() > 1.5 * overlap(0, 0).re() ? 1 : 0;
            double norm = overlap(larger, larger).re();
            return List.of(
                    overlap(larger, 0).times(1 / norm), overlap(larger, 1).times(1 / norm));
        }
    }

    private final IndirectTime time;
    private final SpinSystem system;
    private final int[] stages;

    Pathways(IndirectTime time) {
        this.time = time;
        system = time.experiment(0, 0).system();
        stages = time.changingStages();
    }

    /** One pathway, or with a States axis two of opposite orders, the positive one first. */
    List<Pathway> find(Processing2D processing) {
        Isotope given = processing.isotope;
        if (given != null && !system.isotopes().contains(given)) {
            throw new InvalidInputException(
                    "the indirect axis is to show " + given + ", and no spin is of that isotope",
                    "Choose out of " + system.isotopes());
        }
        if (time.components() == 1 && processing.statesSense != 0) {
            throw new InvalidInputException(
                    "the sense of the States phase is given, and the scan has no such axis",
                    "Add an axis of two phases, or leave the sense out");
        }
        Coherence main = given != null ? new Coherence(given, processing.order) : strongest();
        if (time.components() == 1) {
            double mean = given != null ? main.order() : meanOrder(main);
            return List.of(new Pathway(main.isotope(), main.order(), mean, List.of(Complex.ONE)));
        }
        Coherence plus = main.order() > 0 ? main : main.opposite();
        double mean = given != null ? plus.order() : meanOrder(main) * Integer.signum(main.order());
        List<List<Complex>> factors = statesFactors(plus, processing.statesSense);
        List<Complex> a = factors.get(0);
        List<Complex> b = factors.get(1);
        Complex determinant = a.get(0).times(b.get(1)).minus(a.get(1).times(b.get(0)));
        if (determinant.abs() < 0.2) {
            throw new InvalidInputException(
                    "the scan's axis of two values does not tell the orders " + plus.order() + " and " + -plus.order()
                            + " of " + plus.isotope() + " apart",
                    "Let it shift every phase before the indirect time by " + Text.number(90.0 / plus.order())
                            + " degrees");
        }
        Complex inverse = Complex.ONE.dividedBy(determinant);
        Complex negated = inverse.times(-1);
        return List.of(
                new Pathway(
                        plus.isotope(),
                        plus.order(),
                        mean,
                        List.of(b.get(1).times(inverse), b.get(0).times(negated))),
                new Pathway(
                        plus.isotope(),
                        -plus.order(),
                        -mean,
                        List.of(a.get(1).times(negated), a.get(0).times(inverse))));
    }

    /** A shift of the preparation by φ multiplies the order p by e^(−ipφ). */
    private List<List<Complex>> statesFactors(Coherence plus, int sense) {
        if (sense != 0) {
            return List.of(List.of(Complex.ONE, Complex.I.times(-sense)), List.of(Complex.ONE, Complex.I.times(sense)));
        }
        List<Probe> probes = probe(List.of(Map.of(stages[0], plus), Map.of(stages[0], plus.opposite())));
        double weaker = Math.min(probes.get(0).size(), probes.get(1).size());
        if (weaker < SILENT
                || weaker < 0.01 * (probes.get(0).size() + probes.get(1).size())) {
            throw new InvalidInputException(
                    "States needs signal from both the orders " + plus.order() + " and " + -plus.order() + " of "
                            + plus.isotope() + " at the start of stage " + (stages[0] + 1) + ", and one has none",
                    "Keep both orders, or drop the States axis; if that stage itself excites them, give the States sense");
        }
        return probes.stream().map(Probe::factors).toList();
    }

    private Coherence strongest() {
        List<Coherence> all = system.isotopes().stream()
                .flatMap(isotope -> orders(isotope).stream())
                .filter(coherence -> coherence.order() != 0)
                .toList();
        List<Probe> probes = probe(
                all.stream().map(coherence -> Map.of(stages[0], coherence)).toList());
        double most = probes.stream().mapToDouble(Probe::size).max().orElseThrow();
        if (most < SILENT) {
            throw new InvalidInputException(
                    "no coherence that gives a signal exists at the start of stage " + (stages[0] + 1)
                            + ", which grows with the indirect time",
                    "Give the indirect time a stage of its own, after the excitation, or name its isotope and coherence order");
        }
        List<Coherence> strong = IntStream.range(0, all.size())
                .filter(index -> probes.get(index).size() >= MINOR * most)
                .mapToObj(all::get)
                .toList();
        // An isotope whose shift an echo refocuses is not the one that the axis shows, if there is another.
        List<Coherence> shifted =
                strong.stream().filter(each -> meanOrder(each) != 0).toList();
        List<Coherence> found = shifted.isEmpty() ? strong : shifted;
        Coherence first = found.get(0);
        if (found.stream().anyMatch(each -> !each.equals(first) && !each.equals(first.opposite()))) {
            throw new InvalidInputException(
                    "several coherences evolve in the indirect time: "
                            + found.stream().map(Coherence::toString).collect(Collectors.joining(", ")),
                    "Select one with a filter beside the growing stage, or name the isotope and order for the axis");
        }
        if (found.size() > 1 && time.components() == 1) {
            int order = Math.abs(first.order());
            throw new InvalidInputException(
                    "both the orders " + order + " and " + -order + " of " + first.isotope()
                            + " evolve in the indirect time, so every line would have a mirror image",
                    "Scan the phases before it over 0 and " + Text.number(90.0 / order)
                            + " degrees too (States), or keep one order with a filter");
        }
        return first;
    }

    private List<Coherence> orders(Isotope isotope) {
        int highest = system.placesOf(isotope).size() * (isotope.levels() - 1);
        return IntStream.rangeClosed(-highest, highest)
                .mapToObj(order -> new Coherence(isotope, order))
                .toList();
    }

    /** Follows the strongest branch of a pathway through the other stages that change. */
    private double meanOrder(Coherence start) {
        double mean = start.order() * time.share(stages[0]);
        List<Coherence> orders = orders(start.isotope());
        for (int stage : Arrays.copyOfRange(stages, 1, stages.length)) {
            List<Probe> probes = probe(orders.stream()
                    .map(later -> Map.of(stages[0], start, stage, later))
                    .toList());
            int best = IntStream.range(0, orders.size())
                    .boxed()
                    .max(Comparator.comparingDouble(index -> probes.get(index).size()))
                    .orElseThrow();
            mean += orders.get(best).order() * time.share(stage);
        }
        return Math.abs(mean - Math.rint(mean)) < 1e-6 ? Math.rint(mean) : mean;
    }

    /** The second row's signal with each set of filters, which are given by the stage that they come before. */
    private List<Probe> probe(List<Map<Integer, Coherence>> filters) {
        List<List<Simulation>> components = new ArrayList<>();
        for (int component = 0; component < time.components(); component++) {
            Experiment row = time.experiment(1, component);
            Experiment few = row.powder().filter(powder -> powder.size() <= 15).isPresent()
                    ? row
                    : row.withPowder(Powder.spiral(5)
                            .withGammaAngles(SampleMotion.of(row).isStatic() ? 1 : 3));
            List<Experiment> filtered = filters.stream()
                    .map(each -> few.withPhaseCycle(few.transients().stream()
                            .map(step -> filtered(step, each))
                            .toList()))
                    .toList();
            components.add(
                    PreparedExperiment.<Experiment>of(each -> each, filtered, new ExactEngine(1e-4), Progress.NONE)
                            .evaluate(filtered, Progress.NONE));
        }
        return IntStream.range(0, filters.size())
                .mapToObj(index -> new Probe(components.stream()
                        .map(results -> results.get(index).signals().stream()
                                .flatMap(signal ->
                                        IntStream.range(0, signal.size()).mapToObj(signal::at))
                                .toList())
                        .toList()))
                .toList();
    }

    private Transient filtered(Transient step, Map<Integer, Coherence> filters) {
        List<Stage> played = new ArrayList<>();
        for (int stage = 0; stage < step.stages().size(); stage++) {
            Coherence kept = filters.get(stage);
            if (kept != null) {
                played.add(
                        new Stage.Filter(new CoherenceOrders(system.placesOf(kept.isotope()), List.of(kept.order()))));
            }
            played.add(step.stages().get(stage));
        }
        return new Transient(
                played,
                step.acquisition().map(all -> new Acquisition(Math.min(PROBED_POINTS, all.points()), all.each())),
                step.receiverDeg());
    }
}
