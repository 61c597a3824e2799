package org.spinframe.formats.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Decoding;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Value;
import org.spinframe.formats.yaml.YamlReader;
import org.spinframe.numeric.internal.Grids;

/** An experiment file with its parameters. Immutable, and safe to use from several threads. */
public final class ExperimentFile {
    /** The version of the format that this release reads and writes. A file may state it as {@code version}. */
    public static final int VERSION = 1;

    static final String[] KEYS = {
        "version",
        "title",
        "field",
        "spinning",
        "rotor_angle",
        "carrier",
        "spins",
        "couplings",
        "sequence",
        "start",
        "detect",
        "points",
        "powder",
        "rf_profile",
        "parameters",
        "scan"
    };

    private final Source source;
    private final Value root;
    private final Attachments attachments;
    private final Map<String, Value> parameters;
    private final Map<String, AxisReader> axes;

    /** Every value that {@link #with} gave each parameter, in turn. */
    private final List<Map.Entry<String, String>> settings;

    private ExperimentFile(
            Source source,
            Value root,
            Attachments attachments,
            Map<String, Value> parameters,
            Map<String, AxisReader> axes,
            List<Map.Entry<String, String>> settings) {
        this.settings = settings;
        this.source = source;
        this.root = root;
        this.attachments = attachments;
        this.parameters = parameters;
        this.axes = axes;
    }

    /** The experiment in a file. */
    public static Experiment read(Path file) {
        return open(Source.of(file)).experiment();
    }

    /** Parses a file. What its keys say is checked when an experiment is asked for. */
    public static ExperimentFile open(Source source) {
        Attachments attachments = new Attachments(source);
        Value root = new Value(YamlReader.read(source, attachments::warn), source.name());
        if (!root.isMapping()) {
            throw root.error(
                    "this is not an experiment file, which has keys such as 'spins:'",
                    "Import other programs' files first");
        }
        Fields fields = root.fields("an experiment", KEYS);
        fields.requireVersion(VERSION);
        Map<String, Value> parameters = new LinkedHashMap<>();
        fields.optional("parameters").ifPresent(given -> given.entries()
                .forEach(entry -> parameters.put(name(entry.getKey()), entry.getValue())));
        Map<String, AxisReader> axes = new LinkedHashMap<>();
        fields.optional("scan").ifPresent(given -> given.entries()
                .forEach(entry -> axes.put(name(entry.getKey()), new AxisReader(entry.getValue(), attachments))));
        return new ExperimentFile(source, root, attachments, parameters, axes, List.of());
    }

    private static String name(Value key) {
        if (!key.text().matches("[\\p{L}\\p{N}_]{1,64}")) {
            throw key.error(
                    "'" + Numbers.shortened(key.text()) + "' cannot name a parameter",
                    "Use letters, digits and _, without the $");
        }
        return key.text();
    }

    /** With a declared parameter set to a value written as in the file. A scan then has no axis for it. */
    public ExperimentFile with(String name, String value) {
        Set<String> declared = new LinkedHashSet<>(parameters.keySet());
        declared.addAll(axes.keySet());
        String known = Value.nameAmong(name, declared).orElseThrow(() -> new InvalidInputException(
                        "the file declares no parameter '" + Numbers.shortened(name) + "'",
                        declared.isEmpty()
                                ? "Declare it under 'parameters' and use it as $" + name
                                : "Set one of " + String.join(", ", declared))
                .at(source.name(), 0));
        String origin = "--set " + known;
        String text = Decoding.normalise(value).strip();
        Node node = text.startsWith("[") || text.startsWith("{")
                ? YamlReader.parse(origin, text, attachments::warn)
                : new Node.Scalar(0, text);
        Map<String, Value> changed = new LinkedHashMap<>(parameters);
        changed.put(known, new Value(node, origin));
        Map<String, AxisReader> rest = new LinkedHashMap<>(axes);
        rest.remove(known);
        List<Map.Entry<String, String>> all = new ArrayList<>(settings);
        all.add(Map.entry(known, text));
        return new ExperimentFile(source, root, attachments, changed, rest, all);
    }

    /** The file's title, or else its name. */
    public String title() {
        return root.fields("an experiment", KEYS)
                .optional("title")
                .filter(title -> !title.isEmpty())
                .map(title -> title.in(scope(Map.of())).text())
                .orElse(source.fileName());
    }

    private Value.Scope scope(Map<String, Value> first) {
        Map<String, Value> all = new LinkedHashMap<>(parameters);
        all.putAll(first);
        return new Value.Scope(all);
    }

    /** The experiment. A scanned parameter has its value under {@code parameters}, or else the first of its scan. */
    public Experiment experiment() {
        Map<String, Value> standIns = new LinkedHashMap<>();
        for (String name : unset()) {
            standIns.put(
                    name,
                    Objects.requireNonNull(axes.get(name))
                            .read(name, scope(Map.of()))
                            .value(0));
        }
        return new ExperimentReader(root.in(scope(standIns)), attachments).read();
    }

    /** The scanned parameters that {@link #experiment} takes at the first value of their scan. */
    public List<String> unset() {
        return axes.keySet().stream()
                .filter(name -> !parameters.containsKey(name))
                .toList();
    }

    /** Whether the file has an axis to scan. */
    public boolean hasScan() {
        return !axes.isEmpty();
    }

    /** The scan; of one point, if the file has no axes. Values along every axis are tried before any work begins. */
    public ScanGrid scan() {
        List<AxisReader.Axis> read = new ArrayList<>();
        double points = 1;
        for (Map.Entry<String, AxisReader> entry : axes.entrySet()) {
            read.add(entry.getValue().read(entry.getKey(), scope(Map.of())));
            points *= read.get(read.size() - 1).axis().values().size();
            if (points > ScanGrid.MAX_POINTS) {
                throw entry.getValue()
                        .given()
                        .error("the scan has more than " + ScanGrid.MAX_POINTS + " points", "Use fewer");
            }
        }
        Function<List<Integer>, Value.Scope> scopes = indices -> {
            Map<String, Value> point = new HashMap<>();
            IntStream.range(0, read.size())
                    .forEach(axis -> point.put(
                            read.get(axis).axis().name(), read.get(axis).value(indices.get(axis))));
            return scope(point);
        };
        ScanGrid grid = new ScanGrid(
                read.stream().map(AxisReader.Axis::axis).toList(),
                indices -> new ExperimentReader(root.in(scopes.apply(indices)), attachments).read());
        for (int axis = 0; axis < read.size(); axis++) {
            List<Integer> indices = new ArrayList<>(grid.indices(0));
            ScanAxis own = read.get(axis).axis();
            for (double index : Grids.even(
                    0,
                    own.values().size() - 1,
                    Math.min(own.values().size(), read.get(axis).checked()))) {
                indices.set(axis, (int) Math.round(index));
                Value.Scope scope = scopes.apply(indices);
                new ExperimentReader(root.in(scope), attachments).read();
                if (!scope.used().contains(own.name())) {
                    throw read.get(axis)
                            .origin()
                            .error(
                                    "the scan varies $" + own.name() + ", which nothing uses",
                                    "Write $" + own.name() + " where its value belongs");
                }
            }
        }
        return grid;
    }

    /** What was odd or has no effect in this file and in those that it names, as far as they have been read. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(attachments.warnings());
        Map<String, String> last = new HashMap<>();
        for (Map.Entry<String, String> setting : settings) {
            String before = last.put(setting.getKey(), setting.getValue());
            if (before != null && !before.equals(setting.getValue())) {
                warnings.add("--set " + setting.getKey() + ": it is set more than once, and '"
                        + Numbers.shortened(setting.getValue()) + "' replaces '" + Numbers.shortened(before) + "'.");
            }
        }
        warnings.addAll(new Parameters(parameters, axes).warnings(root.fields("an experiment", KEYS)));
        return List.copyOf(warnings);
    }

    /** The line of the key that an engine's complaint speaks of first; 0 if it speaks of none. */
    public int lineConcerning(InvalidInputException complaint) {
        return root.entries().stream()
                .map(Map.Entry::getKey)
                .filter(key -> complaint.problem().contains(key.text().toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(
                        key -> complaint.problem().indexOf(key.text().toLowerCase(Locale.ROOT))))
                .map(Value::line)
                .orElse(0);
    }
}
