package org.spinframe.formats.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Line;
import org.spinframe.optimize.SearchState;

/**
 * A search as it is kept in a folder. The file has a line for each name, followed by its values.
 *
 * @param fingerprint the problem's
 * @param effort the search's
 * @param seed the search's
 * @param state how far it has come
 */
public record StoredSearch(String fingerprint, double effort, long seed, SearchState state) {
    public static final String FILE = "search.state";

    private static final String FORMAT = "spinframe-search";
    private static final String VERSION = "1";
    private static final String END = "end";
    private static final String REMEDY = "Delete it, or choose another --out folder";

    /** The numbers of one line, which keep it well under the longest that readers take. */
    private static final int PER_LINE = 1000;

    public String write() {
        StringBuilder text = new StringBuilder(
                String.join(" ", FORMAT, VERSION, fingerprint, Double.toString(effort), Long.toString(seed)));
        state.values().forEach((name, values) -> {
            for (int i = 0; i < Math.max(1, values.length); i++) {
                text.append(i % PER_LINE == 0 ? "\n" + name : "").append(i < values.length ? " " + values[i] : "");
            }
        });
        return text + "\n" + END + "\n";
    }

    public static StoredSearch read(Source source) {
        List<Line> lines = new ArrayList<>();
        Line.of(source.name(), source.text()).forEach(lines::add);
        List<String> head = lines.isEmpty() ? List.of() : lines.get(0).words();
        if (head.size() != 5
                || !head.subList(0, 2).equals(List.of(FORMAT, VERSION))
                || !head.get(4).matches("-?\\d{1,18}")) {
            throw new InvalidInputException("this is no search of format version " + VERSION, REMEDY)
                    .at(source.name(), 1);
        }
        Line last = lines.get(lines.size() - 1);
        if (!last.words().equals(List.of(END))) {
            throw last.error("the stored search is cut off", REMEDY);
        }
        Map<String, double[]> values = new LinkedHashMap<>();
        for (Line line : lines.subList(1, lines.size() - 1)) {
            List<String> words = line.words();
            values.merge(
                    words.get(0), line.numbers(words.subList(1, words.size())), (before, more) -> DoubleStream.concat(
                                    Arrays.stream(before), Arrays.stream(more))
                            .toArray());
        }
        return new StoredSearch(
                head.get(2),
                lines.get(0).numbers(head.subList(3, 4))[0],
                Long.parseLong(head.get(4)),
                new SearchState(values));
    }
}
