package org.spinframe.optimize;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.RfProfile;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;

/**
 * What an optimisation is to find: free elements within an experiment, an aim, and the ranges over which it must be met.
 * Immutable: each {@code with} method returns a changed copy.
 */
public final class ControlProblem {
    private static final int MAX_RANGES = 30;
    private static final int MAX_TRANSFERS = 64;

    /** Makes the experiment. It is called often, and on any thread. */
    @FunctionalInterface
    public interface Model {
        /**
         * The experiment with shapes in the places of the free elements. A shape may be played several times and with
         * any phase added, but not scaled.
         *
         * @param shapes one for each free element
         * @param values one for each range, by its name
         */
        Experiment experiment(List<Shape> shapes, Map<String, Double> values);
    }

    private final List<FreeElement> elements;
    private final Model model;
    private final List<Transfer> transfers;
    private List<Transfer> zeros = List.of();
    private List<Range> ranges = List.of();
    private List<List<Range>> stopbands = List.of();
    private boolean worstCase;
    private ToDoubleFunction<Map<String, Double>> demand = values -> 1;
    private Optional<HamiltonianAim> hamiltonian = Optional.empty();

    private ControlProblem(List<FreeElement> elements, Model model, List<Transfer> transfers) {
        this.elements = List.copyOf(elements);
        this.model = model;
        this.transfers = List.copyOf(transfers);
    }

    /** To maximise the mean of some transfers. */
    public static ControlProblem of(List<FreeElement> elements, Model model, List<Transfer> transfers) {
        Checks.count("the number of free elements", elements.size(), 1, 100);
        Checks.count("the number of transfers", transfers.size(), 1, MAX_TRANSFERS);
        return new ControlProblem(elements, model, transfers);
    }

    public List<FreeElement> elements() {
        return elements;
    }

    /** The transfers whose mean is the problem's figure. */
    public List<Transfer> transfers() {
        return transfers;
    }

    public List<Transfer> zeros() {
        return zeros;
    }

    public List<Range> ranges() {
        return ranges;
    }

    /** Each with all ranges, in their order. */
    public List<List<Range>> stopbands() {
        return stopbands;
    }

    public boolean isWorstCase() {
        return worstCase;
    }

    public Optional<HamiltonianAim> hamiltonian() {
        return hamiltonian;
    }

    /** With one more range. The one named {@link Range#RF_SCALE} scales the rf, and the model need not use it. */
    public ControlProblem withRange(Range range) {
        Checks.count("the number of ranges", ranges.size() + 1L, 1, MAX_RANGES);
        if (ranges.stream().anyMatch(other -> other.name().equals(range.name()))) {
            throw new InvalidInputException(range.name() + " has two ranges", "Keep one of them");
        }
        return changed(copy -> {
            copy.ranges = with(ranges, range);
            copy.stopbands = stopbands.stream().map(band -> with(band, range)).toList();
        });
    }

    /** With a transfer that is held at zero. */
    public ControlProblem withZero(Transfer transfer) {
        Checks.count("the number of transfers to hold at zero", zeros.size() + 1L, 1, MAX_TRANSFERS);
        if (transfers.stream()
                .anyMatch(wanted -> wanted.start()
                                .products()
                                .equals(transfer.start().products())
                        && wanted.detect().products().equals(transfer.detect().products()))) {
            throw new InvalidInputException(
                    transfer + " is both wanted and held at zero", "Keep it in one of the lists");
        }
        return changed(copy -> copy.zeros = with(zeros, transfer));
    }

    /** With a region in which no transfer and no term is wanted. It is given by the ranges that differ there. */
    public ControlProblem withStopband(List<Range> different) {
        Checks.count("the number of regions to reject", stopbands.size() + 1L, 1, 16);
        List<String> names = ranges.stream().map(Range::name).toList();
        List<Range> band = new ArrayList<>(ranges);
        boolean apart = false;
        for (Range range : different) {
            int index = names.indexOf(range.name());
            if (index < 0) {
                throw new InvalidInputException(
                        range.name() + " has no range in which the aim is wanted", "Give it one first");
            }
            apart |= range.from() > ranges.get(index).to()
                    || range.to() < ranges.get(index).from();
            band.set(index, range);
        }
        if (!apart) {
            throw new InvalidInputException(
                    "the region to reject overlaps the one in which the aim is wanted", "Leave a gap between them");
        }
        return changed(copy -> copy.stopbands = with(stopbands, List.copyOf(band)));
    }

    /** To raise the lowest powder average over the ranges, and not their mean. */
    public ControlProblem withWorstCase() {
        return withWorstCase(values -> 1);
    }

    /** The same, where each point's average counts against how much is wanted there, from above 0 to 1. */
    public ControlProblem withWorstCase(ToDoubleFunction<Map<String, Double>> wantedAt) {
        return changed(copy -> {
            copy.worstCase = true;
            copy.demand = wantedAt;
        });
    }

    /** How much is wanted at a point of the ranges, for the worst case. */
    public double demand(Map<String, Double> values) {
        return demand.applyAsDouble(values);
    }

    /** To seek an effective Hamiltonian. The transfers then serve only to verify the result. */
    public ControlProblem withHamiltonian(HamiltonianAim aim) {
        return changed(copy -> copy.hamiltonian = Optional.of(aim));
    }

    /** The wanted transfers, then those held at zero: the order in which their values are listed. */
    public List<Transfer> allTransfers() {
        return Stream.concat(transfers.stream(), zeros.stream()).toList();
    }

    /** The middle of each range. */
    public Map<String, Double> centre() {
        Map<String, Double> values = new LinkedHashMap<>();
        ranges.forEach(range -> values.put(range.name(), range.at(0.5)));
        return values;
    }

    /** The experiment with some shapes, at a value for each range. Its rf profile includes the rf scale. */
    public Experiment experiment(List<Shape> shapes, Map<String, Double> values) {
        Experiment experiment = model.experiment(shapes, values);
        double scale = values.getOrDefault(Range.RF_SCALE, 1.0);
        Map<Isotope, Double> scales = new LinkedHashMap<>();
        experiment.system().isotopes().forEach(isotope -> scales.put(isotope, scale));
        return scale == 1
                ? experiment
                : experiment.withRfProfile(
                        experiment.rfProfile().times(new RfProfile(List.of(new RfProfile.Part(scales, 1)))));
    }

    private static <T> List<T> with(List<T> list, T more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }

    private ControlProblem changed(Consumer<ControlProblem> change) {
        ControlProblem copy = new ControlProblem(elements, model, transfers);
        copy.zeros = zeros;
        copy.ranges = ranges;
        copy.stopbands = stopbands;
        copy.worstCase = worstCase;
        copy.demand = demand;
        copy.hamiltonian = hamiltonian;
        change.accept(copy);
        return copy;
    }
}
