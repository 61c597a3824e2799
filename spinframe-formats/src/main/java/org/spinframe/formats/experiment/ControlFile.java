package org.spinframe.formats.experiment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.shape.ShapeFormat;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Value;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.Range;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;

/** An experiment file with {@code free} elements: the problem that it states, and the files of a solution. */
public final class ControlFile {
    /** The experiment with the shapes in its free places. */
    public static final String EXPERIMENT = "experiment.yaml";

    private final ExperimentFile file;
    private final FreeElementReader free = new FreeElementReader();
    private final ControlProblem problem;
    private final Experiment outline;

    private ControlFile(ExperimentFile file) {
        this.file = file;
        outline = file.read(file.scope(file.standIns()), free).experiment();
        if (free.elements.isEmpty()) {
            throw new InvalidInputException(
                            "the experiment has no free element",
                            "Put one where a shape is wanted, such as '- free: {duration: 2 ms, slices: 1000, max_amplitude: 40 kHz}'")
                    .at(file.source().name(), 0);
        }
        AimReader aim = new AimReader(file, outline);
        Map<String, Range> ranges = aim.ranges();
        for (Value value : free.descriptions) {
            file.parameters().reached(Stream.of(value)).stream()
                    .sorted()
                    .filter(name -> (ranges.containsKey(name)
                                    && !Objects.requireNonNull(ranges.get(name)).isPoint())
                            || file.parameters().cycle().lists().containsKey(name))
                    .findFirst()
                    .ifPresent(name -> {
                        throw value.error(
                                "a free element is one shape, and here it depends on $" + name + ", which varies",
                                "Give it a fixed value; only its 'phase' may vary");
                    });
        }
        problem = aim.problem(free.elements, (shapes, values) -> file.read(
                        file.scope(aim.parameters(values, ranges)), free.playing(shapes))
                .experiment());
    }

    /** Reads the problem. A parameter that {@link ExperimentFile#with} has set keeps that one value. */
    public static ControlFile of(ExperimentFile file) {
        return new ControlFile(file);
    }

    /** Whether a file has a free element. */
    public static boolean isOne(ExperimentFile file) {
        FreeElementReader free = new FreeElementReader();
        file.read(file.scope(file.standIns()), free);
        return !free.elements.isEmpty();
    }

    public ControlProblem problem() {
        return problem;
    }

    /** The experiment with each free element constant at its peak amplitude, to be drawn. */
    public Experiment outline() {
        return outline;
    }

    /** The Bruker shape's name for each free element: its own name, or else its isotope, numbered if that has several. */
    public List<String> shapeNames() {
        List<String> names = new ArrayList<>();
        for (int index = 0; index < free.elements.size(); index++) {
            Isotope isotope = free.elements.get(index).isotope();
            boolean several = free.elements.stream()
                            .filter(element -> element.isotope() == isotope)
                            .count()
                    > 1;
            long number = free.elements.subList(0, index + 1).stream()
                    .filter(element -> element.isotope() == isotope)
                    .count();
            names.add(
                    (free.names.get(index).isEmpty() ? isotope + (several ? "-" + number : "") : free.names.get(index))
                            + ".shape");
        }
        return names;
    }

    /** The names of the copies of the other files that the experiment reads, by the names that it gives them. */
    private Map<String, String> copies() {
        Map<String, String> copies = new TreeMap<>();
        file.attachments().names().stream()
                .sorted()
                .forEach(name -> copies.put(
                        name,
                        "input-" + (copies.size() + 1) + "-"
                                + name.replaceAll(".*[/\\\\]", "").replaceAll("[^\\w.-]", "_")));
        return copies;
    }

    /** The names of the files that {@link #files} may give. */
    public List<String> fileNames() {
        return Stream.of(shapeNames(), List.of(EXPERIMENT), copies().values())
                .flatMap(Collection::stream)
                .toList();
    }

    /** By name: each shape, an experiment that plays them in the middle of the ranges, and copies of what else that reads. */
    public Map<String, String> files(List<Shape> shapes) {
        Map<String, String> files = new LinkedHashMap<>();
        for (int index = 0; index < shapes.size(); index++) {
            files.put(
                    shapeNames().get(index),
                    ShapeFile.of(shapes.get(index))
                            .write(ShapeFormat.BRUKER, free.elements.get(index).isotope() + " for " + file.title()));
        }
        files.put(EXPERIMENT, "");
        Function<Node, Object> plain = new Solved(shapes, files)::plain;
        Map<String, Object> keys = new LinkedHashMap<>();
        Map<String, Object> values = new LinkedHashMap<>();
        file.parameters().values().forEach((name, value) -> values.put(name, plain.apply(value.writtenNode())));
        problem.ranges().stream()
                .filter(range -> !range.name().equals(Range.RF_SCALE))
                .forEach(range -> values.put(range.name(), (Numbers.tidy(range.at(0.5)) + " " + range.unit()).strip()));
        for (String key : file.fields().keys()) {
            if (!Set.of("optimize", "parameters", "start", "detect", "scan", "phase_cycle")
                    .contains(key)) {
                keys.put(key, plain.apply(file.fields().required(key).writtenNode()));
            }
        }
        Map<String, Object> cycle = new LinkedHashMap<>();
        file.parameters().cycle().lists().forEach((name, list) -> cycle.put(name, plain.apply(list.writtenNode())));
        Map<String, Object> axes = new LinkedHashMap<>();
        file.parameters()
                .axes()
                .forEach((name, axis) -> axes.put(name, plain.apply(axis.given().writtenNode())));
        Operator start = problem.transfers().get(0).start();
        keys.put("start", start.label());
        keys.put(
                "detect",
                problem.allTransfers().stream()
                        .filter(transfer -> transfer.start().equals(start))
                        .map(transfer -> transfer.detect().label())
                        .toList());
        keys.putAll(YamlWriter.map("phase_cycle", cycle, "parameters", values, "scan", axes));
        keys.values().removeIf(Map.of()::equals);
        files.put(
                EXPERIMENT,
                YamlWriter.comment(
                                "The optimised shapes, at the nominal rf and in the middle of the ranges. --set moves a parameter.")
                        + YamlWriter.write(keys));
        return files;
    }

    /** Turns the file's nodes into what {@link YamlWriter} takes, with shapes in the free places. */
    private final class Solved {
        private final List<Shape> shapes;
        private final Map<String, String> files;

        Solved(List<Shape> shapes, Map<String, String> files) {
            this.shapes = shapes;
            this.files = files;
        }

        Object plain(Node node) {
            if (node instanceof Node.Items list) {
                return list.items().stream().map(this::plain).toList();
            }
            if (node instanceof Node.Scalar scalar) {
                String copy = copies().get(scalar.text());
                if (copy != null) {
                    files.put(copy, file.source().sibling(scalar.text()).text());
                }
                return copy != null ? copy : YamlWriter.numberOrText(scalar.text());
            }
            Integer index = free.places.get(node);
            Map<String, Object> map = index == null ? new LinkedHashMap<>() : shape(index);
            ((Node.Mapping) node).entries().forEach((key, value) -> {
                if (index == null || key.text().equalsIgnoreCase("phase")) {
                    map.put(key.text().equalsIgnoreCase("free") && isPlace(value) ? "shape" : key.text(), plain(value));
                }
            });
            return map;
        }

        private boolean isPlace(Node node) {
            return free.places.containsKey(
                    file.root().in(file.scope(file.standIns())).child(node).node());
        }

        private Map<String, Object> shape(int index) {
            Shape shape = shapes.get(index);
            return YamlWriter.map(
                    "file",
                    shapeNames().get(index),
                    "duration",
                    Numbers.tidy(1e6 * shape.durationS()) + " us",
                    "amplitude",
                    Numbers.tidy(shape.peakHz()) + " Hz");
        }
    }
}
