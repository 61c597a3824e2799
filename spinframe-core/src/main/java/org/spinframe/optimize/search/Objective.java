package org.spinframe.optimize.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spinframe.numeric.internal.Loops;
import org.spinframe.numeric.internal.Parallel;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.ensemble.Batch;
import org.spinframe.optimize.ensemble.Member;
import org.spinframe.optimize.ensemble.MemberSampler;
import org.spinframe.optimize.ensemble.ParameterPool;

/**
 * A problem's figure and its gradient, estimated on members drawn from its ensemble.
 *
 * <p>A member's figure is the mean of its wanted values, less a price times the square of each that is to be zero. For the
 * worst case, the points of the ranges with the lowest running means are drawn ever more often (fictitious play). Their
 * emphasis must change slowly, or the shape would chase one weak point after another.
 */
public final class Objective {
    /** The price of a squared leak at the search's end. A leak of 0.02 then costs as much as 0.01 of transfer. */
    private static final double LEAK_PRICE = 25;

    /** How far above the lowest running mean a point's gain in emphasis falls to 1/e, as a share of the mean's distance. */
    private static final double SOFTNESS = 0.3;

    /** A Hamiltonian nearer than this pulls ever less (a pseudo-Huber loss), or its noise would drown out the others. */
    private static final double NEAR_DISTANCE = 1;

    /** The samples that a running mean remembers. */
    private static final int MEMORY = 30;

    /** What one batch found. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Part(List<Member> members, double[][] values, double[] gradient) {}

    private final ParameterPool pool;
    private final Batch.Factory factory;
    private final boolean worstCase;
    private final boolean holdsZeros;
    private final int wanted;

    /** Batches that no thread is using, by their group and fineness. */
    private final Map<List<Integer>, Queue<Batch>> idle = new ConcurrentHashMap<>();

    private final double[] demands;

    /** The reach of the point nearest to the middle of the ranges. */
    private final double innermost;

    final double[] runningMeans;
    final double[] samples;
    final double[] emphasis;

    public Objective(ControlProblem problem, ParameterPool pool, Batch.Factory factory) {
        this.pool = pool;
        this.factory = factory;
        worstCase = problem.isWorstCase();
        holdsZeros = problem.hamiltonian().isEmpty();
        wanted = holdsZeros ? problem.transfers().size() : 1;
        runningMeans = new double[worstCase ? pool.points().size() : 0];
        samples = new double[runningMeans.length];
        emphasis = new double[runningMeans.length];
        innermost = wantedPoints()
                .mapToDouble(point -> pool.points().get(point).reach())
                .min()
                .orElseThrow();
        demands = pool.points().stream()
                .mapToDouble(point -> point.rejected() ? 1 : problem.demand(point.values()))
                .toArray();
    }

    private Queue<Batch> idle(int group, int fineness) {
        return idle.computeIfAbsent(List.of(group, fineness), key -> new ConcurrentLinkedQueue<>());
    }

    private <T> T withBatch(int group, int fineness, Function<Batch, T> work) {
        Batch known = idle(group, fineness).poll();
        Batch batch = known != null ? known : factory.create(group, fineness);
        T result = work.apply(batch);
        idle(group, fineness).add(batch);
        return result;
    }

    /** The counted work of one batch's gradient. */
    double cost(int fineness) {
        return withBatch(0, fineness, Batch::cost);
    }

    /** Lets go of the memory of steps that are too coarse. */
    void release(int fineness) {
        idle.keySet().removeIf(key -> key.get(1) < fineness);
    }

    private boolean isWanted(Member member, int value) {
        return !holdsZeros || (value < wanted && !member.point().rejected());
    }

    private List<Part> run(
            double[] rf,
            int fineness,
            int batches,
            long seed,
            double[] shares,
            double strictness,
            boolean withGradient) {
        MemberSampler sampler = new MemberSampler(pool, shares);
        return Parallel.map(batches, index -> {
            SplittableRandom random = new SplittableRandom(seed * 1_000_003 + index);
            int group = sampler.group(random);
            return withBatch(group, fineness, batch -> {
                List<Member> members = sampler.members(group, batch.size(), random);

                double[][] values = batch.values(members, rf);
                double[] gradient = new double[withGradient ? rf.length : 0];
                if (withGradient) {
                    batch.addGradient(weights(members, values, StrictMath.pow(LEAK_PRICE, strictness)), gradient);
                }
                return new Part(members, values, gradient);
            });
        });
    }

    private double[][] weights(List<Member> members, double[][] values, double leakPrice) {
        double[][] weights = new double[values.length][values[0].length];
        for (int member = 0; member < values.length; member++) {
            for (int value = 0; value < values[member].length; value++) {
                weights[member][value] =
                        slope(members.get(member), value, values[member][value], leakPrice) / wanted / values.length;
            }
        }
        return weights;
    }

    /** How fast a member's figure rises with one of its values. */
    private double slope(Member member, int index, double value, double leakPrice) {
        if (!holdsZeros) {
            double distance = (member.point().rejected() ? 0 : 1) - value;
            return distance / StrictMath.hypot(distance, NEAR_DISTANCE);
        }
        return isWanted(member, index) ? 1 : -2 * leakPrice * value;
    }

    private double figure(Member member, double[] values, double leakPrice) {
        double sum = 0;
        for (int value = 0; value < values.length; value++) {
            sum += isWanted(member, value) ? values[value] : -leakPrice * values[value] * values[value];
        }
        return sum / wanted;
    }

    /**
     * The sum of some batches' gradients with respect to the rf, on the members that a seed draws.
     *
     * @param reach from 0 to 1: how far from their middle the ranges count
     * @param strictness from 0 to 1: how much leaks do
     */
    double[] gradient(double[] rf, int fineness, int batches, long seed, double reach, double strictness) {
        double[] sum = new double[rf.length];

        for (Part part : run(rf, fineness, batches, seed, shares(reach), strictness, true)) {
            Loops.add(sum, 1, part.gradient, sum.length);
            for (int member = 0; worstCase && member < part.values.length; member++) {
                int point = part.members.get(member).point().index();
                samples[point] = Math.min(MEMORY, samples[point] + 1);
                runningMeans[point] += (figure(part.members.get(member), part.values[member], 0) / demands[point]
                                - runningMeans[point])
                        / samples[point];
            }
        }
        return sum;
    }

    private IntStream wantedPoints() {
        return IntStream.range(0, pool.wantedPoints());
    }

    /** How likely each point is to be drawn. A tenth stays evenly spread, so that every running mean stays fresh. */
    private double[] shares(double reach) {
        double[] shares = pool.shares();
        if (reach < 1) {
            double limit = Math.max(reach, innermost);
            double inside = wantedPoints()
                            .filter(point -> pool.points().get(point).reach() <= limit)
                            .count()
                    / (double) pool.wantedPoints();
            pool.points()
                    .forEach(point -> shares[point.index()] *=
                            point.rejected() ? reach * inside : point.reach() <= limit ? 1 : 0);
        } else if (worstCase) {
            double even = 1 - Arrays.stream(emphasis).sum() / pool.wantedPoints();
            wantedPoints().forEach(point -> shares[point] *= 0.1 + 0.9 * (even + emphasis[point]));
        }
        return shares;
    }

    /** For the worst case, moves a share of the emphasis to the points that are lowest now. */
    void emphasiseLowest(double share) {
        DoubleSummaryStatistics range = wantedPoints()
                .filter(point -> worstCase && samples[point] > 0)
                .mapToDouble(point -> runningMeans[point])
                .summaryStatistics();
        if (range.getAverage() > range.getMin()) {
            double[] lowness = wantedPoints()
                    .mapToDouble(point -> samples[point] == 0
                            ? 0
                            : StrictMath.exp((range.getMin() - runningMeans[point])
                                    / SOFTNESS
                                    / (range.getAverage() - range.getMin())))
                    .toArray();
            double mean = Arrays.stream(lowness).average().orElseThrow();
            wantedPoints().forEach(point -> emphasis[point] += share * (lowness[point] / mean - emphasis[point]));
        }
    }

    /** The mean figure of the members that a seed draws: that in the wanted region, plus that in the regions to reject. */
    double mean(double[] rf, int fineness, int batches, long seed) {
        DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
        DoubleSummaryStatistics outside = new DoubleSummaryStatistics();
        for (Part part : run(rf, fineness, batches, seed, pool.shares(), 1, false)) {
            for (int index = 0; index < part.values.length; index++) {
                Member member = part.members.get(index);
                (member.point().rejected() ? outside : inside).accept(figure(member, part.values[index], LEAK_PRICE));
            }
        }
        return inside.getAverage() + outside.getAverage();
    }

    /** For the worst case, how far the lowest tenth of the running means lies under their mean; else 0. */
    double shortfall() {
        if (!worstCase) {
            return 0;
        }
        double[] means = wantedPoints()
                .filter(point -> samples[point] > 0)
                .mapToDouble(point -> runningMeans[point])
                .sorted()
                .toArray();
        return Arrays.stream(means).average().orElse(0)
                - Arrays.stream(means).limit(1 + means.length / 10).average().orElse(0);
    }
}
