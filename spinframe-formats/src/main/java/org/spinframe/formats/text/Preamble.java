package org.spinframe.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What stands above a table's first row: titles, comments, and among them perhaps a header. */
final class Preamble {
    private static final int MAX_COMMENTS = 200;

    /**
     * The names of a table's columns.
     *
     * @param names as written, each with its unit
     * @param lines the line of the names, and that of the units if they have their own
     * @param isComment whether it stands behind a comment's mark
     */
    record Header(List<String> names, List<Line> lines, boolean isComment) {
        static final Header NONE = new Header(List.of(), List.of(), false);
    }

    final List<Line> titles = new ArrayList<>();
    final List<Line> comments = new ArrayList<>();

    /** Takes a line that holds only a comment, and keeps it without its mark. */
    void comment(Line line) {
        if (comments.size() == MAX_COMMENTS) {
            comments.remove(0);
        }
        comments.add(new Line(line.source(), line.number(), line.text().replaceFirst("^[\\s\"#/%!]+", "")));
    }

    /** The last line of words, or the last two if the second holds the units. */
    Header last() {
        return titles.isEmpty() ? Header.NONE : at(titles, titles.size() - 1, false);
    }

    /**
     * The line that names the columns. Any line serves in which most headings are known; the last line of words, with
     * one that is.
     */
    Header header(Predicate<String> known, int width) {
        Header last = last();
        return last.names.stream().map(Headings::plain).anyMatch(known)
                ? last
                : naming(titles, false, known, width)
                        .or(() -> naming(comments, true, known, width))
                        .orElse(last);
    }

    private static Optional<Header> naming(List<Line> lines, boolean isComment, Predicate<String> known, int width) {
        for (int index = lines.size() - 1; index >= 0; index--) {
            Header header = at(lines, index, isComment);
            long hits = header.names.stream().map(Headings::plain).filter(known).count();
            if (header.names.size() == width && 2 * hits > width) {
                return Optional.of(header);
            }
        }
        return Optional.empty();
    }

    /** The second row may only repeat the unit that the name has. */
    private static String withUnit(String name, String unit) {
        return Headings.plain(name).endsWith(Headings.plain(unit)) ? name : name + " " + unit;
    }

    private static Header at(List<Line> lines, int index, boolean isComment) {
        List<String> cells = Headings.of(lines.get(index));
        if (index > 0 && !cells.isEmpty() && cells.stream().allMatch(Headings::isUnit)) {
            List<String> names = Headings.of(lines.get(index - 1));
            if (names.size() >= cells.size()
                    && cells.stream().anyMatch(cell -> !Headings.plain(cell).isEmpty())) {
                return new Header(
                        IntStream.range(0, names.size())
                                .mapToObj(i -> i < cells.size() ? withUnit(names.get(i), cells.get(i)) : names.get(i))
                                .toList(),
                        lines.subList(index - 1, index + 1),
                        isComment);
            }
        }
        return new Header(cells, List.of(lines.get(index)), isComment);
    }
}
