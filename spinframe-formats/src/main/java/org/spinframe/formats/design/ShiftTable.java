package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Numbers;

/**
 * Chemical shifts from an NMR-STAR 2.1 or 3 entry, a NEF file, a TALOS table, a Sparky resonance or peak list, or a TopSpin
 * peak list.
 */
public final class ShiftTable {
    /** A peak this near the diagonal is no cross peak. */
    private static final double DIAGONAL_PPM = 0.5;

    /** No proton of a diamagnetic solid lies much beyond this, and few carbons or nitrogens lie below it. */
    private static final double PROTON_PPM = 15;

    /**
     * What a table gives for two atoms.
     *
     * @param pairs the lines to recouple
     * @param nucleus the name of their isotope; empty if unknown
     * @param warnings what was left out, merged or assumed
     */
    record Selection(List<AtomPairs.Pair> pairs, String nucleus, List<String> warnings) {}

    private final String source;
    private final List<ShiftList> lists;

    private ShiftTable(String source, List<ShiftList> lists) {
        this.source = source;
        this.lists = lists;
    }

    /** Reads a file, whose format is told by its content. */
    public static ShiftTable read(Source source) {
        String name = source.name();
        String text = source.text();
        ShiftTable table = new ShiftTable(
                name,
                StarShifts.recognises(text)
                        ? StarShifts.read(name, text)
                        : TalosShifts.recognises(text)
                                ? TalosShifts.read(name, text)
                                : List.of(
                                        TopSpinPeaks.recognises(text)
                                                ? TopSpinPeaks.read(name, text)
                                                : SparkyShifts.read(name, text)));
        if (table.lists.stream().allMatch(ShiftList::isEmpty)) {
            throw table.error(
                    "the file holds no assigned shifts and no peaks"
                            + reasons(table.lists.stream().map(list -> list.remarks)),
                    "Give an NMR-STAR, NEF or TALOS table, or a Sparky or TopSpin list");
        }
        return table;
    }

    /**
     * The size of the shift difference between two atoms of one isotope in every residue that has both; for one atom named
     * twice, between each residue and the next. Each conformer gives its own, and shifts within 0.3 ppm are averaged. Of
     * several lists, the first that has the pair is taken. Of a list without assignments, the cross peaks are taken that lie
     * where the two atoms can.
     */
    public List<Double> differencesPpm(String oneAtom, String otherAtom) {
        return select(oneAtom, otherAtom, true).pairs.stream()
                .map(AtomPairs.Pair::differencePpm)
                .toList();
    }

    /** What {@link #differencesPpm} leaves out, merges or assumes for two atoms, in plain sentences. */
    public List<String> warnings(String oneAtom, String otherAtom) {
        return select(oneAtom, otherAtom, true).warnings;
    }

    /** Takes two atoms, and whether the user chose them: if not, every cross peak of an unassigned list counts. */
    Selection select(String oneAtom, String otherAtom, boolean chosen) {
        String one = AtomNames.canonical(oneAtom);
        String other = AtomNames.canonical(otherAtom);
        if (lists.stream().allMatch(list -> list.shifts.isEmpty())) {
            return crossPeaks(lists.get(0), one, other, chosen);
        }
        List<AtomPairs> found =
                lists.stream().map(list -> new AtomPairs(list, one, other)).toList();
        AtomPairs first = found.stream()
                .filter(each -> !each.pairs.isEmpty())
                .findFirst()
                .orElseThrow(() -> error(
                        (one.equals(other)
                                        ? "no two successive residues have a shift for " + Numbers.shortened(oneAtom)
                                        : "no residue has shifts for both " + Numbers.shortened(oneAtom) + " and "
                                                + Numbers.shortened(otherAtom))
                                + reasons(Stream.of(lists.get(0).remarks, found.get(0).remarks)),
                        "Choose --atoms among " + atoms()));
        ShiftList list = lists.get(found.indexOf(first));
        List<String> warnings = new ArrayList<>(list.remarks.warnings(source));
        Remarks unused = new Remarks();
        lists.stream()
                .filter(each -> !each.equals(list))
                .forEach(each -> unused.add(
                        "Of " + lists.size() + " shift lists, the first that has the pair is used, from line "
                                + list.line + ". The rest are left out",
                        "line " + each.line));
        warnings.addAll(unused.warnings(source));
        warnings.addAll(first.remarks.warnings(source));
        return new Selection(first.pairs, common(first.nuclei, oneAtom, otherAtom), warnings);
    }

    private String common(Set<String> nuclei, String oneAtom, String otherAtom) {
        if (nuclei.size() > 1) {
            throw error(
                    Numbers.shortened(oneAtom) + " and " + Numbers.shortened(otherAtom) + " are of unlike isotopes ("
                            + nuclei.stream()
                                    .map(name -> name.isEmpty() ? "an unknown one" : Numbers.shortened(name))
                                    .collect(Collectors.joining(" and "))
                            + "), so their shifts have no difference and they are no pair for MIRROR",
                    "Name two atoms of one isotope, such as CA,CO or N,N");
        }
        return nuclei.iterator().next();
    }

    private Selection crossPeaks(ShiftList list, String one, String other, boolean chosen) {
        String nucleus = common(new TreeSet<>(List.of(AtomNames.nucleus(one), AtomNames.nucleus(other))), one, other);
        if (list.unassigned.stream().anyMatch(peak -> peak.ppm().size() != 2)) {
            throw error(
                    "the peaks have more than two axes and no assignments, so nothing tells which two shifts are the pair",
                    "Assign them, or give the list of a 2D spectrum");
        }
        if (!nucleus.equals("1H")
                && IntStream.range(0, 2).anyMatch(axis -> list.unassigned.stream()
                        .allMatch(peak -> Math.abs(peak.ppm().get(axis)) < PROTON_PPM))) {
            throw error(
                    "on one axis every peak lies within 15 ppm, as protons do, and those are no pair for MIRROR",
                    "Give the peaks of a 13C–13C or 15N–15N spectrum, or assign these");
        }
        Remarks remarks = new Remarks();
        List<AtomPairs.Pair> pairs = new ArrayList<>();
        for (ShiftList.Peak peak : list.unassigned) {
            double low = Collections.min(peak.ppm());
            double high = Collections.max(peak.ppm());
            boolean rising = AtomNames.fits(one, low) && AtomNames.fits(other, high);
            boolean falling = AtomNames.fits(one, high) && AtomNames.fits(other, low);
            Residue place = new Residue("", "line " + peak.line(), "");
            if (high - low < DIAGONAL_PPM) {
                remarks.add("Peaks within " + DIAGONAL_PPM + " ppm of the diagonal are left out", place.code());
            } else if (high - low >= ShiftList.PLACEHOLDER_PPM) {
                remarks.add(ShiftList.NO_SHIFTS, place.code());
            } else if (chosen && !rising && !falling) {
                remarks.add(
                        "Peaks outside the usual regions of " + one + " and " + other + " are left out", place.code());
            } else {
                pairs.add(
                        falling && !rising
                                ? new AtomPairs.Pair(place, place, high, low)
                                : new AtomPairs.Pair(place, place, low, high));
            }
        }
        if (pairs.isEmpty()) {
            throw error(
                    "none of the unassigned peaks is a cross peak of the pair" + reasons(Stream.of(remarks)),
                    "Check the list, and --atoms");
        }
        List<String> warnings = new ArrayList<>(List.of(source
                + ": The peaks have no assignments, so each cross peak is"
                + " taken for a pair " + one + "–" + other + ", with " + (nucleus.isEmpty() ? "one isotope" : nucleus)
                + " on both axes. --atoms names another pair."));
        warnings.addAll(list.remarks.warnings(source));
        warnings.addAll(remarks.warnings(source));
        return new Selection(pairs, nucleus, warnings);
    }

    /** What was left out, to follow a refusal that it may explain. */
    private static String reasons(Stream<Remarks> remarks) {
        return remarks.flatMap(each -> each.sentences().stream())
                .map(sentence -> ". " + sentence)
                .collect(Collectors.joining());
    }

    private String atoms() {
        return lists.stream()
                .flatMap(list -> list.shifts.stream())
                .map(shift -> Numbers.shortened(shift.atom()))
                .distinct()
                .sorted()
                .limit(20)
                .collect(Collectors.joining(", "));
    }

    private InvalidInputException error(String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at(source, 0);
    }
}
