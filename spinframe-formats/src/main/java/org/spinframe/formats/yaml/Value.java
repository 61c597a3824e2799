package org.spinframe.formats.yaml;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.text.Arithmetic;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.spin.Isotope;

/** A node with its file and the parameters in force: what readers ask for text, numbers, lists and keys. */
public final class Value {
    private static final Pattern REFERENCE = Pattern.compile("\\$([\\p{L}\\p{N}_]+)");

    /** {@code -$name} or {@code 0.5*$name}: the arithmetic that is worked out even where a text belongs. */
    private static final Pattern MULTIPLE =
            Pattern.compile("(?:-|[-+]?[\\d.]+(?:[eE][-+]?\\d+)?\\s*\\*\\s*)" + REFERENCE.pattern());

    private static final String OVERRIDE = " of the reference";
    private static final int MAX_SUBSTITUTIONS = 64;
    private static final int MAX_NESTED = 8;
    private static final int MAX_VISITS = 2_000_000;

    private final Node node;
    private final String source;
    private final Scope scope;

    /** The parameters that led here, from the outermost. */
    private final List<String> chain;

    /** How many of them are lists or mappings. */
    private final int nested;

    /** A value without parameters. */
    public Value(Node node, String source) {
        this(node, source, new Scope(), List.of(), 0);
    }

    private Value(Node node, String source, Scope scope, List<String> chain, int nested) {
        this.node = node;
        this.source = source;
        this.scope = scope;
        this.chain = chain;
        this.nested = nested;
    }

    public Value in(Scope changed) {
        return new Value(node, source, changed, List.of(), 0);
    }

    /** Its node, or that of the parameter that it refers to. */
    public Node node() {
        return resolved().node;
    }

    /** Its node as it is written, with no parameter put in. */
    public Node writtenNode() {
        return node;
    }

    /** Another node of the same file. */
    public Value child(Node other) {
        return new Value(other, source, scope, chain, nested);
    }

    /** What it says as it is written, without its lines or layout. */
    public String canonical() {
        return node.canonical();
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
            names.addAll(Arithmetic.parameters(scalar.text()));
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
    Value resolved() {
        if (!(node instanceof Node.Scalar scalar) || scalar.text().indexOf('$') < 0) {
            return this;
        }
        Matcher match = REFERENCE.matcher(scalar.text().strip());
        return match.matches() ? parameter(match.group(1)).resolved() : this;
    }

    /** The value of a parameter that this one names. */
    Value parameter(String written) {
        String name = nameAmong(written, scope.parameters.keySet()).orElseThrow(() -> undeclared(written));
        boolean overridden = scope.overrides.containsKey(name) && !origin().equals(name + OVERRIDE);
        String link = overridden ? name + OVERRIDE : name;
        List<String> longer = Stream.concat(chain.stream(), Stream.of(link)).toList();
        if (chain.contains(link)) {
            throw error(
                    "the parameter $" + name + " refers to itself: "
                            + longer.stream().skip(chain.indexOf(link)).collect(Collectors.joining(" -> $", "$", "")),
                    "Give one in this cycle a value of its own");
        }
        Value declared = Objects.requireNonNull((overridden ? scope.overrides : scope.parameters).get(name));
        int deeper = nested + (declared.node instanceof Node.Scalar ? 0 : 1);
        if (longer.size() > MAX_SUBSTITUTIONS || deeper > MAX_NESTED) {
            throw error(
                    "the parameter $" + name + " is reached through more than "
                            + (deeper > MAX_NESTED ? MAX_NESTED + " lists or mappings of" : MAX_SUBSTITUTIONS)
                            + " others",
                    "Write some of them out");
        }
        scope.use(name);
        return new Value(declared.node, declared.source, scope, longer, deeper);
    }

    /** The parameter that it is the value of, or a part of; empty if none. */
    String origin() {
        return chain.isEmpty() ? "" : chain.get(chain.size() - 1);
    }

    private InvalidInputException undeclared(String name) {
        return nameAmong(name, scope.barred.keySet())
                .map(scope.barred::get)
                .orElseGet(() -> new InvalidInputException(
                        "the parameter $" + name + " is not declared",
                        Text.nearest(name, scope.parameters.keySet())
                                        .map(near -> "Use $" + near + ", or declare it")
                                        .orElse("Declare it")
                                + " under 'parameters' or 'scan'"))
                .at(source, line());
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

    public boolean isList() {
        return resolved().node instanceof Node.Items;
    }

    /** Whether it is arithmetic, and not one number or word. */
    public boolean isArithmetic() {
        return Arithmetic.isIn(written());
    }

    public boolean isEmpty() {
        return resolved().node instanceof Node.Scalar scalar && scalar.text().isBlank();
    }

    public String text() {
        String text = written();
        return text.indexOf('$') >= 0 && MULTIPLE.matcher(text).matches() ? quantity(Quantity::toString) : text;
    }

    /** The text, with no arithmetic done. */
    String written() {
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
        return evaluated(scope::hertz, false, reader);
    }

    /** A quantity that may be one of the phases x, y, -x and -y. */
    public <T> T quantityOrPhase(Function<Quantity, T> reader) {
        return evaluated(scope::hertz, true, reader);
    }

    /** A quantity on an isotope's spectrum, if one is given, where ppm and hertz may be mixed. */
    public <T> T quantity(Units units, @Nullable Isotope isotope, Function<Quantity, T> reader) {
        return evaluated(
                unit -> isotope != null && unit.unit().equals("ppm") ? units.hertz(unit, isotope) : scope.hertz(unit),
                false,
                reader);
    }

    private <T> T evaluated(ToDoubleFunction<Quantity> hertz, boolean takesPhases, Function<Quantity, T> reader) {
        String text = written();
        Value own = resolved();
        return own.locate(() -> Arithmetic.isIn(text)
                ? Evaluation.quoting(
                        text,
                        () -> reader.apply(
                                new Evaluation(hertz, takesPhases).of(own).quantity(hertz)))
                : reader.apply(Quantity.parse(text)));
    }

    /** In degrees. */
    public double phase() {
        if (!isArithmetic() && written().codePoints().noneMatch(Character::isDigit)) {
            throw resolved()
                    .error("'" + Numbers.shortened(written()) + "' is not a phase", "Give degrees, or x, y, -x or -y");
        }
        return quantityOrPhase(Quantity::degrees);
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
        if (scope.visit(list.items().size()) > MAX_VISITS) {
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

    void warn(String message) {
        scope.warnings.accept(warning(message));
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
