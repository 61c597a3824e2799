package org.spinframe.formats.text;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/**
 * A number with its unit, reduced to the base unit of its kind.
 *
 * @param value the number in the base unit
 * @param unit Hz, s, ppm, nur, tr, deg, T, %, or empty
 */
public record Quantity(double value, String unit) {
    private record Unit(String base, double factor, double divisor) {}

    private static final Pattern FORM = Pattern.compile("([-+]?[\\d.,]++(?:[eE][-+]?\\d++)?)\\s*+(.*)");
    private static final Map<String, Unit> UNITS = Map.ofEntries(
            Map.entry("", new Unit("", 1, 1)),
            Map.entry("hz", new Unit("Hz", 1, 1)),
            Map.entry("khz", new Unit("Hz", 1e3, 1)),
            Map.entry("mhz", new Unit("Hz", 1e6, 1)),
            Map.entry("ghz", new Unit("Hz", 1e9, 1)),
            Map.entry("ppm", new Unit("ppm", 1, 1)),
            Map.entry("nur", new Unit("nur", 1, 1)),
            Map.entry("s", new Unit("s", 1, 1)),
            Map.entry("ms", new Unit("s", 1, 1e3)),
            Map.entry("us", new Unit("s", 1, 1e6)),
            Map.entry("µs", new Unit("s", 1, 1e6)),
            Map.entry("ns", new Unit("s", 1, 1e9)),
            Map.entry("tr", new Unit("tr", 1, 1)),
            Map.entry("deg", new Unit("deg", 1, 1)),
            Map.entry("°", new Unit("deg", 1, 1)),
            Map.entry("rad", new Unit("deg", 180, Math.PI)),
            Map.entry("t", new Unit("T", 1, 1)),
            Map.entry("%", new Unit("%", 1, 1)));

    public static Quantity parse(String given) {
        String text = Decoding.normalise(given).strip();
        Matcher match = FORM.matcher(text);
        if (!match.matches()) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(text) + "' is not a finite number",
                    "Write one such as 12.5, with its unit if it has one");
        }
        String written = match.group(2);
        Unit unit = UNITS.get(folded(written));
        if (unit == null || written.equals("mHz")) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(written) + "' in '" + Numbers.shortened(text) + "' is not a known unit",
                    "Use Hz, kHz, MHz, ppm or nur for a frequency, and s, ms, us, ns or tr for a time");
        }
        return new Quantity(
                Checks.finite("'" + text + "'", Numbers.alone(match.group(1)) * unit.factor / unit.divisor), unit.base);
    }

    /** Upper-casing turns the micro sign into a capital mu, which lower-cases to the Greek letter. */
    private static String folded(String unit) {
        return unit.toLowerCase(Locale.ROOT).replace('\u03BC', 'µ');
    }

    static boolean isUnit(String word) {
        return !word.isEmpty() && UNITS.containsKey(folded(word));
    }

    public Quantity times(double factor) {
        return new Quantity(value * factor, unit);
    }

    /** A plain number. */
    public double number() {
        if (!unit.isEmpty()) {
            throw new InvalidInputException(
                    "'" + this + "' has a unit where a plain number belongs", "Leave the unit out");
        }
        return value;
    }

    /** A bare angle is in degrees. */
    public double degrees() {
        if (!unit.isEmpty() && !unit.equals("deg")) {
            throw new InvalidInputException("'" + this + "' is not an angle", "Give degrees, such as 90 or 90 deg");
        }
        return value;
    }

    /** A shielding, with or without its ppm. */
    public double ppm() {
        return unit.equals("ppm") ? value : number();
    }

    /** The ¹H frequency of a field given as that or in tesla. */
    public double protonHz() {
        if (!unit.equals("T") && !unit.equals("Hz")) {
            throw wrong("field", "600 MHz or 14.1 T");
        }
        return unit.equals("T") ? value * Isotope.PROTON.gamma() / (2 * Math.PI) : value;
    }

    InvalidInputException wrong(String kind, String example) {
        return new InvalidInputException(
                unit.isEmpty() ? "the " + kind + " " + this + " has no unit" : "'" + this + "' is not a " + kind,
                "Write it like " + example);
    }

    /** In a form that {@link #parse} reads back exactly. */
    @Override
    public String toString() {
        return Numbers.exact(value) + (unit.isEmpty() ? "" : " " + unit);
    }
}
