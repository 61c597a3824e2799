package org.spinframe.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.Progress;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.optimize.ensemble.MemberSampler;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Shape;

/**
 * How some shapes do on a {@link ControlProblem}, by the exact engine. A search draws its crystallites at random, and these
 * are others, unless the experiment lists its own.
 *
 * <p>The figure at a point of the ranges is the powder average of the transfers' mean.
 */
public final class Verification {
    /** The arithmetic of a verification at effort 1, counted so that it is the same on every machine. */
    private static final double FLOPS = 6e11;

    /** About what setting up a crystallite costs, which is most of a short experiment's work. */
    private static final double SET_UP_FLOPS = 1e6;

    /** The mean comes from so many independent samples, whose spread tells its error. */
    private static final int SAMPLES = 8;

    /** The crystallites of each sample, of the survey, and of each search for an extreme, as shares of the work's. */
    private static final double MEAN_SHARE = 0.1;

    private static final double SURVEY_SHARE = 0.4;
    private static final double EXTREME_SHARE = 0.15;

    private static final int MOST_CORNERS = 32;
    private static final int CANDIDATES = 4;
    private static final int MOST_MAPS = 4;

    /**
     * The figure over one range or two, with the others at their middles.
     *
     * @param x the first range, widened to any regions to reject
     * @param xs its values
     * @param y the second, if any
     * @param ys its values; one if there is none
     * @param figures row by row, with x fastest
     */
    public record Cut(Range x, List<Double> xs, Optional<Range> y, List<Double> ys, List<Double> figures) {}

    /**
     * The most of some quantity that was found among the points tried.
     *
     * @param value its powder average there
     * @param at each range's value
     */
    public record Extreme(double value, Map<String, Double> at) {}

    private final ControlProblem problem;
    private final ExactTransfers exact;
    private final double crystallites;
    private final double[] means;
    private final double meanError;
    private final List<Cut> cuts = new ArrayList<>();
    private final Extreme lowest;
    private final List<Extreme> leaks = new ArrayList<>();

    private Verification(ControlProblem problem, List<Shape> shapes, double effort, Progress progress) {
        this.problem = problem;
        exact = new ExactTransfers(problem, shapes, progress.part("verifying", 0, 0.05));
        crystallites = Math.max(0.02, Math.min(4, effort)) * FLOPS / (exact.flopsPerCrystallite() + SET_UP_FLOPS);
        SplittableRandom random = new SplittableRandom(Long.MIN_VALUE);
        int points =
                varying().isEmpty() ? 1 : (int) Math.max(2, Math.min(64, Math.sqrt(MEAN_SHARE * crystallites / 8)));
        int orientations = (int) Math.max(5, Math.min(610, MEAN_SHARE * crystallites / points));
        means = new double[problem.transfers().size() + problem.zeros().size()];
        double[] figures = new double[SAMPLES];
        for (int sample = 0; sample < SAMPLES; sample++) {
            Powder powder = Powder.of(MemberSampler.orientations(orientations, random).stream()
                    .map(angles -> new Crystallite(angles, 1))
                    .toList());
            for (double[] values : exact.at(
                    scattered(problem.ranges(), points, random),
                    powder,
                    progress.part("verifying", 0.05 + 0.07 * sample, 0.12 + 0.07 * sample))) {
                Loops.add(means, 1.0 / points / SAMPLES, values, means.length);
                figures[sample] += figure(values) / points;
            }
        }
        meanError = Math.sqrt(Arrays.stream(figures)
                                .map(value -> Math.pow(value - mean(), 2))
                                .sum()
                        / (SAMPLES - 1)
                        / SAMPLES)
                + exact.stepError();
        Map<Map<String, Double>, double[]> survey = survey(random, progress.part("verifying", 0.61, 0.9));
        Progress rest = progress.part("verifying", 0.9, 1);
        Extreme worst = highest(survey, problem.ranges(), values -> -figure(values), rest);
        lowest = new Extreme(Math.min(mean(), -worst.value), worst.at);
        for (int index = problem.transfers().size(); index < means.length; index++) {
            int zero = index;
            leaks.add(highest(survey, problem.ranges(), values -> Math.abs(values[zero]), rest));
        }
        problem.stopbands()
                .forEach(band -> leaks.add(highest(
                        survey,
                        band,
                        values -> Arrays.stream(values).map(Math::abs).max().orElseThrow(),
                        rest)));
    }

    /**
     * Runs the shapes, one for each free element.
     *
     * @param effort 1 for the usual number of crystallites
     */
    public static Verification of(ControlProblem problem, List<Shape> shapes, double effort, Progress progress) {
        return new Verification(problem, shapes, effort, progress);
    }

    private List<Range> varying() {
        return problem.ranges().stream()
                .map(this::widened)
                .filter(range -> !range.isPoint())
                .toList();
    }

    private Range widened(Range range) {
        List<Range> all = Stream.concat(
                        Stream.of(range),
                        problem.stopbands().stream()
                                .map(band -> band.get(problem.ranges().indexOf(range))))
                .toList();
        return new Range(
                range.name(),
                range.unit(),
                all.stream().mapToDouble(Range::from).min().orElseThrow(),
                all.stream().mapToDouble(Range::to).max().orElseThrow());
    }

    private double figure(double[] values) {
        return Arrays.stream(values, 0, problem.transfers().size()).average().orElseThrow();
    }

    private static Map<String, Double> point(List<Range> ranges, IntToDoubleFunction share) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int axis = 0; axis < ranges.size(); axis++) {
            values.put(ranges.get(axis).name(), ranges.get(axis).at(share.applyAsDouble(axis)));
        }
        return values;
    }

    /** A Latin hypercube: each range is cut into as many parts as there are points, and each part gets one. */
    private static List<Map<String, Double>> scattered(List<Range> ranges, int count, SplittableRandom random) {
        List<List<Integer>> parts = ranges.stream()
                .<List<Integer>>map(range ->
                        new ArrayList<>(IntStream.range(0, count).boxed().toList()))
                .toList();
        parts.forEach(own -> Collections.shuffle(own, new Random(random.nextLong())));
        return IntStream.range(0, count)
                .mapToObj(index -> point(ranges, axis -> (parts.get(axis).get(index) + random.nextDouble()) / count))
                .toList();
    }

    /** Each range against the rf scale, or else against the next range. */
    private List<Cut> emptyCuts() {
        List<Range> ranges = varying();
        int side = crystallites > 3e4 ? 11 : crystallites > 3e3 ? 7 : 5;
        Function<Range, List<Double>> values = range -> IntStream.range(0, side)
                .mapToObj(index -> range.at(index / (side - 1.0)))
                .toList();
        if (ranges.size() == 1) {
            return List.of(new Cut(
                    ranges.get(0),
                    IntStream.rangeClosed(0, 4 * side - 4)
                            .mapToObj(index -> ranges.get(0).at(index / (4 * side - 4.0)))
                            .toList(),
                    Optional.empty(),
                    List.of(0.0),
                    List.of()));
        }
        Optional<Range> y = ranges.stream()
                .filter(range -> range.name().equals(Range.RF_SCALE))
                .findFirst()
                .or(() -> ranges.stream().skip(1).findFirst());
        return ranges.stream()
                .filter(range -> !y.equals(Optional.of(range)))
                .limit(MOST_MAPS)
                .map(x -> new Cut(x, values.apply(x), y, values.apply(y.orElseThrow()), List.of()))
                .toList();
    }

    private List<Map<String, Double>> pointsOf(Cut cut) {
        return cut.ys.stream()
                .flatMap(y -> cut.xs.stream().map(x -> {
                    Map<String, Double> values = problem.centre();
                    values.put(cut.x.name(), x);
                    cut.y.ifPresent(range -> values.put(range.name(), y));
                    return values;
                }))
                .toList();
    }

    /** The cuts, and the corners and some inner points of every region, on one powder. */
    private Map<Map<String, Double>, double[]> survey(SplittableRandom random, Progress progress) {
        Set<Map<String, Double>> points = new LinkedHashSet<>();
        emptyCuts().forEach(cut -> points.addAll(pointsOf(cut)));
        for (List<Range> region : Stream.concat(Stream.of(problem.ranges()), problem.stopbands().stream())
                .toList()) {
            boolean all = Math.pow(2, region.size()) <= MOST_CORNERS;
            for (int corner = 0; corner < MOST_CORNERS; corner++) {
                int bits = all ? corner : random.nextInt();
                points.add(point(region, axis -> (bits >> axis) & 1));
            }
            points.addAll(scattered(region, crystallites > 3e3 ? 32 : 8, random));
        }
        List<Map<String, Double>> listed = List.copyOf(points);
        List<double[]> values =
                exact.at(listed, spiral(SURVEY_SHARE * crystallites / listed.size(), 21, 377), progress);
        Map<Map<String, Double>, double[]> survey = new LinkedHashMap<>();
        IntStream.range(0, listed.size()).forEach(index -> survey.put(listed.get(index), values.get(index)));
        emptyCuts()
                .forEach(cut -> cuts.add(new Cut(
                        cut.x,
                        cut.xs,
                        cut.y,
                        cut.ys,
                        pointsOf(cut).stream()
                                .map(point -> figure(Objects.requireNonNull(survey.get(point))))
                                .toList())));
        return survey;
    }

    /** The largest spiral of a Fibonacci size that is affordable, between two such sizes. */
    private static Powder spiral(double affordable, int least, int most) {
        int size = least;
        for (int next = (int) Math.round(1.618034 * size);
                next <= Math.min(affordable, most);
                next = (int) Math.round(1.618034 * size)) {
            size = next;
        }
        return Powder.spiral(size);
    }

    /** Runs the survey's highest points within a region again on a larger powder, since the small one's noise chose them. */
    private Extreme highest(
            Map<Map<String, Double>, double[]> survey,
            List<Range> region,
            ToDoubleFunction<double[]> quantity,
            Progress progress) {
        List<Map<String, Double>> candidates = survey.entrySet().stream()
                .filter(entry -> region.stream().allMatch(range -> {
                    double value = Objects.requireNonNull(entry.getKey().get(range.name()));
                    return value >= range.from() && value <= range.to();
                }))
                .sorted(Comparator.comparingDouble(entry -> -quantity.applyAsDouble(entry.getValue())))
                .limit(CANDIDATES)
                .map(Map.Entry::getKey)
                .toList();
        List<double[]> values =
                exact.at(candidates, spiral(EXTREME_SHARE * crystallites / candidates.size(), 55, 2584), progress);
        return IntStream.range(0, candidates.size())
                .mapToObj(index -> new Extreme(quantity.applyAsDouble(values.get(index)), candidates.get(index)))
                .max(Comparator.comparingDouble(Extreme::value))
                .orElseThrow();
    }

    /** The figure's mean over the ranges. */
    public double mean() {
        return figure(means);
    }

    /** The standard error of {@link #mean}, plus the error of the time steps. */
    public double meanError() {
        return meanError;
    }

    /** The lowest figure among the corners of the ranges, the cuts and some points within. */
    public Extreme lowest() {
        return lowest;
    }

    /** Each transfer's mean over the ranges: the wanted ones, and then those held at zero. */
    public double[] means() {
        return means.clone();
    }

    /** The largest size of each transfer that is held at zero, and then of any transfer in each region to reject. */
    public List<Extreme> leaks() {
        return List.copyOf(leaks);
    }

    public List<Cut> cuts() {
        return List.copyOf(cuts);
    }

    /** Whether the crystallites are other than the search's. They are not if the experiment lists its own. */
    public boolean isOnOtherCrystallites() {
        return exact.ownPowder().isEmpty();
    }
}
