package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/** Reads a TALOS shift table: an NMRPipe table whose VARS line names the columns RESID, RESNAME, ATOMNAME and SHIFT. */
final class TalosShifts {
    private static final Pattern VARS = Pattern.compile("(?im)^[ \\t\"]*+VARS[ \\t,;\"]");
    private static final Set<String> KEYWORDS = Set.of("REMARK", "DATA", "FORMAT", "NULLVALUE", "NULLSTRING");

    private TalosShifts() {}

    static boolean recognises(String text) {
        return VARS.matcher(text).find();
    }

    /** A list for each VARS line. */
    static List<ShiftList> read(String source, String text) {
        List<ShiftList> lists = new ArrayList<>();
        List<Line> early = new ArrayList<>();
        List<String> columns = List.of();
        for (Line line : Line.of(source, text)) {
            List<String> words = SparkyShifts.fields(line);
            String first = words.isEmpty() ? "#" : words.get(0).toUpperCase(Locale.ROOT);
            if (first.startsWith("#") || KEYWORDS.contains(first)) {
                continue;
            }
            if (first.equals("VARS")) {
                columns = words.stream()
                        .skip(1)
                        .map(word -> word.toUpperCase(Locale.ROOT))
                        .toList();
                if (!columns.containsAll(List.of("RESID", "ATOMNAME", "SHIFT"))) {
                    throw line.error(
                            "this NMRPipe table is no TALOS shift table, for it lacks RESID, ATOMNAME or SHIFT",
                            "Give the table that TALOS takes as its input");
                }
                lists.add(new ShiftList(line.number()));
            } else if (!lists.isEmpty()) {
                addRow(lists.get(lists.size() - 1), line, columns, words);
            } else if (SparkyShifts.holdsShift(words)) {
                early.add(line);
            }
        }
        lists.stream()
                .limit(1)
                .forEach(list -> early.forEach(line -> list.remarks.add("Rows above VARS are left out", line)));
        return lists;
    }

    private static void addRow(ShiftList list, Line line, List<String> columns, List<String> words) {
        if (words.stream().allMatch(word -> Double.isNaN(Numbers.lenient(word)))) {
            list.remarks.add(SparkyShifts.UNREAD, line);
            return;
        }
        if (words.size() < columns.size()
                || (words.size() > columns.size() && !words.get(columns.size()).matches("[#!].*"))) {
            throw line.error(
                    "the row has " + words.size() + " values where VARS names " + columns.size(),
                    "Give one for each column");
        }
        String atom = cell(columns, words, "ATOMNAME");
        double ppm = line.numbers(List.of(cell(columns, words, "SHIFT")))[0];
        if (ppm == 0 && !AtomNames.fits(AtomNames.canonical(atom), ppm)) {
            list.remarks.add("A backbone shift of 0 stands for a missing one, and is left out", line);
            return;
        }
        String chain =
                cell(columns, words, "CHAINNAME") + cell(columns, words, "CHAIN") + cell(columns, words, "SEGNAME");
        list.add(
                line,
                new Residue(chain, cell(columns, words, "RESID"), cell(columns, words, "RESNAME")),
                atom,
                "",
                ppm,
                false);
    }

    private static String cell(List<String> columns, List<String> words, String name) {
        return columns.contains(name) ? words.get(columns.indexOf(name)) : "";
    }
}
