package org.spinframe.formats.spins;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rcsb.cif.CifOptions;
import org.rcsb.cif.ParsingException;
import org.rcsb.cif.model.Block;
import org.rcsb.cif.model.Column;
import org.rcsb.cif.text.TextCifReader;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/**
 * A data block of a CIF, as parsed by CIFTools. Tags are in lower case, without the first underscore and with one for the
 * dot, so that {@code _cell.length_a} and {@code _cell_length_a} are the same.
 */
final class CifBlock {
    private static final Pattern UNCERTAINTY = Pattern.compile("\\(\\d++\\)");

    final String name;
    private final String source;
    private final String text;
    private final Map<String, Column<?>> columns = new HashMap<>();

    private CifBlock(String source, String text, Block block) {
        this.source = source;
        this.text = text;
        name = block.getBlockHeader();
        block.getCategories().forEach((category, table) -> table.getColumns()
                .forEach((column, values) -> columns.put(
                        (column.isEmpty() ? category : category + "_" + column).toLowerCase(Locale.ROOT), values)));
    }

    static List<CifBlock> parse(String source, String text) {
        List<Block> blocks;
        try {
            blocks = new TextCifReader(CifOptions.builder().build())
                    .readText(text + "\n  ")
                    .getBlocks();
        } catch (ParsingException | IndexOutOfBoundsException | ArithmeticException broken) {
            // The parser gives its line only in its message, and stumbles over a loop with no tags or with unlike ones.
            Matcher line = Pattern.compile("\\[(\\d{1,9})]$").matcher(String.valueOf(broken.getMessage()));
            throw new InvalidInputException(
                            "the CIF's syntax is broken: a tag lacks its value, or a value its tag",
                            "Put quotes round values with spaces, and check that the file is whole")
                    .at(
                            source,
                            broken instanceof ParsingException && line.find() ? Integer.parseInt(line.group(1)) : 0);
        }
        // The parser lets a text field that is never closed swallow the rest of the file.
        if (text.lines().filter(line -> line.startsWith(";")).count() % 2 != 0) {
            throw new InvalidInputException(
                    "a text that opens with ';' is never closed", "Close it with ';' at the start of a line");
        }
        return blocks.stream().map(block -> new CifBlock(source, text, block)).toList();
    }

    boolean has(String tag) {
        return columns.containsKey(tag);
    }

    /** The values of the first of some tags that has any. Those marked as unknown or not applicable are empty. */
    List<String> values(String... tags) {
        return Arrays.stream(tags)
                .map(columns::get)
                .filter(Objects::nonNull)
                .map(column -> IntStream.range(0, column.getRowCount())
                        .mapToObj(row -> column.getStringData(row).strip())
                        .toList())
                .filter(values -> values.stream().anyMatch(value -> !value.isEmpty()))
                .findFirst()
                .orElse(List.of());
    }

    Optional<String> value(String... tags) {
        return values(tags).stream().findFirst().filter(value -> !value.isEmpty());
    }

    /** As {@link #values}, with empty ones for all rows if no tag is there. */
    List<String> column(int rows, String... tags) {
        List<String> values = values(tags);
        return values.isEmpty() ? Collections.nCopies(rows, "") : values;
    }

    /** The number of rows in the loop of a tag. The parser does not check that the last one is whole. */
    int rows(String tag, String category) {
        int rows = Objects.requireNonNull(columns.get(tag)).getRowCount();
        columns.forEach((other, column) -> {
            if (other.matches(category) && column.getRowCount() != rows) {
                throw lineOf(tag)
                        .error(
                                "the values of the loop with _" + tag + " do not fill its rows",
                                "Give every row a value for each tag, and check whether the file was cut short");
            }
        });
        return rows;
    }

    /** A number without its standard uncertainty. */
    double number(String tag, String value) {
        double number = Numbers.lenient(UNCERTAINTY.matcher(value).replaceFirst(""));
        if (!Double.isFinite(number)) {
            throw lineOf(value.isEmpty() ? tag : value)
                    .error(
                            value.isEmpty()
                                    ? "a value of _" + tag + " is missing"
                                    : "_" + tag + " is '" + Numbers.shortened(value) + "'",
                            "Give a number such as 0.25 or 0.2513(4)");
        }
        return number;
    }

    /** The first line that holds a tag or a value, as the parser keeps no lines; line 0 if there is none. */
    Line lineOf(String word) {
        String wanted = word.toLowerCase(Locale.ROOT).replace('.', '_');
        Pattern whole = Pattern.compile("(?<![a-z\\d])" + Pattern.quote(wanted) + "(?![a-z\\d_])");
        int number = 0;
        boolean inside = name.isEmpty();
        for (String line : (Iterable<String>) text.lines()::iterator) {
            number++;
            inside |= line.strip().toLowerCase(Locale.ROOT).startsWith("data_" + name.toLowerCase(Locale.ROOT));
            if (inside
                    && whole.matcher(line.toLowerCase(Locale.ROOT).replace('.', '_'))
                            .find()) {
                return new Line(source, number, "");
            }
        }
        return new Line(source, 0, "");
    }
}
