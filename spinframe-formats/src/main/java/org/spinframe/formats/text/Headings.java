package org.spinframe.formats.text;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The headings under which a table may hold one quantity, each with the factor from its unit to the base unit. */
public final class Headings {
    /** To hertz. */
    public static final Map<String, Double> FREQUENCY = units("hz", 1.0, "khz", 1e3, "mhz", 1e6, "rads", 0.5 / Math.PI);

    /** To seconds. */
    public static final Map<String, Double> TIME =
            units("s sec seconds", 1.0, "ms msec", 1e-3, "us usec", 1e-6, "ns", 1e-9);

    /** To degrees. */
    public static final Map<String, Double> ANGLE =
            units("deg degree degrees", 1.0, "rad radian radians", 180 / Math.PI, "pi", 180.0, "turns cycles", 360.0);

    /** To a fraction. */
    public static final Map<String, Double> PERCENT = Map.of("percent", 0.01);

    /** No unit, or a word that says that there is none. */
    public static final Map<String, Double> BARE = units("", 1.0, "au rel relative norm normalised normalized", 1.0);

    private static final List<Map<String, Double>> UNITS = List.of(FREQUENCY, TIME, ANGLE, PERCENT, BARE);
    private static final Map<String, String> SYMBOLS = Map.of(
            "%",
            "percent", "°", "deg", "\u00B5", "u", "\u03BC", "u", "α", "alpha", "β", "beta", "γ", "gamma", "φ", "phi",
            "π", "pi", "ν", "nu");

    /**
     * A column that was found.
     *
     * @param index its place, from 0
     * @param name its heading without the unit
     * @param units the kind of its unit
     * @param factor from its unit to the base unit
     */
    public record Column(int index, String name, Map<String, Double> units, double factor) {
        public boolean isIn(Map<String, Double> kind) {
            return units.equals(kind);
        }
    }

    private final Map<String, Column> forms = new LinkedHashMap<>();

    /** Takes names parted by spaces. Where a table has several of them, the earlier name and unit count. */
    public Headings(String names, List<Map<String, Double>> kinds) {
        for (String name : new Line("", 0, names).words()) {
            for (Map<String, Double> kind : kinds) {
                kind.forEach((unit, factor) -> {
                    forms.putIfAbsent(name + unit, new Column(-1, name, kind, factor));
                    if (!unit.isEmpty()) {
                        forms.putIfAbsent(name + "in" + unit, new Column(-1, name, kind, factor));
                    }
                });
            }
        }
    }

    private static Map<String, Double> units(Object... spellingsAndFactors) {
        Map<String, Double> units = new LinkedHashMap<>();
        for (int i = 0; i < spellingsAndFactors.length; i += 2) {
            for (String spelling : ((String) spellingsAndFactors[i]).split(" ", -1)) {
                units.put(spelling, (Double) spellingsAndFactors[i + 1]);
            }
        }
        return Collections.unmodifiableMap(units);
    }

    /** Whether a heading, in its plain form, is one of these. */
    public boolean has(String heading) {
        return forms.containsKey(heading);
    }

    Map<String, Column> forms() {
        return forms;
    }

    /** "Amplitude (Hz)" and "amplitude_hz" are one heading. */
    public static String plain(String heading) {
        StringBuilder plain = new StringBuilder();
        for (char c : heading.toLowerCase(Locale.ROOT).toCharArray()) {
            plain.append(
                    c < 128 && Character.isLetterOrDigit(c)
                            ? String.valueOf(c)
                            : SYMBOLS.getOrDefault(String.valueOf(c), ""));
        }
        return plain.toString();
    }

    static boolean isUnit(String cell) {
        String plain = plain(cell);
        return UNITS.stream().anyMatch(kind -> kind.containsKey(plain));
    }

    /** A line's headings. Where spaces part them, a unit in brackets belongs to the word before it. */
    static List<String> of(Line line) {
        String text = line.text().replaceAll("(?<=\\S) {1,9}(?=[(\\[/])", "").replaceAll("(?<=[^,;|\\s])/ ", "/");
        return new Line(line.source(), line.number(), text).cells();
    }
}
