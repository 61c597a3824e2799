package org.spinframe.operation;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Decoding;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;

/**
 * The declaration of an option: its name, its help, and how a value is parsed. The command line and the page's server both
 * work from it. {@link Options} holds the values that were given.
 *
 * @param <T> the type of one value
 */
public final class Option<T> {
    private enum Trait {
        FLAG,
        REPEATABLE,
        REQUIRED,
        COMMAND_LINE_ONLY
    }

    private final String name;
    private final String label;
    private final String help;
    private final Function<String, T> parser;
    private final Set<Trait> traits;

    private Option(String name, String label, String help, Function<String, T> parser, Set<Trait> traits) {
        this.name = name;
        this.label = label;
        this.help = help;
        this.parser = parser;
        this.traits = traits;
    }

    /**
     * An option with a value.
     *
     * @param name without dashes in front
     * @param label the value's placeholder in help, such as FREQ
     * @param parser throws an {@link InvalidInputException} for a bad value, to which the option's name is added
     */
    public static <T> Option<T> of(String name, String label, String help, Function<String, T> parser) {
        return new Option<>(name, label, help, parser, Set.of());
    }

    /** An option without a value. */
    public static Option<Boolean> flag(String name, String help) {
        return new Option<>(name, "", help, text -> true, Set.of(Trait.FLAG));
    }

    /** An option whose value is a text. */
    public static Option<String> text(String name, String label, String help) {
        return of(name, label, help, text -> text);
    }

    /** A number with a unit that is converted later, since rotor periods and ppm depend on the experiment. */
    public static Option<Quantity> quantity(String name, String label, String help) {
        return of(name, label, help, Quantity::parse);
    }

    /** A whole number within bounds. */
    public static Option<Integer> whole(String name, String label, String help, int least, int most) {
        return of(
                name,
                label,
                help,
                text -> Numbers.whole("the value", Quantity.parse(text).number(), least, most));
    }

    /** One of an enum's constants, by its name in any letter case. */
    public static <E extends Enum<E>> Option<E> choice(String name, String label, String help, E[] choices) {
        return of(name, label, help, text -> Arrays.stream(choices)
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "'" + Numbers.shortened(text) + "' is not known",
                        "Use "
                                + Arrays.stream(choices)
                                        .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(" or ")))));
    }

    /** The two sides of name=value. */
    public static Option<Map.Entry<String, String>> assignment(String name, String label, String help) {
        return of(name, label, help, text -> {
            int equals = text.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(
                        "'" + Numbers.shortened(text) + "' has no name and value", "Write it as name=value");
            }
            return Map.entry(
                    text.substring(0, equals).strip(),
                    text.substring(equals + 1).strip());
        });
    }

    private Option<T> with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Option<>(name, label, help, parser, more);
    }

    /** The same, but it may be given several times. */
    public Option<T> repeatable() {
        return with(Trait.REPEATABLE);
    }

    /** The same, but it must be given. */
    public Option<T> required() {
        return with(Trait.REQUIRED);
    }

    /**
     * The same, but refused by the page's server. Any option needs this that reaches beyond the request, to a cluster or a
     * path on disk. A file that is opened through {@link Invocation#files} does not.
     */
    public Option<T> commandLineOnly() {
        return with(Trait.COMMAND_LINE_ONLY);
    }

    public String name() {
        return name;
    }

    public String label() {
        return label;
    }

    public String help() {
        return help;
    }

    public boolean isFlag() {
        return traits.contains(Trait.FLAG);
    }

    public boolean isRepeatable() {
        return traits.contains(Trait.REPEATABLE);
    }

    public boolean isRequired() {
        return traits.contains(Trait.REQUIRED);
    }

    public boolean isCommandLineOnly() {
        return traits.contains(Trait.COMMAND_LINE_ONLY);
    }

    T parse(String text) {
        return blaming(() -> parser.apply(Decoding.normalise(text).strip()));
    }

    /** Does something with the option's value. An error that names no place is this option's. */
    public <U> U blaming(Supplier<U> action) {
        try {
            return action.get();
        } catch (InvalidInputException invalid) {
            throw invalid.at("--" + name, 0);
        }
    }

    /** An error in this option. */
    public InvalidInputException invalid(String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at("--" + name, 0);
    }
}
