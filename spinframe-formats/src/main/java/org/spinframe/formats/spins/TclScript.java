package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.List;
import org.spinframe.InvalidInputException;

/** Cuts Tcl into commands and words by its rules of quoting. Nothing is substituted or run. */
final class TclScript {
    /**
     * One word of a command.
     *
     * @param line where it begins
     * @param text without its outer braces or quotes
     * @param quoted whether it had them
     * @param closed false if the text ends inside them, or inside brackets
     */
    record Word(int line, String text, boolean quoted, boolean closed) {}

    private final String text;
    private int position;
    private int line = 1;

    private TclScript(String text) {
        this.text = text;
    }

    /** Each command's words, of which it has at least one. */
    static List<List<Word>> commands(String script) {
        return new TclScript(script).read();
    }

    /** The elements of a list on one line. */
    static List<String> list(String text) {
        List<Word> words = commands(text).stream().flatMap(List::stream).toList();
        if (words.stream().anyMatch(word -> !word.closed)) {
            throw new InvalidInputException("a brace, bracket or quote is not closed on this line", "Close it");
        }
        return words.stream().map(Word::text).toList();
    }

    private List<List<Word>> read() {
        List<List<Word>> commands = new ArrayList<>();
        List<Word> words = new ArrayList<>();
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c == '\n' || c == ';') {
                words = words.isEmpty() ? words : new ArrayList<>();
                next();
            } else if (Character.isWhitespace(c) || text.startsWith("\\\n", position)) {
                next();
            } else if (c == '#' && words.isEmpty()) {
                while (position < text.length() && text.charAt(position) != '\n') {
                    next();
                }
            } else {
                if (words.isEmpty()) {
                    commands.add(words);
                }
                words.add(c == '{' || c == '"' ? quoted(c) : bare());
            }
        }
        return commands;
    }

    /** Passes a character, or a backslash and the one that it escapes. */
    private void next() {
        if (text.charAt(position) == '\\' && position + 1 < text.length()) {
            position++;
        }
        if (text.charAt(position++) == '\n') {
            line++;
        }
    }

    private Word quoted(char opening) {
        int first = line;
        int start = ++position;
        int depth = 0;
        for (; position < text.length(); next()) {
            char c = text.charAt(position);
            if (depth == 0 && c == (opening == '{' ? '}' : '"')) {
                return new Word(first, text.substring(start, position++), true, true);
            }
            depth = nested(depth, c, opening == '{' ? "{}" : "[]");
        }
        return new Word(first, text.substring(start), true, false);
    }

    private Word bare() {
        int first = line;
        int start = position;
        int depth = 0;
        for (; position < text.length(); next()) {
            char c = text.charAt(position);
            // People write "spinsys{", which Tcl would take for one word.
            boolean brace = c == '{' && text.charAt(position - 1) != '$';
            if (depth == 0 && (Character.isWhitespace(c) || c == ';' || brace || text.startsWith("\\\n", position))) {
                break;
            }
            depth = nested(depth, c, "[]");
        }
        return new Word(first, text.substring(start, position), false, depth == 0);
    }

    private static int nested(int depth, char c, String pair) {
        return c == pair.charAt(0) ? depth + 1 : c == pair.charAt(1) ? Math.max(0, depth - 1) : depth;
    }
}
