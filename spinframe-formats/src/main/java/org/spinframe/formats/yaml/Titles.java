package org.spinframe.formats.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;

/**
 * The lines of plain words that people write above a YAML file's first key. YAML has no place for them, and each may as
 * well be a setting that has lost its colon.
 *
 * @param lines those lines
 * @param body the file's text, with them as comments
 */
record Titles(List<Node.Scalar> lines, String body) {
    private static final int MAX_TITLES = 3;
    private static final Pattern VALUE = Pattern.compile("[-+.=;\\[{$\\d].*");

    static Titles of(String text) {
        StringBuilder body = new StringBuilder(text);
        List<Node.Scalar> lines = new ArrayList<>();
        int start = 0;
        for (int number = 1; lines.size() < MAX_TITLES; number++) {
            int end = body.indexOf("\n", start);
            if (end < 0) {
                break;
            }
            String line = body.substring(start, end).strip();
            if (!line.isEmpty() && !line.startsWith("#")) {
                if (line.contains(":") || !Character.isLetterOrDigit(line.charAt(0))) {
                    break;
                }
                lines.add(new Node.Scalar(number, line));
                body.insert(start, '#');
                end++;
            }
            start = end + 1;
        }
        return new Titles(lines, body.toString());
    }

    /**
     * The key that a line sets, if it is a setting: "max amplitude 8 kHz" is one, and "Scan of the contact time" is not.
     *
     * @param given the keys that the file has elsewhere
     */
    static Optional<String> keyOf(String line, List<String> keys, Set<String> given) {
        for (String key : keys) {
            Matcher match = Pattern.compile("(?i)" + key.replace("_", "[-_ ]?") + "(?![\\p{L}_])\\s*(.*)")
                    .matcher(line);
            if (match.matches()) {
                String rest = match.group(1);
                boolean prose = Character.isUpperCase(line.charAt(0)) && rest.matches("\\D+ \\D+");
                if (VALUE.matcher(rest).matches() || !(given.contains(key) || prose)) {
                    return Optional.of(key);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a line has the form of a setting whatever its key, as "max_amplitud 8 kHz" and "rate = 5" have. */
    static boolean isSetting(String line) {
        return line.matches("\\p{Ll}+(_\\p{Ll}+)+ +[-+]?[\\d.]+ ?(?i:[kM]?Hz|[muµn]?s|ppm|deg|%)|[\\p{Ll}_]+ *=.*");
    }

    static InvalidInputException lacksColon(String source, Node.Scalar line, String key) {
        return new InvalidInputException(
                        "'" + Numbers.shortened(line.text()) + "' has no colon after its key",
                        "Begin the line with '" + key.toLowerCase(Locale.ROOT) + ":', or with # if it is a remark")
                .at(source, line.line());
    }
}
