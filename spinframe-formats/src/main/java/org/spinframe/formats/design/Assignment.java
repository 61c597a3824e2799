package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinframe.formats.text.Line;

/**
 * A peak's assignment as Sparky writes it, with a part for each axis: A12CA-C, T17CA-G18CB, 6CA-CO or A12CA-?. A part without
 * a residue belongs to the one before it.
 *
 * @param parts the parts, by axis
 */
record Assignment(List<String> parts) {
    private static final String ATOM = "[A-Za-z][\\p{L}\\d'’′\"*#%]*";

    /** The residue ends, after its number, before the first letter that can begin an atom. */
    private static final Pattern BOTH = Pattern.compile("(\\D*+\\d++[^HCNQMPF?|/]*+)(" + ATOM + ")");

    private static final Pattern LONE = Pattern.compile("(?i)[HCNQMPF][\\p{L}]{0,2}\\d{0,3}['’′\"*#%xy]{0,2}");

    /** Splits a label. Given the number of axes, a first residue may have a negative number, as in G-1CA-C. */
    static Assignment of(String label, int axes) {
        List<String> parts = new ArrayList<>(Arrays.asList(label.split("-", -1)));
        if (axes > 0 && parts.size() == axes + 1 && label.matches("[A-Za-z]{0,3}-\\d.*")) {
            parts.set(0, parts.get(0) + "-" + parts.remove(1));
        }
        return new Assignment(parts);
    }

    private static Optional<Matcher> both(String part) {
        return List.of(part, part.toUpperCase(Locale.ROOT)).stream()
                .map(BOTH::matcher)
                .filter(Matcher::matches)
                .findFirst();
    }

    /** The canonical name of the atom on an axis; empty if the part names none, or more than one. */
    String atom(int axis) {
        String part = parts.get(axis);
        return AtomNames.canonical(both(part)
                .map(match -> match.group(2))
                .orElse(LONE.matcher(part).matches() ? part : ""));
    }

    boolean namesAnAtom() {
        return IntStream.range(0, parts.size()).anyMatch(axis -> !atom(axis).isEmpty());
    }

    /** Adds the peak to a list, by its assigned shifts or else as an unassigned one. */
    void addTo(ShiftList list, Line line, List<Double> ppm) {
        if (!namesAnAtom()) {
            list.unassigned.add(new ShiftList.Peak(line.number(), ppm));
            return;
        }
        list.beginPeak();
        // A label that names no residue at all, such as CA-CO, is a residue of its own.
        Optional<Residue> residue = Optional.of(new Residue("", "line " + line.number(), ""));
        for (int axis = 0; axis < parts.size(); axis++) {
            Optional<Residue> own = both(parts.get(axis)).map(match -> Residue.labelled(match.group(1)));
            residue = own.isPresent() || atom(axis).isEmpty() ? own : residue;
            if (residue.isPresent()) {
                list.addToPeak(line, residue.get(), atom(axis), "", ppm.get(axis), false);
            } else {
                list.remarks.add("Shifts that a peak does not assign to one atom of one residue are left out", line);
            }
        }
    }
}
