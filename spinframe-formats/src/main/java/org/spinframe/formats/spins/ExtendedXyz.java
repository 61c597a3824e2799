package org.spinframe.formats.spins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Vector3;

/** The extended XYZ format: keys in the comment give the cell, and say what each column holds. */
final class ExtendedXyz {
    private static final Pattern HEADER = Pattern.compile("(?i)(?:^|[\\s\"#])(?:lattice|properties)\"?\\s*+=");
    private static final Pattern PAIR = Pattern.compile(
            "(?<![\\w-])([\\w-]++)\"?\\s*+=\\s*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\{[^}]*+}|\\[\\s*+\\[.*?]\\s*+]|\\[[^\\]]*+]|\\S++)");

    /** Columns that say nothing about spins. */
    private static final Pattern IRRELEVANT =
            Pattern.compile("z|id|index|indices|tags|.*forces?|momenta|vel.*|energies|.*charges?");

    private record Column(int first, int width) {
        List<String> of(List<String> cells) {
            return cells.subList(first, first + width);
        }
    }

    private final Structure structure;
    private final Line header;
    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private int width;

    ExtendedXyz(Structure structure, Line header) {
        this.structure = structure;
        this.header = header;
        Matcher pair = PAIR.matcher(header.text());
        while (pair.find()) {
            String key = pair.group(1).toLowerCase(Locale.ROOT);
            if (keys.put(key, pair.group(2)) != null && key.matches("lattice|properties|pbc")) {
                throw header.error("the key " + pair.group(1) + " is repeated", "Keep one");
            }
        }
    }

    static boolean isHeader(Line line) {
        return HEADER.matcher(line.text()).find();
    }

    private List<String> items(String key, String otherwise) {
        return new Line(
                        header.source(),
                        header.number(),
                        keys.getOrDefault(key, otherwise).replaceAll("[\"'{}\\[\\],]", " "))
                .words();
    }

    void read(List<Line> rows) {
        cell();
        properties();
        Column position = take("pos", "positions")
                .filter(column -> column.width == 3)
                .orElseThrow(() -> header.error("Properties has no pos:R:3", "Name the columns of the coordinates so"));
        Column species = take("species", "symbols", "element", "z", "numbers")
                .filter(column -> column.width == 1)
                .orElseThrow(() ->
                        header.error("Properties has no species:S:1 or Z:I:1", "Name the column of the elements so"));
        Optional<Column> shielding = take("ms", "magnetic_shielding");
        Optional<Column> gradient = take("efg");
        if (shielding.filter(column -> column.width != 9 && column.width != 1).isPresent()
                || gradient.filter(column -> column.width != 9).isPresent()) {
            throw header.error(
                    "a tensor in Properties does not have nine columns", "Write ms:R:9 and efg:R:9, row by row");
        }
        List<List<String>> table = rows.stream().map(this::cells).toList();
        List<String> symbols = Xyz.symbols(
                structure,
                rows,
                table.stream().map(cells -> cells.get(species.first)).toList());
        for (int i = 0; i < rows.size(); i++) {
            Line line = rows.get(i);
            List<String> cells = table.get(i);
            Structure.Atom atom =
                    Xyz.add(structure, line, symbols.get(i), Structure.vector(line.numbers(position.of(cells)), 0));
            shielding
                    .map(column -> line.numbers(column.of(cells)))
                    .ifPresent(values -> structure.shieldings.put(
                            atom, values.length == 1 ? Structure.isotropic(values[0]) : values));
            gradient.ifPresent(column -> structure.gradients.put(atom, line.numbers(column.of(cells))));
        }
        if (shielding.isPresent() || gradient.isPresent()) {
            structure.warn(
                    "the format has no units; as in magres, ms is taken as a shielding in ppm, and efg in atomic units.");
        }
        structure.warn(
                "these columns were skipped",
                columns.keySet().stream()
                        .filter(name -> !IRRELEVANT.matcher(name).matches())
                        .toList());
    }

    private List<String> cells(Line line) {
        List<String> cells = Xyz.cells(new Line(
                line.source(),
                line.number(),
                Pattern.compile("\"([^\"]*+)\"")
                        .matcher(line.text())
                        .replaceAll(quoted -> quoted.group(1).isEmpty()
                                ? "_"
                                : Matcher.quoteReplacement(quoted.group(1).replaceAll("[\\s#;]", "_")))));
        if (cells.size() > width && !keys.containsKey("properties")) {
            structure.warn(header, "no Properties names the columns after the coordinates, and they were skipped.");
        } else if (cells.size() != width) {
            throw line.error(
                    "the line has " + cells.size() + " columns where Properties gives " + width,
                    "Correct one of the two");
        }
        return cells;
    }

    private Optional<Column> take(String... names) {
        return Arrays.stream(names).filter(columns::containsKey).findFirst().map(columns::remove);
    }

    private void properties() {
        String[] parts = String.join("", items("properties", "species:S:1:pos:R:3"))
                .toLowerCase(Locale.ROOT)
                .split(":", -1);
        for (int i = 0; i < parts.length; i += 3) {
            if (i + 2 >= parts.length
                    || !parts[i + 1].matches("[sril]")
                    || !parts[i + 2].matches("[1-9]\\d{0,3}")
                    || columns.containsKey(parts[i])) {
                throw header.error(
                        "Properties cannot be read at '" + Numbers.shortened(parts[i]) + "'",
                        "Give each name once, with its type and its number of columns, as in species:S:1:pos:R:3");
            }
            Column column = new Column(width, Integer.parseInt(parts[i + 2]));
            columns.put(parts[i], column);
            width += column.width;
        }
    }

    private void cell() {
        List<String> flags = items("pbc", keys.containsKey("lattice") ? "T" : "F");
        if ((flags.size() != 1 && flags.size() != 3)
                || !flags.stream().allMatch(flag -> flag.matches("(?i)[tf01]|true|false"))) {
            throw header.error("pbc is not three of T and F", "Write it like pbc=\"T T F\"");
        }
        List<Integer> periodic = Stream.of(0, 1, 2)
                .filter(i -> flags.get(i % flags.size()).matches("(?i)[t1].*"))
                .toList();
        if (periodic.isEmpty()) {
            return;
        }
        if (!keys.containsKey("lattice")) {
            structure.warn(header, "pbc is set without a Lattice, so the atoms are taken as not periodic.");
            return;
        }
        double[] elements = header.numbers(items("lattice", ""));
        if (elements.length != 9) {
            throw header.error(
                    "Lattice has " + elements.length + " numbers",
                    "Give the three cell vectors as nine numbers between quotes");
        }
        structure.lattice = header.locate(() -> new Lattice(
                periodic.stream().map(i -> Structure.vector(elements, 3 * i)).toList(), Vector3.ZERO));
    }
}
