package org.spinframe.formats.text;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;

/**
 * A number times any powers of units, as arithmetic makes them. It keeps tr, nur and ppm for as long as it can, since only
 * mixing them with other units needs the spinning rate or an isotope.
 */
public final class Amount {
    private static final List<String> UNITS = List.of("s", "tr", "ppm", "%", "deg", "T");
    private static final int SECOND = 0;
    private static final int PERIOD = 1;
    private static final int PPM = 2;
    private static final int PERCENT = 3;

    /** A sum that is this small beside its terms is rounding alone. */
    private static final double ROUNDING = 1e-14;

    private final double value;

    /** What the value would be if no terms had cancelled, which sets the scale of its rounding error. */
    private final double size;

    private final int[] powers;

    private Amount(double value, double size, int[] powers) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the arithmetic gives no finite number", "Use smaller numbers");
        }
        this.value = value + 0.0;
        this.size = Double.isFinite(size) ? size : Math.abs(value);
        this.powers = powers;
    }

    public static Amount of(Quantity quantity) {
        int[] powers = new int[UNITS.size()];
        switch (quantity.unit()) {
            case "" -> {}
            case "Hz" -> powers[SECOND] = -1;
            case "nur" -> powers[PERIOD] = -1;
            default -> powers[UNITS.indexOf(quantity.unit())] = 1;
        }
        return new Amount(quantity.value(), Math.abs(quantity.value()), powers);
    }

    Amount negated() {
        return new Amount(-value, size, powers);
    }

    Amount times(Amount other) {
        return new Amount(value * other.value, size * other.size, combined(other, 1));
    }

    Amount over(Amount other) {
        if (other.value == 0) {
            throw new InvalidInputException(
                    "there is a division by zero", "Give the divisor another value, or write the result itself");
        }
        double divisor = Math.abs(other.value);
        return new Amount(value / other.value, size / divisor * (other.size / divisor), combined(other, -1));
    }

    private int[] combined(Amount other, int sign) {
        int[] sum = new int[powers.length];
        Arrays.setAll(sum, unit -> powers[unit] + sign * other.powers[unit]);
        if (Arrays.stream(sum).anyMatch(power -> Math.abs(power) > 100)) {
            throw new InvalidInputException("a unit has a power beyond 100", "Check the products");
        }
        return sum;
    }

    /** Takes what turns nur and ppm into hertz. A bare 0 goes with any unit, and a bare number with degrees. */
    Amount plus(Amount other, ToDoubleFunction<Quantity> hertz) {
        if (Arrays.equals(powers, other.powers) || other.fitsBare(this)) {
            return sum(other, powers);
        }
        if (fitsBare(other)) {
            return sum(other, other.powers);
        }
        Amount left = absolute(unit -> 1);
        Amount right = other.absolute(unit -> 1);
        if (!Arrays.equals(left.powers, right.powers) && !left.isAngleBeside(right) && !right.isAngleBeside(left)) {
            throw new InvalidInputException(
                    left.kind() + " and " + right.kind() + " cannot be added or subtracted",
                    "Give every term of a sum the same kind of unit; 1/f is a time, and a unit belongs to the one"
                            + " number before it");
        }
        return absolute(hertz).plus(other.absolute(hertz), hertz);
    }

    private boolean fitsBare(Amount other) {
        return (is("") && value == 0) || other.isAngleBeside(this);
    }

    private boolean isAngleBeside(Amount bare) {
        return is("deg") && bare.is("");
    }

    private Amount sum(Amount other, int[] unit) {
        double sum = value + other.value;
        double both = size + other.size;
        return Math.abs(sum) <= ROUNDING * both ? new Amount(0, 0, unit) : new Amount(sum, both, unit);
    }

    /** Without tr, nur, ppm and %. */
    private Amount absolute(ToDoubleFunction<Quantity> hertz) {
        double factor = Math.pow(100, -powers[PERCENT]);
        if (powers[PERIOD] != 0) {
            factor *= Math.pow(hertz.applyAsDouble(new Quantity(1, "nur")), -powers[PERIOD]);
        }
        if (powers[PPM] != 0) {
            factor *= Math.pow(hertz.applyAsDouble(new Quantity(1, "ppm")), powers[PPM]);
        }
        int[] rest = powers.clone();
        rest[SECOND] += powers[PERIOD] - powers[PPM];
        Arrays.fill(rest, PERIOD, PERCENT + 1, 0);
        return new Amount(value * factor, size * Math.abs(factor), rest);
    }

    private boolean is(String unit) {
        return unit().filter(unit::equals).isPresent();
    }

    /** The one unit of a {@link Quantity} that it has, if any. */
    private Optional<String> unit() {
        String found = "";
        for (int unit = 0; unit < powers.length; unit++) {
            if (powers[unit] != 0) {
                boolean inverse = powers[unit] == -1 && unit <= PERIOD;
                if (!found.isEmpty() || (powers[unit] != 1 && !inverse)) {
                    return Optional.empty();
                }
                found = !inverse ? UNITS.get(unit) : unit == SECOND ? "Hz" : "nur";
            }
        }
        return Optional.of(found);
    }

    private String kind() {
        return switch (unit().orElse("other")) {
            case "" -> "a plain number";
            case "s" -> "a time";
            case "Hz" -> "a frequency";
            case "deg" -> "an angle";
            case "T" -> "a field";
            default ->
                IntStream.range(0, powers.length)
                        .filter(unit -> powers[unit] != 0)
                        .mapToObj(unit -> UNITS.get(unit) + (powers[unit] == 1 ? "" : "^" + powers[unit]))
                        .collect(Collectors.joining(" ", "a value in ", ""));
        };
    }

    /** As a number with one unit. Takes what turns nur and ppm into hertz. */
    public Quantity quantity(ToDoubleFunction<Quantity> hertz) {
        Amount plain = unit().isPresent() ? this : absolute(hertz);
        return new Quantity(
                plain.value,
                plain.unit()
                        .orElseThrow(() -> new InvalidInputException(
                                "the result, " + Text.number(plain.value) + ", is " + plain.kind()
                                        + ", which nothing takes",
                                "Check the products and quotients; divide an angle by '360 deg' to count turns")));
    }
}
