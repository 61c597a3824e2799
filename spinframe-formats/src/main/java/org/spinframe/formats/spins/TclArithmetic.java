package org.spinframe.formats.spins;

import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;

/**
 * The arithmetic that SIMPSON allows in {@code spinsys} and {@code par}: numbers, names, + − * / and **, brackets and
 * the common functions. As in Tcl, whole numbers divide to a whole number. Commands and variables are refused.
 */
final class TclArithmetic {
    private static final int MAX_LENGTH = 400;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("\\$par\\((\\w+)\\)|[A-Za-z_]\\w*");

    /**
     * A number with its type.
     *
     * @param number its value
     * @param whole whether Tcl holds it as an integer
     */
    record Value(double number, boolean whole) {}

    private final String text;
    private final Function<String, Value> names;
    private int position;

    private TclArithmetic(String text, Function<String, Value> names) {
        this.text = text;
        this.names = names;
    }

    /** Takes the values of names, which may also be written {@code $par(name)}. */
    static Value evaluate(String text, Function<String, Value> names) {
        if (!Double.isNaN(Numbers.lenient(text))) {
            return new Value(Numbers.alone(text), text.matches("[-+]?\\d+"));
        }
        TclArithmetic reader = new TclArithmetic(text.strip(), names);
        if (text.length() > MAX_LENGTH) {
            throw reader.unreadable();
        }
        Value value = reader.sum();
        if (reader.position < reader.text.length() || !Double.isFinite(value.number)) {
            throw reader.unreadable();
        }
        return value;
    }

    private Value sum() {
        Value left = product();
        for (boolean plus; (plus = take("+")) || take("-"); ) {
            Value right = product();
            left = new Value(left.number + (plus ? right.number : -right.number), left.whole && right.whole);
        }
        return left;
    }

    private Value product() {
        Value left = power();
        for (boolean times; (times = take("*")) || take("/"); ) {
            Value right = power();
            left = typed(times ? left.number * right.number : left.number / right.number, left.whole && right.whole);
        }
        return left;
    }

    /** A sign binds tighter than ** in Tcl. */
    private Value power() {
        Value base = atom();
        if (!take("**")) {
            return base;
        }
        Value exponent = power();
        double value = Math.pow(base.number, exponent.number);
        boolean whole = base.whole && exponent.whole;
        return typed(whole && Math.abs(value) < 1 ? 0 : value, whole);
    }

    private static Value typed(double number, boolean whole) {
        return new Value(whole ? Math.floor(number) : number, whole);
    }

    private Value atom() {
        if (take("-")) {
            Value value = atom();
            return new Value(-value.number, value.whole);
        }
        if (take("+")) {
            return atom();
        }
        if (take("(")) {
            return closed(sum());
        }
        Matcher match = NUMBER.matcher(text).region(position, text.length());
        if (match.lookingAt()) {
            position = match.end();
            return new Value(Double.parseDouble(match.group()), match.group().matches("\\d+"));
        }
        if (!match.usePattern(NAME).lookingAt()) {
            throw unreadable();
        }
        position = match.end();
        String name = match.group(1) != null ? match.group(1) : match.group();
        return take("(") ? closed(function(name, sum())) : names.apply(name);
    }

    private Value function(String name, Value argument) {
        double x = argument.number;
        double value =
                switch (name) {
                    case "double" -> x;
                    case "abs" -> Math.abs(x);
                    case "round" -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5);
                    case "int" -> x < 0 ? Math.ceil(x) : Math.floor(x);
                    case "floor" -> Math.floor(x);
                    case "ceil" -> Math.ceil(x);
                    case "sqrt" -> Math.sqrt(x);
                    case "sin" -> Math.sin(x);
                    case "cos" -> Math.cos(x);
                    case "acos" -> Math.acos(x);
                    case "atan" -> Math.atan(x);
                    case "pow" -> take(",") ? Math.pow(x, sum().number) : Double.NaN;
                    default -> throw unreadable();
                };
        return new Value(value, name.equals("round") || name.equals("int") || (name.equals("abs") && argument.whole));
    }

    private Value closed(Value value) {
        if (!take(")")) {
            throw unreadable();
        }
        return value;
    }

    private boolean take(String token) {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        boolean found = text.startsWith(token, position);
        position += found ? token.length() : 0;
        return found;
    }

    private InvalidInputException unreadable() {
        return new InvalidInputException(
                "'" + Numbers.shortened(text)
                        + (text.contains("$") || text.contains("[")
                                ? "' needs Tcl to be run, which Spinframe never does"
                                : "' is neither a finite number nor plain arithmetic"),
                "Write its value out, such as 12.5 or 1.25e-3");
    }
}
