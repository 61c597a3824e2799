package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinframe.formats.design.ShiftList.Shift;

/**
 * The shifts of two atoms in each residue of a list; if one atom is named twice, in each residue and the next. An atom's
 * shifts that lie close together are one line, measured several times. Those that lie apart are conformers: peaks tell which
 * belong together, and where they do not, every combination counts.
 */
final class AtomPairs {
    /** Peaks of one line differ by less, and the lines of a solid are wider. */
    private static final double SAME_LINE_PPM = 0.3;

    /**
     * Two lines to recouple.
     *
     * @param residue the first one's residue
     * @param partner the second one's
     * @param onePpm the first atom's shift
     * @param otherPpm the second one's
     */
    record Pair(Residue residue, Residue partner, double onePpm, double otherPpm) {
        double differencePpm() {
            return Math.abs(onePpm - otherPpm);
        }
    }

    /** One line of an atom, and the peaks that show it. */
    private record Resonance(double ppm, Set<Integer> peaks) {
        boolean sharesPeakWith(Resonance other) {
            return peaks.stream().anyMatch(other.peaks::contains);
        }
    }

    final List<Pair> pairs = new ArrayList<>();

    /** The nuclei of the paired shifts. */
    final Set<String> nuclei = new TreeSet<>();

    final Remarks remarks = new Remarks();

    private final String one;
    private final String other;

    /** Takes the atoms' canonical names. */
    AtomPairs(ShiftList list, String one, String other) {
        this.one = one;
        this.other = other;
        Map<Residue, List<Shift>> residues = byResidue(list.shifts);
        Map<Residue, List<Residue>> places =
                residues.keySet().stream().collect(Collectors.groupingBy(Residue::untyped));
        Set<Residue> paired = new HashSet<>();
        residues.forEach((residue, shifts) -> {
            List<Residue> partners =
                    one.equals(other) ? residue.next().map(places::get).orElse(List.of()) : List.of(residue);
            for (Residue partner : partners) {
                List<Shift> first = of(one, shifts);
                List<Shift> second = of(other, residues.getOrDefault(partner, List.of()));
                if (!first.isEmpty() && !second.isEmpty()) {
                    paired.addAll(List.of(residue, partner));
                    Stream.concat(first.stream(), second.stream()).forEach(shift -> nuclei.add(shift.nucleus()));
                    pair(residue, partner, resonances(one, residue, first), resonances(other, partner, second));
                }
            }
        });
        residues.forEach((residue, shifts) -> {
            if (!paired.contains(residue)
                    && !(of(one, shifts).isEmpty() && of(other, shifts).isEmpty())) {
                remarks.add(
                        one.equals(other)
                                ? "Residues whose neighbours have no shift for " + one + " give no target"
                                : "Residues with a shift for only one of " + one + " and " + other + " give no target",
                        residue.toString());
            }
        });
        noteDistantPeaks(residues);
        list.unassigned.forEach(peak -> remarks.add("Unassigned peaks are left out", "line " + peak.line()));
    }

    /** A residue given by its number alone is the one of that number, if there is just one. */
    private static Map<Residue, List<Shift>> byResidue(List<Shift> shifts) {
        Map<Residue, List<Residue>> typed = shifts.stream()
                .map(Shift::residue)
                .filter(residue -> !residue.type().isEmpty())
                .distinct()
                .collect(Collectors.groupingBy(Residue::untyped));
        return shifts.stream()
                .collect(Collectors.groupingBy(
                        shift -> {
                            List<Residue> named = typed.getOrDefault(shift.residue(), List.of());
                            return named.size() == 1 ? named.get(0) : shift.residue();
                        },
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    /** An atom's shifts under its own name, or else under any that can stand for it. */
    private static List<Shift> of(String atom, List<Shift> shifts) {
        List<Shift> exact =
                shifts.stream().filter(shift -> shift.atom().equals(atom)).toList();
        return !exact.isEmpty()
                ? exact
                : shifts.stream()
                        .filter(shift -> AtomNames.covers(shift.atom(), atom) || AtomNames.covers(atom, shift.atom()))
                        .toList();
    }

    private List<Resonance> resonances(String atom, Residue residue, List<Shift> shifts) {
        if (shifts.stream().anyMatch(shift -> shift.ambiguous() || !AtomNames.covers(atom, shift.atom()))) {
            remarks.add("Ambiguous assignments are taken as " + atom, residue.toString());
        }
        List<Shift> rising =
                shifts.stream().sorted(Comparator.comparingDouble(Shift::ppm)).toList();
        List<Resonance> resonances = new ArrayList<>();
        for (int first = 0, end = 1; first < rising.size(); end++) {
            if (end == rising.size()
                    || rising.get(end).ppm() - rising.get(first).ppm() > SAME_LINE_PPM + 1e-9) {
                List<Shift> line = rising.subList(first, end);
                if (line.get(0).ppm() != line.get(line.size() - 1).ppm()) {
                    remarks.add("An atom's shifts within " + SAME_LINE_PPM + " ppm are averaged", residue.toString());
                }
                resonances.add(new Resonance(
                        line.stream().mapToDouble(Shift::ppm).average().orElseThrow(),
                        line.stream().map(Shift::peak).collect(Collectors.toSet())));
                first = end;
            }
        }
        return resonances;
    }

    private void pair(Residue residue, Residue partner, List<Resonance> first, List<Resonance> second) {
        List<Resonance> freeFirst = unlinked(first, second);
        List<Resonance> freeSecond = unlinked(second, first);
        for (Resonance from : first) {
            for (Resonance to : second) {
                // A line that no peak links goes with the other atom's like it, or else with all of that atom's.
                boolean open = freeFirst.contains(from)
                        ? freeSecond.isEmpty() || freeSecond.contains(to)
                        : freeFirst.isEmpty() && freeSecond.contains(to);
                if (open || from.sharesPeakWith(to)) {
                    pairs.add(new Pair(residue, partner, from.ppm, to.ppm));
                }
                if (first.size() + second.size() > 2) {
                    remarks.add(
                            freeFirst.size() + freeSecond.size() > 0 && first.size() > 1 && second.size() > 1
                                    ? "Both atoms have several shifts, and no peak tells which belong together, so every combination is a target"
                                    : "An atom has several shifts, as conformers do, and each gives a target",
                            residue.toString());
                }
            }
        }
    }

    private static List<Resonance> unlinked(List<Resonance> own, List<Resonance> others) {
        return own.stream()
                .filter(line -> others.stream().noneMatch(line::sharesPeakWith))
                .toList();
    }

    /** Peaks that join the two atoms in residues that are not paired. */
    private void noteDistantPeaks(Map<Residue, List<Shift>> residues) {
        Map<Integer, Set<Residue>> firsts = peaksOf(one, residues);
        peaksOf(other, residues).forEach((peak, seconds) -> {
            Set<Residue> starts = firsts.getOrDefault(peak, Set.of());
            Set<Residue> all = new HashSet<>(starts);
            all.addAll(seconds);
            boolean wanted = starts.stream().anyMatch(start -> seconds.stream()
                    .anyMatch(end ->
                            one.equals(other) ? start.next().equals(Optional.of(end.untyped())) : start.equals(end)));
            if (!starts.isEmpty() && all.size() > 1 && !wanted) {
                remarks.add(
                        "Peaks between residues give each its shift, but are no targets themselves",
                        all.stream().map(Residue::toString).sorted().collect(Collectors.joining("–")));
            }
        });
    }

    private static Map<Integer, Set<Residue>> peaksOf(String atom, Map<Residue, List<Shift>> residues) {
        Map<Integer, Set<Residue>> peaks = new LinkedHashMap<>();
        residues.forEach((residue, shifts) -> of(atom, shifts)
                .forEach(shift -> peaks.computeIfAbsent(shift.peak(), unused -> new HashSet<>())
                        .add(residue)));
        return peaks;
    }
}
