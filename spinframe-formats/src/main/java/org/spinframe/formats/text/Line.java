package org.spinframe.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Supplier;
import org.spinframe.InvalidInputException;

/**
 * One line of a file.
 *
 * @param source the file's name
 * @param number counted from 1
 * @param text the line without its end
 */
public record Line(String source, int number, String text) {
    private static final int MAX_LENGTH = 100_000;

    /** The lines that are not blank, made one at a time. */
    public static Iterable<Line> of(String source, String text) {
        return () -> {
            int[] count = {0};
            return text.lines()
                    .map(line -> new Line(source, ++count[0], line))
                    .filter(line -> !line.text.isBlank())
                    .iterator();
        };
    }

    public Line {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidInputException(
                            "the line is longer than " + MAX_LENGTH + " characters",
                            "Check that this is the right file")
                    .at(source, number);
        }
    }

    /** The line up to a comment's mark. */
    public Line before(String mark) {
        int index = text.indexOf(mark);
        return index < 0 ? this : new Line(source, number, text.substring(0, index));
    }

    /** What stands between white space. */
    public List<String> words() {
        return split(text, " \t");
    }

    private static List<String> split(String text, String delimiters) {
        List<String> words = new ArrayList<>();
        StringTokenizer tokens = new StringTokenizer(text, delimiters);
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    /**
     * The cells of a table's row, without quotes and without empty ones at the end. Semicolons or bars part them if there
     * are any. Else white space does, unless commas part more than it; a comma that parts nothing is a decimal one.
     */
    public List<String> cells() {
        if (isPlain()) {
            return plainCells();
        }
        String row = text.strip();
        char delimiter = row.indexOf(';') >= 0 ? ';' : row.indexOf('|') >= 0 ? '|' : ',';
        if (delimiter == ',') {
            List<String> words = split(
                    row.replace(", ", " ").replace(",\t", " "),
                    row.indexOf('\t') >= 0 && Character.isLetter(row.charAt(0)) ? "\t" : " \t");
            boolean decimalCommas = words.size() > 1
                    && row.indexOf('.') < 0
                    && words.stream().noneMatch(word -> Double.isNaN(Numbers.lenient(unquoted(word))));
            if (row.indexOf(',') < 0 || decimalCommas) {
                return words.stream().map(Line::unquoted).toList();
            }
        }
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= row.length(); i++) {
            if (i == row.length() || (row.charAt(i) == delimiter && !quoted)) {
                cells.add(unquoted(row.substring(start, i)));
                start = i + 1;
            } else {
                quoted ^= row.charAt(i) == '"';
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Whether it holds only what plain numbers and spaces are made of, as nearly every row of a long table does. */
    private boolean isPlain() {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && c != ' ' && c != '.' && c != '-' && c != '+' && c != 'e') {
                return false;
            }
        }
        return true;
    }

    private List<String> plainCells() {
        List<String> cells = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf(' ', start);
            end = end < 0 ? text.length() : end;
            if (end > start) {
                cells.add(text.substring(start, end));
            }
        }
        return cells;
    }

    private static String unquoted(String cell) {
        return cell.replace("\"", "").strip();
    }

    /** Some cells as numbers. */
    public double[] numbers(List<String> cells) {
        double[] values = new double[cells.size()];
        return locate(() -> {
            Arrays.setAll(values, i -> Numbers.inColumn(cells.get(i)));
            return values;
        });
    }

    public InvalidInputException error(String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at(source, number);
    }

    /** Runs something whose errors are this line's. */
    public <T> T locate(Supplier<T> action) {
        try {
            return action.get();
        } catch (InvalidInputException invalid) {
            throw invalid.at(source, number);
        }
    }

    /** A warning with this line's place before it. */
    public String warning(String message) {
        return source + ", line " + number + ": " + message;
    }
}
