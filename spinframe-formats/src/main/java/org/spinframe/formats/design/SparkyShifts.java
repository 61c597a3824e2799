package org.spinframe.formats.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/**
 * Reads Sparky's lists. A row of a resonance list has a residue, an atom, a nucleus and a shift. A row of a peak list has an
 * {@link Assignment} and a shift for each axis, under the header "Assignment w1 w2". Further columns are passed over.
 */
final class SparkyShifts {
    static final String UNREAD = "Lines that are no row of the list are left out";

    private static final Pattern LABEL = Pattern.compile("(?i)assignments?");
    private static final Pattern AXIS = Pattern.compile("(?i)(?<![a-z])w\\d(\\s*\\(?hz)?");

    private final ShiftList list = new ShiftList(1);

    /** The number of axes that the last header named; 0 without one. */
    private int axes;

    private boolean labelled = true;

    /** The columns of the label and of w1, w2 and so on, where a spreadsheet has moved them; else just 0. */
    private List<Integer> order = List.of(0);

    private SparkyShifts() {}

    static ShiftList read(String source, String text) {
        SparkyShifts reader = new SparkyShifts();
        Line.of(source, text).forEach(reader::add);
        return reader.list;
    }

    /** What white space parts, or the cells of a row that a spreadsheet has saved. */
    static List<String> fields(Line line) {
        String text = line.text().strip();
        if (text.matches("\"[^\",;]*\"")) {
            return new Line(line.source(), line.number(), text.replace("\"", "")).words();
        }
        // A comma in the first field parts cells unless that field is a number with a decimal comma.
        boolean cells = text.matches("\".*|\\S*\\s*;.*|[^\\s,]*\\s*,.*") && !text.matches("-?\\d+,\\d+\\s[^;]*");
        return cells ? line.cells() : line.words();
    }

    /** Whether some words look like a row of data, and not like a title. */
    static boolean holdsShift(List<String> words) {
        return words.stream().anyMatch(word -> word.matches("[-+]?\\d+[.,]\\d+"));
    }

    private void add(Line line) {
        List<String> words = fields(line);
        if (words.isEmpty() || words.get(0).startsWith("#")) {
            return;
        }
        if (isHeader(line, words)) {
            header(line, words);
        } else {
            row(line, words.size() > Collections.max(order) ? reordered(words) : words);
        }
    }

    private static boolean isHeader(Line line, List<String> words) {
        return AXIS.matcher(line.text()).find()
                && !holdsShift(words)
                && (words.get(0).matches("(?i)w\\d.*") || words.stream().anyMatch(LABEL.asMatchPredicate()));
    }

    /** A row with its label and its shifts in front, where Sparky writes them. */
    private List<String> reordered(List<String> words) {
        return order.size() == 1 ? words : order.stream().map(words::get).toList();
    }

    private void row(Line line, List<String> words) {
        String first = words.get(0);
        Optional<Isotope> nucleus = words.size() >= 3 ? Isotope.find(words.get(2)) : Optional.empty();
        if (nucleus.isPresent() && (!isTitle(words) || (words.size() > 3 && isNumber(words.get(3))))) {
            resonance(line, words, nucleus.get());
        } else if (!labelled && isNumber(first)) {
            list.unassigned.add(new ShiftList.Peak(line.number(), shifts(line, words, 0, axes)));
        } else if (isPeak(words)) {
            peak(line, words);
        } else if (!first.equalsIgnoreCase("Group") && !isTitle(words)) {
            list.remarks.add(UNREAD, line);
        }
    }

    private boolean isTitle(List<String> words) {
        return list.isEmpty() && axes == 0 && !holdsShift(words);
    }

    private static boolean isNumber(String word) {
        return !Double.isNaN(Numbers.lenient(word));
    }

    /** A title may begin with a date or with "DARR-50ms", so what could be one must be a whole peak to count as one. */
    private boolean isPeak(List<String> words) {
        Assignment label = Assignment.of(words.get(0), axes);
        int parts = label.parts().size();
        boolean plain = label.namesAnAtom() || words.get(0).matches("[?-]+");
        long numbers = words.stream().skip(1).takeWhile(SparkyShifts::isNumber).count();
        return parts > 1 && (isTitle(words) ? plain && numbers >= parts : plain || numbers > 0);
    }

    private void header(Line line, List<String> words) {
        List<MatchResult> columns = AXIS.matcher(line.text()).results().toList();
        axes = (int)
                columns.stream().takeWhile(column -> column.group(1) == null).count();
        labelled = words.stream().anyMatch(LABEL.asMatchPredicate());
        if (axes < 2) {
            throw line.error(
                    axes == 0 ? "the peaks' places are in Hz" : "the list has one axis, so it pairs no shifts",
                    "Save a list of two or more axes in ppm");
        }
        // Parted by spaces, a heading such as "Data Height" or "w1 (Hz)" is two words over one column.
        List<String> names = words.stream()
                .filter(word -> !word.matches("(?i)\\(hz\\)|\\(ppm\\)|data|fit"))
                .toList();
        List<Integer> places = IntStream.range(0, names.size())
                .filter(column -> names.get(column).matches("(?i)assignments?|w\\d( ?\\(ppm\\))?"))
                .limit(axes + (labelled ? 1L : 0))
                .boxed()
                .sorted(Comparator.comparing(names::get, String.CASE_INSENSITIVE_ORDER))
                .toList();
        order = places.size() < axes ? List.of(0) : places;
    }

    private void resonance(Line line, List<String> words, Isotope nucleus) {
        if (words.size() < 4) {
            throw line.error("the resonance has no shift", "Give it after the nucleus");
        }
        double ppm = line.numbers(words.subList(3, 4))[0];
        if (words.get(0).contains("?") || words.get(1).contains("?")) {
            list.remarks.add("Resonances that are unassigned or in doubt are left out", line);
        } else {
            list.add(line, Residue.labelled(words.get(0)), words.get(1), nucleus.name(), ppm, false);
        }
    }

    private void peak(Line line, List<String> words) {
        Assignment assignment = Assignment.of(words.get(0), axes);
        int parts = assignment.parts().size();
        if (axes > 0 && parts != axes) {
            throw line.error(
                    "the assignment " + Numbers.shortened(words.get(0)) + " has " + parts + " parts, and the header "
                            + axes + " axes",
                    "Give a part for each axis, with ? for an unknown one");
        }
        assignment.addTo(list, line, shifts(line, words, 1, parts));
    }

    private static List<Double> shifts(Line line, List<String> words, int first, int count) {
        if (words.size() < first + count) {
            throw line.error("the peak has fewer shifts than axes", "Give one for each");
        }
        return Arrays.stream(line.numbers(words.subList(first, first + count)))
                .boxed()
                .toList();
    }
}
