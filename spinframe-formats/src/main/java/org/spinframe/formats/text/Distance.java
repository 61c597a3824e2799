package org.spinframe.formats.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;

/** A distance between atoms, as an option or a key gives it. */
public final class Distance {
    private static final Pattern FORM = Pattern.compile("(?iu)(.*?)\\s*+(nm|pm|[aå\u212B]|[aå]ngstr[oö]e?ms?)?");

    private Distance() {}

    /** The value in Å of a text such as 3, 3 Å or 0.3 nm. */
    public static double angstrom(String text) {
        Matcher match = FORM.matcher(Numbers.shortened(Decoding.normalise(text).strip()));
        if (!match.matches() || Double.isNaN(Numbers.lenient(match.group(1)))) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(text) + "' is not a distance", "Write it like 3, 3 Å or 0.3 nm");
        }
        String unit = match.group(2);
        return Numbers.alone(match.group(1))
                * ("nm".equalsIgnoreCase(unit) ? 10 : "pm".equalsIgnoreCase(unit) ? 0.01 : 1);
    }
}
