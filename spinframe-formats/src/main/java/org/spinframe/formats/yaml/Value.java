package org.spinframe.formats.yaml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;

/** A node with its file and the parameters in force: what readers ask for text, numbers, lists and keys. */
public final class Value {
    /** {@code $name}, {@code -$name} or {@code 0.5*$name}. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?:(-)|([-+]?[\\d.]+(?:[eE][-+]?\\d+)?)\\s*\\*\\s*)?\\$([\\p{L}\\p{N}_]+)");

    private static final int MAX_SUBSTITUTIONS = 8;
    private static final int MAX_VISITS = 2_000_000;

    private final Node node;
    private final String source;
    private final Scope scope;
    private final int substitutions;

    /** The parameters of one reading of a file. */
    public static final class Scope {
        private final Map<String, Value> parameters;
        private final Set<String> used = new HashSet<>();
        private int visits;

        public Scope(Map<String, Value> parameters) {
            this.parameters = parameters;
        }

        /** The parameters that were asked for. */
        public Set<String> used() {
            return used;
        }
    }

    /** A value without parameters. */
    public Value(Node node, String source) {
        this(node, source, new Scope(Map.of()), 0);
    }

    private Value(Node node, String source, Scope scope, int substitutions) {
        this.node = node;
        this.source = source;
        this.scope = scope;
        this.substitutions = substitutions;
    }

    public Value in(Scope changed) {
        return new Value(node, source, changed, 0);
    }

    /** Another node of the same file. */
    public Value child(Node other) {
        return new Value(other, source, scope, substitutions);
    }

    public int line() {
        return node.line();
    }

    String source() {
        return source;
    }

    List<Node.Scalar> titles() {
        return node instanceof Node.Mapping mapping ? mapping.titles() : List.of();
    }

    /** The parameters that it names at any depth, as they are written. */
    public Set<String> references() {
        Set<String> names = new LinkedHashSet<>();
        collect(node, names);
        return names;
    }

    private static void collect(Node node, Set<String> names) {
        if (node instanceof Node.Scalar scalar) {
            Matcher match = REFERENCE.matcher(scalar.text().strip());
            if (match.matches()) {
                names.add(match.group(3));
            }
        } else if (node instanceof Node.Items list) {
            list.items().forEach(item -> collect(item, names));
        } else {
            ((Node.Mapping) node).entries().forEach((key, value) -> {
                collect(key, names);
                collect(value, names);
            });
        }
    }

    /** This value, or the parameter that it refers to. */
    private Value resolved() {
        if (!(node instanceof Node.Scalar scalar) || scalar.text().indexOf('$') < 0) {
            return this;
        }
        Matcher match = REFERENCE.matcher(scalar.text().strip());
        if (!match.matches()) {
            return this;
        }
        String name = nameAmong(match.group(3), scope.parameters.keySet())
                .orElseThrow(() -> error(
                        "the parameter $" + match.group(3) + " is not declared",
                        Text.nearest(match.group(3), scope.parameters.keySet())
                                        .map(near -> "Use $" + near + ", or declare it")
                                        .orElse("Declare it")
                                + " under 'parameters' or 'scan'"));
        if (substitutions >= MAX_SUBSTITUTIONS) {
            throw error(
                    "the parameter $" + name + " refers to itself, or through more than " + MAX_SUBSTITUTIONS
                            + " others",
                    "Give it a value");
        }
        scope.used.add(name);
        Value declared = Objects.requireNonNull(scope.parameters.get(name));
        Value target = new Value(declared.node, declared.source, scope, substitutions + 1).resolved();
        if (match.group(1) == null && match.group(2) == null) {
            return target;
        }
        double factor = match.group(1) != null ? -1 : locate(() -> Numbers.alone(match.group(2)));
        return child(new Node.Scalar(
                line(), target.quantity(quantity -> quantity.times(factor)).toString()));
    }

    /** A name as it was declared; another letter case serves if only one fits. */
    public static Optional<String> nameAmong(String name, Set<String> names) {
        List<String> loose = names.contains(name)
                ? List.of(name)
                : names.stream().filter(name::equalsIgnoreCase).toList();
        return loose.size() == 1 ? Optional.of(loose.get(0)) : Optional.empty();
    }

    public boolean isMapping() {
        return resolved().node instanceof Node.Mapping;
    }

    public boolean isEmpty() {
        return resolved().node instanceof Node.Scalar scalar && scalar.text().isBlank();
    }

    public String text() {
        if (!(resolved().node instanceof Node.Scalar scalar) || scalar.text().isBlank()) {
            throw error(
                    isEmpty() ? "a value is missing" : "a list or a mapping stands where one value belongs",
                    "Give one value");
        }
        return scalar.text().strip();
    }

    /** Reads the text, and places any error at this value or at the parameter that gave it. */
    public <T> T text(Function<String, T> reader) {
        String text = text();
        return resolved().locate(() -> reader.apply(text));
    }

    public <T> T quantity(Function<Quantity, T> reader) {
        return text(text -> reader.apply(Quantity.parse(text)));
    }

    public double number() {
        return quantity(Quantity::number);
    }

    public double degrees() {
        return quantity(Quantity::degrees);
    }

    public int whole(String what, int least, int most) {
        return quantity(quantity -> Numbers.whole(what, quantity.number(), least, most));
    }

    public boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default ->
                throw error("'" + Numbers.shortened(text()) + "' is neither true nor false", "Write true or false");
        };
    }

    /** A list's members. A lone value is a list of one, and nothing is a list of none. */
    public List<Value> items() {
        Value own = resolved();
        if (!(own.node instanceof Node.Items list)) {
            return isEmpty() ? List.of() : List.of(own);
        }
        scope.visits += list.items().size();
        if (scope.visits > MAX_VISITS) {
            throw error(
                    "the parameters expand to more than " + MAX_VISITS + " values", "Use 'repeat' for what repeats");
        }
        return list.items().stream().map(own::child).toList();
    }

    /** A list of a length within a range. */
    public List<Value> items(int least, int most, String example) {
        List<Value> items = items();
        if (items.size() < least || items.size() > most) {
            throw error(
                    "the list has " + items.size() + (items.size() == 1 ? " value" : " values"),
                    "Write it like " + example + ", with decimal points");
        }
        return items;
    }

    /** A mapping's keys and values in order, whatever the keys are. */
    public List<Map.Entry<Value, Value>> entries() {
        Value own = resolved();
        if (!(own.node instanceof Node.Mapping mapping)) {
            if (isEmpty()) {
                return List.of();
            }
            throw error("keys with values belong here", "Write them like {key: value}, with a space after each colon");
        }
        List<Map.Entry<Value, Value>> entries = new ArrayList<>();
        mapping.entries().forEach((key, value) -> entries.add(Map.entry(own.child(key), own.child(value))));
        return entries;
    }

    /** A mapping that may have only these keys, in any letter case. */
    public Fields fields(String what, String... keys) {
        return new Fields(this, what, List.of(keys));
    }

    public InvalidInputException error(String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at(source, line());
    }

    /** A warning with this value's place before it. */
    public String warning(String message) {
        return source + (line() > 0 ? ", line " + line() : "") + ": " + message;
    }

    /** Runs something whose errors are this value's. */
    public <T> T locate(Supplier<T> action) {
        try {
            return action.get();
        } catch (InvalidInputException invalid) {
            throw invalid.at(source, line());
        }
    }
}
