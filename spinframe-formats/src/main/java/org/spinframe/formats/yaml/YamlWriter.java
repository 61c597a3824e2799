package org.spinframe.formats.yaml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinframe.formats.text.Numbers;

/** Writes a tree of maps, lists, texts and numbers as people write experiment files: what is short goes on one line. */
public final class YamlWriter {
    private static final int WIDTH = 116;
    private static final Pattern PLAIN = Pattern.compile("(?:[\\p{L}\\p{N}$]|-\\d)[\\p{L}\\p{N}_.*+ /-]*+(?<! )");
    private static final Set<String> RESERVED = Set.of("no", "yes", "on", "off", "null", "true", "false");

    private YamlWriter() {}

    /** Keys and values in turn, as a map that keeps their order. */
    public static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    /** A text that was read, in the form in which it is written back: a plain number or flag without quotes. */
    public static Object numberOrText(String text) {
        if (text.matches("-?(0|[1-9]\\d{0,8})")) {
            return Integer.valueOf(text);
        }
        if (text.matches("true|false")) {
            return Boolean.valueOf(text);
        }
        return text.matches("-?\\d+\\.\\d+")
                        && Numbers.tidy(Double.parseDouble(text)).equals(text)
                ? (Object) Double.valueOf(text)
                : text;
    }

    /** A text as comment lines. */
    public static String comment(String text) {
        return text.lines()
                .map(line -> "# " + line.replaceAll("[\\p{Cntrl}\\u0080-\\u009F\\u2028\\u2029]", " ") + "\n")
                .collect(Collectors.joining());
    }

    public static String write(Map<String, Object> document) {
        StringBuilder text = new StringBuilder();
        block(document, "", "", text);
        return text.toString();
    }

    /** Takes what goes before the first line, and before the others. */
    private static void block(Object tree, String lead, String indent, StringBuilder text) {
        String before = lead;
        if (tree instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                String line = before + flow(entry.getKey()) + ":";
                String flow = flow(entry.getValue());
                if (fits(entry.getValue(), line + flow)) {
                    text.append(line).append(' ').append(flow).append('\n');
                } else {
                    text.append(line).append('\n');
                    block(entry.getValue(), indent + "  ", indent + "  ", text);
                }
                before = indent;
            }
            return;
        }
        for (Object item : (List<?>) tree) {
            String flow = flow(item);
            if (fits(item, before + flow)) {
                text.append(before).append("- ").append(flow).append('\n');
            } else {
                block(item, before + "- ", indent + "  ", text);
            }
            before = indent;
        }
    }

    private static boolean fits(Object tree, String line) {
        if (tree instanceof List<?> list) {
            return list.stream()
                    .noneMatch(item -> item instanceof Map || (item instanceof List && line.length() > WIDTH));
        }
        return !(tree instanceof Map<?, ?> map)
                || (line.length() <= WIDTH && map.values().stream().allMatch(value -> fits(value, "")));
    }

    private static String flow(Object tree) {
        if (tree instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (tree instanceof List<?> list) {
            return list.stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        if (tree instanceof Double number) {
            // YAML 1.1 readers take an exponent for a number only after a point.
            return Numbers.tidy(number).replaceFirst("^(-?\\d)e", "$1.0e");
        }
        String text = tree.toString();
        if (!(tree instanceof String)
                || (PLAIN.matcher(text).matches() && !RESERVED.contains(text.toLowerCase(Locale.ROOT)))) {
            return text;
        }
        return "'" + text.replaceAll("\\p{Cntrl}", " ").replace("'", "''") + "'";
    }
}
