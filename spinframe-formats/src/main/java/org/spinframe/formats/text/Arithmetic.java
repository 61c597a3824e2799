package org.spinframe.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;

/**
 * Works out a value such as {@code 0.5 tr - 0.5/$rf}. A unit binds to what stands just before it, more tightly than any
 * operator.
 */
public final class Arithmetic {
    /** What the place of a value adds to its text. */
    public interface Context {
        /** The value of {@code $name}. */
        Amount parameter(String name);

        /** A frequency in nur or ppm, in hertz. */
        double hertz(Quantity quantity);

        /** Whether x, y, -x and -y may stand here. */
        boolean takesPhases();

        /** Hears that {@code -$name} was worked out. */
        void negated(String name);
    }

    private static final int MAX_DEPTH = 20;
    private static final Map<String, Integer> PHASES = Map.of("x", 0, "y", 90);
    private static final Pattern TOKEN =
            Pattern.compile("\\s*+([\\d.,]++(?:[eE][-+]?\\d++)?|\\$[\\p{L}\\p{N}_]++|\\p{L}[\\p{L}\\p{N}_]*+|\\S)");

    private final List<String> tokens;
    private final Context context;
    private int next;

    private Arithmetic(String text, Context context) {
        this.tokens = tokens(text);
        this.context = context;
    }

    /** Whether a text is anything other than one number with its unit, which {@link Quantity#parse} reads. */
    public static boolean isIn(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean sign = c == '+' || c == '-';
            if ("$*/()".indexOf(c) >= 0 || (sign && i > 0 && "eE".indexOf(text.charAt(i - 1)) < 0)) {
                return true;
            }
        }
        String word =
                text.startsWith("-") || text.startsWith("+") ? text.substring(1).strip() : text;
        return isPhase(word) || isRotorUnit(word);
    }

    public static Amount evaluate(String text, Context context) {
        Arithmetic parser = new Arithmetic(text, context);
        Amount result = parser.sum(0);
        if (parser.next < parser.tokens.size()) {
            throw parser.unexpected("an operator");
        }
        return result;
    }

    /** The parameters that a text names; none if it has words that arithmetic has not, as a title or a path does. */
    public static List<String> parameters(String text) {
        List<String> tokens = text.indexOf('$') < 0 ? List.of() : tokens(text);
        return tokens.stream().anyMatch(token -> isWord(token) && !Quantity.isUnit(token) && !isPhase(token))
                ? List.of()
                : tokens.stream()
                        .filter(Arithmetic::isParameter)
                        .map(token -> token.substring(1))
                        .toList();
    }

    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        Matcher match = TOKEN.matcher(text);
        while (match.lookingAt()) {
            tokens.add(match.group(1));
            match.region(match.end(), text.length());
        }
        return tokens;
    }

    private Amount sum(int depth) {
        Amount sum = product(depth);
        while (peek().equals("+") || peek().equals("-")) {
            sum = sum.plus(
                    tokens.get(next++).equals("+")
                            ? product(depth)
                            : product(depth).negated(),
                    context::hertz);
        }
        return sum;
    }

    private Amount product(int depth) {
        Amount product = signed(depth);
        while (true) {
            if (take("*")) {
                product = product.times(signed(depth));
            } else if (take("/")) {
                product = product.over(Quantity.isUnit(peek()) ? unit() : signed(depth));
            } else {
                return product;
            }
        }
    }

    private Amount signed(int depth) {
        boolean minus = !take("+") && take("-");
        if (isPhase(peek())) {
            return phase(minus);
        }
        String first = peek();
        Amount amount = factor(depth);
        if (minus && isParameter(first)) {
            context.negated(first.substring(1));
        }
        return minus ? amount.negated() : amount;
    }

    private Amount phase(boolean opposite) {
        String axis = tokens.get(next++).toLowerCase(Locale.ROOT);
        if (!context.takesPhases()) {
            throw new InvalidInputException("'" + axis + "' is a phase, and none belongs here", "Write a number");
        }
        return Amount.of(new Quantity(PHASES.getOrDefault(axis, 0) + (opposite ? 180 : 0), "deg"));
    }

    private Amount factor(int depth) {
        String token = peek();
        if (isRotorUnit(token)) {
            return unit();
        }
        if (!token.isEmpty() && "0123456789.,".indexOf(token.charAt(0)) >= 0) {
            next++;
            return Amount.of(Quantity.parse(isUnitLike(peek()) ? token + " " + tokens.get(next++) : token));
        }
        Amount amount;
        if (isParameter(token)) {
            amount = context.parameter(tokens.get(next++).substring(1));
        } else if (take("(")) {
            if (depth >= MAX_DEPTH) {
                throw new InvalidInputException(
                        "parentheses nest more than " + MAX_DEPTH + " deep", "Make parameters of the inner parts");
            }
            amount = sum(depth + 1);
            if (!take(")")) {
                throw unexpected("an operator or ')'");
            }
        } else {
            throw unexpected("a number");
        }
        return isUnitLike(peek()) ? amount.times(unit()) : amount;
    }

    private Amount unit() {
        return Amount.of(Quantity.parse("1 " + tokens.get(next++)));
    }

    private String peek() {
        return next < tokens.size() ? tokens.get(next) : "";
    }

    private boolean take(String token) {
        boolean there = peek().equals(token);
        next += there ? 1 : 0;
        return there;
    }

    private InvalidInputException unexpected(String expected) {
        return new InvalidInputException(
                (peek().isEmpty() ? "the value ends" : "'" + Numbers.shortened(peek()) + "' stands") + " where "
                        + expected + " belongs",
                "Join finite numbers, with their units, and parameters such as $name by + - * / and parentheses");
    }

    private static boolean isParameter(String token) {
        return token.length() > 1 && token.charAt(0) == '$';
    }

    private static boolean isWord(String token) {
        return !token.isEmpty() && Character.isLetter(token.charAt(0));
    }

    private static boolean isUnitLike(String token) {
        return isWord(token) || Quantity.isUnit(token);
    }

    private static boolean isPhase(String token) {
        return token.length() == 1 && PHASES.containsKey(token.toLowerCase(Locale.ROOT));
    }

    /** These two are quantities in their own right, so they need no number before them. */
    private static boolean isRotorUnit(String token) {
        return token.equalsIgnoreCase("tr") || token.equalsIgnoreCase("nur");
    }
}
