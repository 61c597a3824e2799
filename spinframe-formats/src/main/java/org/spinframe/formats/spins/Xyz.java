package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/** XYZ files: a count, a comment, and an element and three coordinates in Å for each atom. The first two may be absent. */
final class Xyz {
    private static final Pattern LABEL = Pattern.compile("\\d{0,3}[A-Za-z]{1,3}(?:[\\d_][\\w']{0,8}|'{1,2})?");

    private final Structure structure;
    private final List<Line> head = new ArrayList<>();
    private final List<Line> rows = new ArrayList<>();
    private @Nullable Line count;
    private @Nullable ExtendedXyz extended;

    private Xyz(String source) {
        structure = new Structure("xyz", source);
    }

    static boolean recognises(String source, String text) {
        Iterator<Line> lines = Line.of(source, text).iterator();
        boolean counted = false;
        for (int seen = 0; seen < 6 && lines.hasNext(); seen++) {
            Line line = lines.next();
            if (isAtom(cells(line), counted) || (counted && ExtendedXyz.isHeader(line))) {
                return true;
            }
            counted |= isCount(line);
        }
        return false;
    }

    static Structure read(String source, String text) {
        Xyz reader = new Xyz(source);
        reader.firstFrame(Line.of(source, text));
        reader.checkCount();
        if (reader.extended != null) {
            reader.extended.read(reader.rows);
        } else {
            reader.plainAtoms();
        }
        return reader.structure;
    }

    static List<String> cells(Line line) {
        Line bare = line.before("#");
        List<String> words = bare.words();
        return words.isEmpty()
                        || (words.size() >= 4
                                && !bare.text().contains(";")
                                && !words.get(0).endsWith(","))
                ? words
                : bare.cells();
    }

    private static boolean isCount(Line line) {
        List<String> cells = cells(line);
        return cells.size() == 1 && cells.get(0).matches("\\d{1,9}");
    }

    /** Four bare numbers could be any table, so an atomic number counts only after a count of atoms. */
    private static boolean isAtom(List<String> cells, boolean counted) {
        return cells.size() >= 4
                && (LABEL.matcher(cells.get(0)).matches()
                        || (counted && cells.get(0).matches("\\d{1,3}")))
                && cells.subList(1, 4).stream().noneMatch(cell -> Double.isNaN(Numbers.lenient(cell)));
    }

    private void firstFrame(Iterable<Line> lines) {
        for (Line line : lines) {
            List<String> cells = cells(line);
            if (isCount(line) && !rows.isEmpty()) {
                structure.warn(line, "a second frame begins; only the first is used.");
                return;
            } else if (isCount(line) && count == null) {
                count = line;
            } else if (rows.isEmpty() && extended == null && ExtendedXyz.isHeader(line)) {
                extended = new ExtendedXyz(structure, line);
            } else if (!cells.isEmpty() && (extended != null || isAtom(cells, count != null))) {
                rows.add(line);
            } else if (rows.isEmpty()) {
                head.add(line);
                // With a count, a line that was meant for an atom shows in the count.
                if (count == null && !cells.isEmpty()) {
                    structure.warn(line, "the line is no atom, and was taken for a title.");
                }
            } else if (!cells.isEmpty()) {
                throw line.error("the line is not an atom", "Write an element and three coordinates in Å");
            }
        }
    }

    private void checkCount() {
        Line line = count;
        if (line == null) {
            return;
        }
        int announced = line.locate(() ->
                Checks.count("the number of atoms", Integer.parseInt(cells(line).get(0)), 0, Draft.MAX_ATOMS));
        if (rows.size() == announced + 1 && rows.get(0).number() == line.number() + 1) {
            structure.warn(rows.remove(0), "the line looks like an atom, but by the count it is the comment.");
        }
        if (announced != rows.size()) {
            throw line.error(
                    "the file announces " + announced + " atoms and has " + rows.size(),
                    "Correct the count, or check whether the file was cut short");
        }
    }

    private void plainAtoms() {
        List<List<String>> table = rows.stream().map(Xyz::cells).toList();
        List<String> symbols = symbols(
                structure, rows, table.stream().map(cells -> cells.get(0)).toList());
        // GAMESS puts the nuclear charge before the coordinates.
        int first = IntStream.range(0, rows.size()).allMatch(i -> isCharge(table.get(i), symbols.get(i))) ? 2 : 1;
        for (int i = 0; i < rows.size(); i++) {
            Line line = rows.get(i);
            List<String> cells = table.get(i);
            if (cells.size() > 4 && cells.get(0).matches("\\d+") && cells.get(1).matches("\\d+")) {
                throw line.error(
                        "the line has " + cells.size() + " numbers, and any three could be the coordinates",
                        "Write an element and three coordinates in Å");
            }
            add(structure, line, symbols.get(i), Structure.vector(line.numbers(cells.subList(first, first + 3)), 0));
        }
        IntStream.range(0, rows.size())
                .filter(i -> table.get(i).size() > first + 3)
                .findFirst()
                .ifPresent(i -> structure.warn(rows.get(i), "the columns after the first three numbers were skipped."));
        for (Line line : head) {
            if (line.text().matches("(?i).*\\b(bohrs?|nm|fractional)\\b.*")) {
                structure.warn(line, "the comment names another unit, but the coordinates are taken in Å.");
            } else if (line.text().matches("(?i).*\\b(cell|lattice|box|pbc)\\b.*\\d.*")) {
                structure.warn(line, "a cell in the comment is not read unless it is written as Lattice=\"...\".");
            }
        }
    }

    private static boolean isCharge(List<String> cells, String symbol) {
        double charge = Numbers.lenient(cells.get(1));
        return cells.size() == 5
                && charge == Math.rint(charge)
                && Elements.numbered((int) charge).filter(symbol::equals).isPresent();
    }

    /** The symbols of atoms that are given by symbol, label, atomic number, or as an isotope such as 2H. */
    static List<String> symbols(Structure structure, List<Line> rows, List<String> labels) {
        Set<String> distinct = new LinkedHashSet<>(labels);
        Map<String, String> elements = Elements.ofLabels(distinct, structure);
        if (distinct.containsAll(List.of("1", "2")) && distinct.stream().allMatch(label -> label.matches("\\d+"))) {
            structure.warn(
                    "1 and 2 are taken as atomic numbers, H and He; write symbols if they number atoms or types.");
        }
        List<String> symbols = new ArrayList<>();
        for (String label : labels) {
            Line line = rows.get(symbols.size());
            if (label.matches("\\d{1,3}")) {
                int number = Integer.parseInt(label);
                symbols.add(
                        number == 0
                                ? "X"
                                : Elements.numbered(number)
                                        .orElseThrow(() -> line.error(
                                                label + " is no atomic number", "Write the element's symbol")));
            } else {
                symbols.add(
                        label.matches("\\d.*") ? label.replaceAll("\\d+$", "") : elements.getOrDefault(label, label));
            }
        }
        return symbols;
    }

    /** Adds an atom, named by its element and its place in the file. */
    static Structure.Atom add(Structure structure, Line line, String symbol, Vector3 position) {
        String element = line.locate(() -> ImportOptions.DEFAULTS.isotopeOf(symbol))
                .map(Isotope::element)
                .orElse(symbol);
        return structure.add(new Structure.Atom(line, element + (structure.atoms.size() + 1), symbol, position, 1));
    }
}
