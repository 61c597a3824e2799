package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/** The Protein Data Bank's format of fixed columns: the atoms of the first model, and the crystal's cell. */
final class Pdb {
    private static final Pattern ATOM = Pattern.compile("(?im)^(ATOM [ \\d]|HETATM).{24}[ \\d-]{4}[.,]\\d{3}");

    /** An atom whose fields are parted by spaces, but not in their columns. */
    private static final Pattern SHIFTED =
            Pattern.compile("(?im)^[ \\t]*+(ATOM|HETATM)[ \\t]++\\d++[ \\t].{0,60}?([ \\t]++-?\\d++\\.\\d++){3}");

    /** Three coordinates in a row, on a line that is none of the other records that may hold such numbers. */
    private static final Pattern LIKE_ATOM = Pattern.compile(
            "(?s)(?!REMARK|SIGATM|CRYST1|TITLE|COMPND|HEADER|USER|#).{20,90}?\\d\\.\\d{3}(?:[ \\d-]{4}\\.\\d{3}){2}.*");

    private Pdb() {}

    static boolean recognises(String text) {
        return ATOM.matcher(text).find() || SHIFTED.matcher(text).find();
    }

    static Structure read(String source, String text) {
        Structure structure = new Structure("pdb", source);
        List<Macromolecule.Entry> entries = new ArrayList<>();
        Map<String, Line> crystal = new HashMap<>();
        Line end = null;
        for (Line written : Line.of(source, text)) {
            String record = written.text().toUpperCase(Locale.ROOT);
            Line line = new Line(source, written.number(), record + " ".repeat(Math.max(0, 80 - record.length())));
            if (record.matches("(?s)\\s*(ATOM[\\s\\d]|HETATM).*")) {
                if (end != null) {
                    structure.warn(end, "a second model follows; only the first is used.");
                    break;
                }
                entries.add(entry(line));
            } else if (record.matches("(?s)(ENDMDL|END|MODEL)\\b.*") && !entries.isEmpty() && end == null) {
                end = line;
            } else if (record.matches("(?s)(CRYST1|SCALE[123]).*") && end == null) {
                crystal.putIfAbsent(record.substring(0, 6), line);
            } else if (record.startsWith("MTRIX1") && line.text().charAt(59) != '1') {
                structure.warn("copies by non-crystallographic symmetry (MTRIX) are not made.");
            } else if (LIKE_ATOM.matcher(record).matches()) {
                structure.warn(
                        line, "the line has coordinates but does not begin with ATOM or HETATM, and was skipped.");
            }
        }
        Macromolecule.add(structure, entries);
        crystal(structure, crystal);
        return structure;
    }

    private static String field(Line line, int from, int to) {
        return line.text().substring(from, to).strip();
    }

    private static double[] numbers(Line line, int... bounds) {
        return line.numbers(IntStream.range(1, bounds.length)
                .mapToObj(i -> field(line, bounds[i - 1], bounds[i]))
                .toList());
    }

    private static Macromolecule.Entry entry(Line line) {
        String record = line.text();
        if (Character.isWhitespace(record.charAt(0))
                || record.substring(0, 54).contains("\t")
                || !Stream.of(30, 38, 46)
                        .allMatch(column -> record.substring(column, column + 8).matches(" *[-+]?\\d*[.,]\\d+ *"))
                || record.substring(53, 60).matches("\\d\\d .*")
                || record.charAt(29) == '-'
                || record.charAt(53) == ' ') {
            throw line.error(
                    record.stripTrailing().length() < 54
                            ? "the atom's line ends before its coordinates do"
                            : "the atom's coordinates are not three numbers in their columns",
                    "Give x, y and z in columns 31 to 38, 39 to 46 and 47 to 54");
        }
        if (!field(line, 12, 27).matches("[ -~]*")) {
            throw line.error(
                    "the atom's name or residue has characters that the format does not allow", "Write them in ASCII");
        }
        // Programs that keep no occupancies leave them out or write 0; some put a charge there.
        double occupancy = Numbers.lenient(field(line, 54, 60));
        String alternate = field(line, 16, 17);
        String element = field(line, 76, 78).replaceAll("[^A-Z]", "");
        return new Macromolecule.Entry(
                new Structure.Atom(
                        line,
                        field(line, 12, 16),
                        // Before 1996 these columns held the entry's code and a line number.
                        record.substring(72, 80).matches("\\d\\w{3}[ A-Z\\d]{3}\\d")
                                ? ""
                                : Elements.symbol(element).orElse(element),
                        Structure.vector(numbers(line, 30, 38, 46, 54), 0),
                        occupancy > 0 || (occupancy == 0 && !alternate.isEmpty()) ? occupancy : 1),
                new Macromolecule.Residue(field(line, 21, 22), field(line, 72, 76), field(line, 22, 27)),
                field(line, 17, 21),
                alternate,
                record.charAt(12) == ' ');
    }

    private static void crystal(Structure structure, Map<String, Line> records) {
        Line line = records.get("CRYST1");
        if (line == null) {
            return;
        }
        // A cell that keeps to its columns may have no spaces, and one that does not is parted by them.
        List<String> words = line.words();
        boolean spaced = words.size() >= 7 && words.subList(1, 7).stream().allMatch(word -> Numbers.lenient(word) >= 0);
        double[] cell;
        try {
            cell = spaced ? line.numbers(words.subList(1, 7)) : numbers(line, 6, 15, 24, 33, 40, 47, 54);
        } catch (InvalidInputException unreadable) {
            structure.warn(line, "the cell cannot be read, so the atoms are taken as not periodic.");
            return;
        }
        String group = line.text().substring(49, 55).matches(".\\.\\d\\d\\d? ?|\\d\\d\\.\\d\\d ") || !spaced
                ? field(line, 55, 66)
                : String.join(" ", words.subList(7, words.size()));
        List<Line> scale = Stream.of("SCALE1", "SCALE2", "SCALE3")
                .map(records::get)
                .filter(Objects::nonNull)
                .toList();
        Macromolecule.crystal(
                structure,
                cell,
                () -> {
                    Lattice lattice = line.locate(() -> Lattice.ofCell(cell));
                    return scale.size() < 3
                            ? lattice
                            : scale.get(0)
                                    .locate(() -> lattice.placedBy(scale.stream()
                                            .flatMapToDouble(row -> Arrays.stream(numbers(row, 10, 20, 30, 40, 55)))
                                            .toArray()));
                },
                lattice -> {
                    if (group.isEmpty()) {
                        structure.warn(line, "the cell has no space group, and P 1 is assumed.");
                    }
                    return line.locate(() -> SpaceGroups.operations(group.isEmpty() ? "P 1" : group, lattice));
                });
    }
}
