package org.spinframe.formats.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Scope;
import org.spinframe.formats.yaml.Value;
import org.spinframe.numeric.Complex;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.HamiltonianAim;
import org.spinframe.optimize.Range;
import org.spinframe.optimize.Transfer;
import org.spinframe.optimize.WantedTerm;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;

/** Reads the key {@code optimize}: the transfers, the ranges, and any wanted Hamiltonian. */
final class AimReader {
    private final ExperimentFile file;
    private final Experiment experiment;
    private final Units units;
    private final Fields keys;

    /** Takes the file's experiment, with any shapes in its free places. */
    AimReader(ExperimentFile file, Experiment experiment) {
        this.file = file;
        this.experiment = experiment;
        units = new Units(
                experiment.system().protonFrequencyHz(), experiment.spinning().rateHz());
        keys = keysAt(file.standIns());
    }

    static Fields keys(Value aim) {
        return aim.fields("'optimize'", "transfers", "zero", "over", "rf_scale", "reject", "aim", "hamiltonian");
    }

    private Fields keysAt(Map<String, Value> point) {
        Scope scope = file.scope(point);
        scope.spinAt(units::spinningHz);
        Value root = file.root().in(scope);
        return keys(root.fields("an experiment", ExperimentFile.KEYS)
                .optional("optimize")
                .orElseGet(() -> root.child(new Node.Mapping(0, Map.of()))));
    }

    private static Fields ends(Value range) {
        if (!range.isMapping()) {
            throw range.error("this is no range", "Write it like '{from: -2 kHz, to: 2 kHz}'");
        }
        return range.fields("a range", "from", "to");
    }

    /** The middle of a range, which is its parameter's value outside an optimisation. */
    static Value middle(Value range) {
        Fields ends = ends(range);
        UnaryOperator<String> written = end -> ends.required(end).writtenNode() instanceof Node.Scalar scalar
                ? scalar.text()
                : ends.required(end).text();
        return range.child(
                new Node.Scalar(range.line(), "((" + written.apply("from") + ") + (" + written.apply("to") + "))/2"));
    }

    private static Range range(String name, Value range) {
        Fields ends = ends(range);
        UnaryOperator<Quantity> plain =
                given -> given.unit().equals("%") ? new Quantity(given.value() / 100, "") : given;
        Quantity from = ends.required("from").quantity(plain);
        Quantity to = ends.required("to").quantity(plain);
        String unit = from.value() == 0 && from.unit().isEmpty() ? to.unit() : from.unit();
        if (!to.unit().equals(unit) && !(to.value() == 0 && to.unit().isEmpty())) {
            throw range.error("the range runs from " + from + " to " + to, "Give both ends in one kind of unit");
        }
        if (name.equals(Range.RF_SCALE) && !unit.isEmpty()) {
            throw range.error("the rf scale has a unit", "Give plain factors, such as 0.9");
        }
        return range.locate(() -> new Range(name, unit, from.value(), to.value()));
    }

    /** The values of a point of the ranges, as the file's parameters. */
    Map<String, Value> parameters(Map<String, Double> values, Map<String, Range> ranges) {
        Map<String, Value> point = file.standIns();
        ranges.forEach((name, range) -> point.put(
                name,
                file.root()
                        .child(new Node.Scalar(
                                keys.key("over").line(),
                                new Quantity(Objects.requireNonNull(values.get(name)), range.unit()).toString()))));
        return point;
    }

    /** The parameters' ranges. That of one which was set is its one value. */
    Map<String, Range> ranges() {
        Map<String, Range> ranges = new LinkedHashMap<>();
        Parameters.named(keys, "over").forEach((name, range) -> {
            if (name.equalsIgnoreCase(Range.RF_SCALE)
                    || file.parameters().cycle().lists().containsKey(name)) {
                throw range.error(
                        "$" + name + " cannot have a range under 'over'",
                        "Give 'rf_scale' beside 'over', and a cycled phase no range");
            }
            Node set = new Node.Scalar(range.line(), "$" + name);
            Map<Node.Scalar, Node> point =
                    Map.of(new Node.Scalar(range.line(), "from"), set, new Node.Scalar(range.line(), "to"), set);
            ranges.put(
                    name, range(name, file.isSet(name) ? range.child(new Node.Mapping(range.line(), point)) : range));
        });
        return ranges;
    }

    private Operator operator(Value value) {
        return value.text(text -> Operator.parse(text, experiment.system()));
    }

    /** A list of pairs, or one pair alone. */
    private List<Transfer> transfers(Value list) {
        List<Value> pairs = !list.items().isEmpty() && list.items().stream().noneMatch(Value::isList)
                ? List.of(list)
                : list.items();
        return pairs.stream()
                .map(pair -> pair.items(2, 2, "[CA.x, CO.x]"))
                .map(pair -> new Transfer(operator(pair.get(0)), operator(pair.get(1))))
                .toList();
    }

    private List<Transfer> wanted() {
        List<Transfer> transfers = keys.optional("transfers")
                .map(this::transfers)
                .orElseGet(() -> experiment.start().stream()
                        .flatMap(start -> experiment.detect().stream().map(detect -> new Transfer(start, detect)))
                        .toList());
        if (transfers.isEmpty()) {
            throw keys.key("transfers")
                    .error(
                            keys.has("hamiltonian")
                                    ? "no transfer is named by which the exact engine could verify the Hamiltonian"
                                    : "no transfer is named to maximise",
                            "Give 'start' and 'detect', or 'optimize: {transfers: [[N.x, CA.x]]}'");
        }
        return transfers;
    }

    ControlProblem problem(List<FreeElement> elements, ControlProblem.Model model) {
        ControlProblem problem = keys.key("transfers").locate(() -> ControlProblem.of(elements, model, wanted()));
        for (Range range : Stream.concat(
                        ranges().values().stream(),
                        keys.optional("rf_scale").map(given -> range(Range.RF_SCALE, given)).stream())
                .toList()) {
            problem = at("over", problem, before -> before.withRange(range));
        }
        for (Transfer zero : keys.optional("zero").map(this::transfers).orElse(List.of())) {
            problem = at("zero", problem, before -> before.withZero(zero));
        }
        for (Value region : keys.optional("reject").map(Value::items).orElse(List.of())) {
            ControlProblem before = problem;
            problem = region.locate(() -> before.withStopband(region.entries().stream()
                    .map(entry -> rejected(before, entry.getKey(), entry.getValue()))
                    .toList()));
        }
        if (keys.has("aim") && isWorstCase(keys.required("aim"))) {
            problem = problem.withWorstCase();
        }
        return keys.has("hamiltonian")
                ? at("hamiltonian", problem, before -> before.withHamiltonian(hamiltonian()))
                : problem;
    }

    private ControlProblem at(String key, ControlProblem problem, UnaryOperator<ControlProblem> change) {
        return keys.key(key).locate(() -> change.apply(problem));
    }

    private static Range rejected(ControlProblem problem, Value name, Value given) {
        Range range = range(name.text(), given);
        if (problem.ranges().stream()
                .anyMatch(wanted ->
                        wanted.name().equals(range.name()) && !wanted.unit().equals(range.unit()))) {
            throw given.error("this range has another kind of unit than that under 'over'", "Use the same in both");
        }
        return range;
    }

    private static boolean isWorstCase(Value aim) {
        return switch (aim.text().toLowerCase(Locale.ROOT)) {
            case "mean" -> false;
            case "worst" -> true;
            default -> throw aim.error("'" + Numbers.shortened(aim.text()) + "' is not an aim", "Use mean or worst");
        };
    }

    private static Fields hamiltonianKeys(Fields aim) {
        return aim.required("hamiltonian").fields("a wanted Hamiltonian", "terms", "allow", "any_phase", "cycle");
    }

    private HamiltonianAim hamiltonian() {
        Fields own = hamiltonianKeys(keys);
        if (keys.has("zero")) {
            throw keys.key("zero")
                    .error(
                            "'zero' holds transfers down, and the aim is a Hamiltonian",
                            "Leave it out: every term that is not named is suppressed");
        }
        Map<String, Range> ranges = ranges();
        return new HamiltonianAim(
                values ->
                        hamiltonianKeys(keysAt(parameters(values, ranges)))
                                .optional("terms")
                                .map(Value::items)
                                .orElse(List.of())
                                .stream()
                                .map(term -> term.locate(() -> term(term)))
                                .toList(),
                own.optional("allow").map(Value::items).orElse(List.of()).stream()
                        .map(this::operator)
                        .toList(),
                own.optional("any_phase").map(Value::flag).orElse(false),
                own.optional("cycle").stream()
                        .mapToDouble(cycle -> cycle.quantity(units::seconds))
                        .findFirst());
    }

    private WantedTerm term(Value term) {
        Fields own = term.fields("a wanted term", "operator", "value", "from", "harmonic", "scale", "phase");
        Operator operator = operator(own.required("operator"));
        Complex phase = Complex.phasor(Math.toRadians(own.phase("phase")));
        if (own.oneOf("value", "from").equals("from")) {
            return new WantedTerm(
                    operator,
                    phase.times(own.required("scale").number()),
                    Optional.of(new WantedTerm.Source(
                            own.required("from").text(),
                            own.required("harmonic").whole("the harmonic", -2, 2))));
        }
        if (own.has("harmonic") || own.has("scale")) {
            throw term.error(
                    "a term with a 'value' is the same in every crystallite, and has no harmonic or scale",
                    "Name its interaction under 'from' in place of the value");
        }
        Isotope isotope = operator.products().stream()
                .flatMap(product -> product.factors().stream())
                .map(factor -> experiment.system().isotope(factor.spin()))
                .findFirst()
                .orElse(null);
        double hz = own.required("value").quantity(units, isotope, given -> units.hertz(given, isotope));
        return new WantedTerm(operator, phase.times(hz), Optional.empty());
    }
}
