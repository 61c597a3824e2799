package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.spins.TclScript.Word;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/** A SIMPSON input: finds its {@code spinsys} and {@code par} blocks, and names the Tcl around them, which is never run. */
final class SimpsonInput {
    private static final Pattern SPINSYS = Pattern.compile("(?im)^[ \\t]*+spinsys\\s*+[{\"\\[]");
    private static final Pattern PAR = Pattern.compile("(?im)^[ \\t]*+par\\s*+\\{");
    private static final Pattern BARE = Pattern.compile("(?im)^[ \\t]*+nuclei[ \\t]++\\w");
    private static final Pattern PROGRAM = Pattern.compile("(?m)^[ \\t]*+proc[ \\t]++(?:pulseq|main)\\b");
    private static final Pattern SETS_PAR = Pattern.compile("\\b(?:set|incr|foreach)[ \\t]++(?:::)?par\\((\\w++)\\)");
    private static final Pattern CHANGES_SYSTEM = Pattern.compile(
            "\\b(?:fsimpson[ \\t]++[\\[{$\"]|set[ \\t]++(?:::)?spinsys\\(|spinsys[ \\t]++[{\"\\[]|turnoff\\b)");
    private static final Pattern CHANGES_OPERATOR = Pattern.compile("\\bmatrix[ \\t]++set[ \\t]++(start|detect)\\b");

    private final Draft draft;
    private final List<Line> system = new ArrayList<>();
    private final List<Line> parameters = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    /** The names in par that the skipped Tcl sets. */
    private final Set<String> computed = new HashSet<>();

    /** What the skipped Tcl does to values that are imported. */
    private final Set<String> changes = new LinkedHashSet<>();

    SimpsonInput(Draft draft) {
        this.draft = draft;
    }

    static boolean recognises(String text) {
        return BARE.matcher(text).find()
                || SPINSYS.matcher(text).find()
                || (PAR.matcher(text).find() && PROGRAM.matcher(text).find());
    }

    List<Draft.Site> read(String source, String text, ImportOptions options) {
        if (SPINSYS.matcher(text).find() || PAR.matcher(text).find()) {
            script(source, text);
        } else {
            // A line of nuclei without any block is the inside of one.
            system.addAll(statements(source, new Word(1, text, false, true)));
        }
        SimpsonPar par = new SimpsonPar(parameters, computed, draft.warnings);
        SimpsonSpinsys spinsys = new SimpsonSpinsys(draft, par);
        spinsys.read(system);
        List<Draft.Site> chosen = draft.chosen(options);
        // A spin system alone is a part of an input, whose par stands elsewhere: no default applies.
        if (PAR.matcher(text).find()
                || !parameters.isEmpty()
                || PROGRAM.matcher(text).find()) {
            new SimpsonParameters(draft, chosen, par, source).read(spinsys);
        }
        return chosen;
    }

    private void script(String source, String text) {
        List<List<Word>> commands = TclScript.commands(text);
        for (int index = 0; index < commands.size(); index++) {
            List<Word> words = new ArrayList<>(commands.get(index));
            String name = words.get(0).text().toLowerCase(Locale.ROOT);
            if (!name.equals("spinsys") && !name.equals("par")) {
                skip(source, words);
                continue;
            }
            // The name may stand on the line before its brace.
            if (words.size() == 1 && index + 1 < commands.size()) {
                words.addAll(commands.get(++index));
            }
            Line line = new Line(source, words.get(0).line(), name);
            if (words.size() == 1 || !words.get(1).quoted()) {
                if (name.equals("spinsys")) {
                    throw line.error(
                            "this spinsys is no block in braces, and Tcl that would build one is never run",
                            "Write its lines out between { and }");
                }
                skip(source, words);
                continue;
            }
            if (!words.get(1).closed()) {
                throw line.error(
                        "the " + name + " block is never closed",
                        "Add the closing brace, or check whether the file was cut short; braces in comments count too");
            }
            // SIMPSON adds a later block to the earlier ones.
            (name.equals("par") ? parameters : system).addAll(statements(source, words.get(1)));
            if (words.size() > 2 && !words.get(2).text().startsWith("#")) {
                skip(source, words.subList(2, words.size()));
            }
        }
        String list = skipped.stream().limit(12).collect(Collectors.joining("; "))
                + (skipped.size() > 12 ? "; and " + (skipped.size() - 12) + " more" : "");
        if (system.isEmpty() && !skipped.isEmpty()) {
            throw new InvalidInputException(
                    "the spin system is empty, or comes from Tcl, which is never run: " + list,
                    "Import the file that holds the spinsys block, or move the block out of any other command");
        }
        if (!skipped.isEmpty()) {
            draft.warnings.add(source + ": Tcl is never run, so these were skipped: " + list + ".");
        }
        draft.warnings.addAll(changes);
    }

    private void skip(String source, List<Word> words) {
        Word last = words.get(words.size() - 1);
        String head = words.stream()
                .takeWhile(word -> !word.quoted() || words.size() <= 2)
                .map(Word::text)
                .collect(Collectors.joining(" "));
        skipped.add(Numbers.shortened(head.isBlank() ? words.get(0).text().strip() : head));
        if (!last.closed()) {
            changes.add(new Line(source, last.line(), "")
                    .warning(
                            "a brace, bracket or quote opens here and is never closed, so nothing after it was read."));
        }
        int number = words.get(0).line() - 1;
        String command = words.stream()
                .map(word -> word.quoted() ? "{" + word.text() + "}" : word.text())
                .collect(Collectors.joining(" "));
        for (String row : command.lines().toList()) {
            Line line = new Line(source, ++number, row.strip());
            if (line.text().startsWith("#")) {
                continue;
            }
            SETS_PAR.matcher(row).results().forEach(match -> computed.add(match.group(1)));
            if (CHANGES_SYSTEM.matcher(row).find()) {
                changes.add(line.warning("Tcl changes the spin system here, and that was skipped."));
            }
            Matcher operator = CHANGES_OPERATOR.matcher(row);
            if (operator.find()) {
                changes.add(line.warning(
                        "Tcl sets another " + operator.group(1) + " operator here, and that was skipped."));
            }
        }
    }

    /** A block's lines. Comments at their ends and semicolons between them are allowed, though SIMPSON takes neither. */
    private static List<Line> statements(String source, Word block) {
        List<Line> statements = new ArrayList<>();
        StringBuilder joined = new StringBuilder();
        int first = block.line();
        int number = first;
        for (String row : (block.text() + "\n\n").lines().toList()) {
            number++;
            if (row.endsWith("\\")) {
                joined.append(row, 0, row.length() - 1).append(' ');
                continue;
            }
            Line whole = new Line(source, first, joined.append(row).toString());
            for (String statement : whole.before("#").text().split(";", -1)) {
                if (!statement.isBlank()) {
                    statements.add(new Line(source, first, statement.strip()));
                }
            }
            joined.setLength(0);
            first = number;
        }
        return statements;
    }
}
