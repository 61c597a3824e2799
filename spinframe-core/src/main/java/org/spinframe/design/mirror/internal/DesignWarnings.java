package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.design.Band;
import org.spinframe.design.DesignGoal;
import org.spinframe.design.DesignMethod;
import org.spinframe.design.SpinGroup;
import org.spinframe.design.TransferProfile;
import org.spinframe.sequence.Shape;

/**
 * The warnings on a MIRROR design, as sentences: where its transfer misses the targets, and which other resonances lie
 * near.
 */
public final class DesignWarnings {
    /** A target gets less than this share of the profile's peak where the design counts as missing it. */
    private static final double MISSED = 0.5;

    /** A transfer below this is next to nothing. */
    private static final double WEAK = 0.05;

    /** Beyond this many seconds relaxation, which is not simulated, competes with the transfer. */
    private static final double LONG_S = 0.1;

    private DesignWarnings() {}

    /** What can be said without a simulation. */
    public static List<String> onRf(DesignGoal goal, Shape shape) {
        List<String> advice = new ArrayList<>();
        double rate = goal.spinning().rateHz();
        double near = Math.max(500, 0.03 * rate);
        for (double multiple : new double[] {0.5, 1, 2}) {
            if (Arrays.stream(shape.amplitudesHz()).anyMatch(hz -> Math.abs(hz - multiple * rate) <= near)) {
                advice.add("The rf comes within " + Text.frequency(near) + " of " + Text.frequency(multiple * rate)
                        + (multiple < 1
                                ? ", the HORROR condition, which recouples the protons with each other"
                                : ", the n = " + (int) multiple + " rotary resonance, which recouples the "
                                        + bonds(goal) + " couplings")
                        + " and makes the transfer less selective. Another spinning rate avoids it.");
            }
        }
        for (int n = 1; n <= 2; n++) {
            double resonance = n * rate;
            Optional<Band> close = goal.targets().stream()
                    .filter(target -> target.fromHz() - near <= resonance && resonance <= target.toHz() + near)
                    .findFirst();
            if (close.isPresent()) {
                advice.add("The target " + close.get() + " is within " + Text.frequency(near) + " of the n = " + n
                        + " rotational resonance at " + Text.frequency(resonance)
                        + ", where the pair exchanges without any rf and its lines broaden.");
            }
        }
        goal.targets().stream()
                .map(target -> SidebandCondition.within(goal, target).get(0))
                .filter(condition -> condition.n() > 0)
                .limit(3)
                .forEach(condition -> advice.add("The amplitude limit rules out n = 0 for " + condition.target()
                        + ", which is reached through the spinning sideband instead, at "
                        + Text.frequency(condition.peak())
                        + ". The same rf also recouples differences of its own size."));
        if (Math.abs(shape.durationS() - goal.durationS()) > 1e-9 * goal.durationS()) {
            advice.add("On a raster of " + Text.duration(goal.rasterS()) + " the shape lasts "
                    + Text.duration(shape.durationS()) + " and not " + Text.duration(goal.durationS()) + ".");
        }
        return advice;
    }

    /** The couplings through which the rf acts, such as C–H. */
    private static String bonds(DesignGoal goal) {
        return goal.pair().isotope().element() + "–H";
    }

    /** The index of the profile's lowest transfer in the targets, each for its weight. */
    public static int weakest(DesignGoal goal, TransferProfile profile) {
        TransferObjective objective = new TransferObjective(goal);
        return IntStream.range(0, profile.transfers().size())
                .filter(i -> objective.weight(profile.differencesHz().get(i)) > 0)
                .boxed()
                .min(Comparator.comparingDouble(i -> weighted(objective, profile, i)))
                .orElseThrow();
    }

    private static double weighted(TransferObjective objective, TransferProfile profile, int index) {
        return profile.transfers().get(index)
                / objective.weight(profile.differencesHz().get(index));
    }

    private static double worstWeighted(DesignGoal goal, TransferProfile profile) {
        return weighted(new TransferObjective(goal), profile, weakest(goal, profile));
    }

    public static boolean misses(DesignGoal goal, TransferProfile profile) {
        return worstWeighted(goal, profile) < MISSED * profile.peak();
    }

    public static boolean isNextToNothing(DesignGoal goal, TransferProfile profile, DesignMethod method) {
        return (method == DesignMethod.TUNED ? worstWeighted(goal, profile) : profile.mean(goal.targets())) < WEAK;
    }

    /** What a design that transfers next to nothing opens with, given what the search for a duration found. */
    public static String onShortfall(
            DesignGoal goal,
            TransferProfile profile,
            DesignMethod method,
            DurationSearch.Trial trial,
            double longestS) {
        double mean = profile.mean(goal.targets());
        String worst = Text.number(profile.worst(goal.targets()), 2);
        String finding = "This design transfers next to nothing" + (mean < WEAK ? "" : " in a part of the target")
                + ": " + worst
                + (worst.equals(Text.number(mean, 2)) ? "" : " at worst and " + Text.number(mean, 2) + " on average")
                + " in " + Text.duration(goal.durationS()) + ". ";
        // A peak that is next to nothing itself is no sign that the rf is misplaced.
        String miss = misses(goal, profile) && profile.peak() >= WEAK
                ? " The exact profile misses the target, and peaks at " + peak(profile) + "."
                : "";
        return finding + remedy(goal, method, trial, longestS) + miss;
    }

    private static String remedy(DesignGoal goal, DesignMethod method, DurationSearch.Trial trial, double longestS) {
        String useful = "a worst transfer of " + Text.number(DurationSearch.USEFUL);
        String otherwise = " Spin more slowly, or narrow the target"
                + (goal.slices().isPresent()
                                || goal.repetitions() > 1
                                || goal.maxAmplitudeHz().isPresent()
                        ? ", or ease the limits on the rf."
                        : ".");
        if (!trial.suffices()) {
            return "No duration would do: up to the longest design, " + Text.number(longestS, 2)
                    + " s, the search found none with " + useful + ". The best is " + Text.number(trial.transfer(), 1)
                    + " in " + Text.number(trial.durationS(), 2) + " s." + otherwise;
        }
        String unavoided = goal.avoided().isEmpty() ? "" : " without the bands to avoid";
        if (trial.durationS() == goal.durationS()) {
            return method == DesignMethod.TUNED && unavoided.isEmpty()
                    ? "The duration is not the cause." + otherwise
                    : "The duration would do: the tuned method reaches " + useful + " in it" + unavoided + ".";
        }
        return "A duration of about " + Text.duration(trial.durationS()) + " would give " + useful
                + (method == DesignMethod.ANALYTIC ? " with the tuned method" : "") + unavoided
                + (trial.durationS() > LONG_S ? ", if relaxation and the probe allow so long." : ".");
    }

    private static String peak(TransferProfile profile) {
        return Text.number(profile.peak(), 2) + " at " + Text.frequency(profile.peakHz());
    }

    /** For a design that transfers something: whether it does so everywhere in the targets. */
    public static List<String> onMiss(DesignGoal goal, TransferProfile profile, DesignMethod method) {
        double worst = profile.worst(goal.targets());
        if (misses(goal, profile)) {
            return List.of("The exact profile misses the target: the worst transfer there is " + Text.number(worst, 2)
                    + " and the mean " + Text.number(profile.mean(goal.targets()), 2) + ", while it peaks at "
                    + peak(profile) + ". "
                    + (method == DesignMethod.ANALYTIC
                            ? "The " + bonds(goal)
                                    + " couplings slow the protons' nutation; the tuned method corrects for that."
                            : "Allow more rf or time, or narrow the target."));
        }
        return worst < WEAK
                ? List.of("The worst transfer in the target is only " + Text.number(worst, 2)
                        + ". A longer duration or a narrower target gives more.")
                : List.of();
    }

    public static List<String> onOtherGroups(Map<SpinGroup, TransferProfile> others) {
        return others.entrySet().stream()
                .filter(other -> Collections.min(other.getValue().transfers()) < WEAK)
                .map(other -> "In the " + other.getKey().label() + " groups the worst transfer is only "
                        + Text.number(Collections.min(other.getValue().transfers()), 2)
                        + ". Design for that group to see what it needs.")
                .toList();
    }

    /** What leaks into the bands to avoid, and how far the profile can be trusted. */
    public static List<String> onProfile(DesignGoal goal, TransferProfile profile, DesignMethod method) {
        List<String> advice = new ArrayList<>();
        long unseen = goal.targets().stream()
                .filter(target -> Double.isNaN(profile.worst(List.of(target))))
                .count();
        if (unseen > 0) {
            advice.add(unseen + " of the " + goal.targets().size() + " targets lie between the simulated differences."
                    + " The worst and the mean transfer are those of the others.");
        }
        if (profile.largest(goal.avoided()) > 2 * TransferObjective.LEAK) {
            advice.add(
                    "The transfer reaches " + Text.number(profile.largest(goal.avoided()), 2) + " in a band to avoid. "
                            + (method == DesignMethod.ANALYTIC
                                    ? "Only the tuned method holds such bands down."
                                    : "Leave a wider gap to the targets."));
        }
        if (profile.powderError() > 0.01) {
            advice.add(
                    "The profile's powder is converged only to about " + Text.number(profile.powderError(), 2) + ".");
        }
        return advice;
    }
}
