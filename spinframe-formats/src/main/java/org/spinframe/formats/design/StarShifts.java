package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.formats.text.Line;
import org.spinframe.spin.Isotope;

/**
 * Reads the loops of assigned shifts in NMR-STAR 2.1, NMR-STAR 3 and NEF. All three are STAR files: a loop is its tags and
 * then its values, row after row, however they are spread over lines. Every other loop is passed over.
 */
final class StarShifts {
    private static final Pattern LOOP = Pattern.compile("(?im)^[ \\t]*+loop_");
    private static final Pattern TOKEN = Pattern.compile("'(.*?)'(?=\\s|$)|\"(.*?)\"(?=\\s|$)|\\S+");
    private static final Pattern CATEGORY = Pattern.compile("^_(atom_chem_shift|nef_chemical_shift(_list)?)\\.");

    // Each column's tags in NMR-STAR 3, NEF and NMR-STAR 2.1, by falling preference. A point stands for the category.
    private static final String[] ATOM = {".atom_id", ".auth_atom_id", ".atom_name", "_atom_name"};
    private static final String[] VALUE = {".val", ".value", "_chem_shift_value"};
    private static final String[] NUMBER = {
        ".seq_id", ".comp_index_id", ".auth_seq_id", ".sequence_code", "_residue_seq_code", "_residue_author_seq_code"
    };
    private static final String[] TYPE = {".comp_id", ".auth_comp_id", ".residue_name", "_residue_label"};
    private static final String[] CHAIN = {".entity_assembly_id", ".auth_asym_id", ".chain_code"};
    private static final String[] ELEMENT = {".atom_type", ".element", "_atom_type"};
    private static final String[] MASS = {".atom_isotope_number", ".isotope_number"};
    private static final String[] AMBIGUITY = {".ambiguity_code", "_chem_shift_ambiguity_code"};

    private final List<ShiftList> lists = new ArrayList<>();
    private final List<String> tags = new ArrayList<>();
    private final List<String> row = new ArrayList<>();

    /** Whether a loop's tags are being read, and whether a shift loop's values are. */
    private boolean heading;

    private boolean reading;

    private StarShifts() {}

    static boolean recognises(String text) {
        return LOOP.matcher(text).find();
    }

    static List<ShiftList> read(String source, String text) {
        StarShifts reader = new StarShifts();
        Line last = new Line(source, 0, "");
        int paragraph = 0;
        for (Line line : Line.of(source, text)) {
            last = line;
            boolean fence = line.text().startsWith(";");
            if (fence && paragraph == 0) {
                paragraph = line.number();
                reader.value(line, ".");
            } else if (fence || paragraph == 0) {
                paragraph = 0;
                reader.tokens(line, line.text().substring(fence ? 1 : 0));
            }
        }
        if (paragraph > 0) {
            throw new Line(source, paragraph, "")
                    .error(
                            "the text that this semicolon opens is never closed",
                            "End it with a semicolon on a line of its own");
        }
        boolean open = reader.reading;
        reader.endLoop(last);
        if (open) {
            reader.list().remarks.add("The file ends without the table's stop_, and may be cut short", last);
        }
        if (reader.lists.isEmpty()) {
            throw new Line(source, 0, "")
                    .error(
                            "this STAR file has no loop of assigned shifts",
                            "Give one with the loop _Atom_chem_shift, _nef_chemical_shift or _Chem_shift_value");
        }
        return reader.lists;
    }

    private void tokens(Line line, String text) {
        Matcher token = TOKEN.matcher(text);
        while (token.find() && !token.group().startsWith("#")) {
            String word = token.group().toLowerCase(Locale.ROOT);
            if (word.startsWith("_") && heading) {
                tags.add(CATEGORY.matcher(word).replaceFirst("."));
            } else if (word.equals("loop_")
                    || word.equals("stop_")
                    || word.startsWith("save_")
                    || word.startsWith("data_")
                    || word.startsWith("_")) {
                endLoop(line);
                heading = word.equals("loop_");
            } else {
                value(
                        line,
                        token.group(1) != null
                                ? token.group(1)
                                : token.group(2) != null ? token.group(2) : token.group());
            }
        }
    }

    private void endLoop(Line line) {
        if (!row.isEmpty()) {
            throw line.error("the shift table ends in the middle of a row", "Give every row a value for every tag");
        }
        tags.clear();
        reading = false;
    }

    private boolean has(String[] names) {
        return Arrays.stream(names).anyMatch(tags::contains);
    }

    private ShiftList list() {
        return lists.get(lists.size() - 1);
    }

    private void value(Line line, String value) {
        if (heading && has(ATOM) && has(VALUE)) {
            if (!has(NUMBER)) {
                throw line.error(
                        "the shift table has no residue numbers",
                        "Add the column Seq_ID, sequence_code or _Residue_seq_code");
            }
            lists.add(new ShiftList(line.number()));
            reading = true;
        }
        heading = false;
        if (reading) {
            row.add(value);
            if (row.size() == tags.size()) {
                addRow(line);
                row.clear();
            }
        }
    }

    /** The first value that the row has under some tags; empty if all are absent, unknown (?) or left open (.). */
    private String cell(String... names) {
        return Arrays.stream(names)
                .mapToInt(tags::indexOf)
                .filter(index -> index >= 0)
                .mapToObj(row::get)
                .filter(value -> !value.equals(".") && !value.equals("?"))
                .findFirst()
                .orElse("");
    }

    private void addRow(Line line) {
        if (cell(VALUE).isEmpty() || cell(ATOM).isEmpty() || cell(NUMBER).isEmpty()) {
            list().remarks.add("Rows without a shift, an atom or a residue number are left out", line);
            return;
        }
        String chain = cell(CHAIN).isEmpty() ? cell(".entity_id") : cell(CHAIN);
        list().add(
                        line,
                        new Residue(chain, cell(NUMBER), cell(TYPE)),
                        cell(ATOM),
                        nucleus(),
                        line.numbers(List.of(cell(VALUE)))[0],
                        !List.of("", "1").contains(cell(AMBIGUITY)));
    }

    /** The isotope that the row states, or an element's usual one; its bare symbol if it has none. */
    private String nucleus() {
        String element = cell(ELEMENT).toUpperCase(Locale.ROOT);
        String usual = element.length() == 1 ? AtomNames.nucleus(element) : "";
        return Isotope.find(cell(MASS) + element)
                .filter(unused -> !cell(MASS).isEmpty())
                .map(Isotope::name)
                .orElse(usual.isEmpty() ? element : usual);
    }
}
