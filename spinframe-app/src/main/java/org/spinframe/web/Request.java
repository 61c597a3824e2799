package org.spinframe.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Progress;
import org.spinframe.formats.Source;
import org.spinframe.operation.Conditions;
import org.spinframe.operation.Designs;
import org.spinframe.operation.Effective;
import org.spinframe.operation.ExperimentExport;
import org.spinframe.operation.Input;
import org.spinframe.operation.Options;
import org.spinframe.operation.RunScan;
import org.spinframe.operation.ShapeConversion;
import org.spinframe.operation.Simulate;
import org.spinframe.operation.SpinImport;
import org.spinframe.operation.Trajectories;
import org.spinframe.report.HtmlReport;
import org.spinframe.report.Json;
import org.spinframe.report.Result;
import org.spinframe.report.Shell;

/** An operation that the page asks for, with its options as the command line takes them and its files in Base64. */
final class Request {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The operations on offer, and the options that each takes. */
    private static final Map<String, List<String>> OPERATIONS = Map.of(
            "design", Designs.OPTIONS,
            "simulate",
                    List.of(
                            "engine",
                            "tolerance",
                            "order",
                            "window",
                            "frame",
                            "compare",
                            "spectrum",
                            "broadening",
                            "set"),
            "scan", List.of("engine", "tolerance", "order", "window", "frame", "compare", "set"),
            "trajectory", List.of("spin", "frame", "orientation", "whole", "from", "to", "points", "set"),
            "effective", List.of("order", "frame", "orientation", "theory", "basis", "top", "set"),
            "resonances", List.of("frame", "set"),
            "export", List.of("set"),
            "import", List.of("select", "isotope", "reference", "field", "radius", "neighbours"),
            "shape", List.of("to", "amplitude", "points", "mirror"));

    private static final Set<String> FLAGS = Set.of("compare", "spectrum", "whole", "mirror");

    private final String operation;
    private final String file;
    private final Options options;
    private final Map<String, byte[]> files = new HashMap<>();

    Request(byte[] body) {
        try {
            JsonNode root = JSON.readTree(body);
            operation = root.path("operation").asText();
            file = root.path("file").asText();
            Map<String, List<String>> values = new HashMap<>();
            root.path("options").properties().forEach(option -> option.getValue()
                    .forEach(value -> values.computeIfAbsent(option.getKey(), key -> new ArrayList<>())
                            .add(value.asText())));
            options = new Options(values);
            root.path("files")
                    .properties()
                    .forEach(entry -> files.put(
                            entry.getKey(),
                            Base64.getDecoder().decode(entry.getValue().asText())));
        } catch (IOException | IllegalArgumentException malformed) {
            throw new Refusal(400, "The request is not JSON with its files in Base64.");
        }
        List<String> known = OPERATIONS.get(operation);
        if (known == null || !known.containsAll(options.values().keySet())) {
            throw new Refusal(400, "The page offers no such operation or option.");
        }
    }

    private Source source(String name) {
        return Source.inMemory(name, files);
    }

    /** The command that does the same with these files on disk. */
    String command() {
        List<String> arguments = new ArrayList<>(List.of(operation));
        if (!operation.equals("design")) {
            arguments.add(file);
        }
        for (String option : Objects.requireNonNull(OPERATIONS.get(operation))) {
            for (String value : options.all(option)) {
                arguments.addAll(
                        FLAGS.contains(option)
                                ? List.of("--" + option)
                                : value.startsWith("-")
                                        ? List.of("--" + option + "=" + value)
                                        : List.of("--" + option, value));
            }
        }
        arguments.addAll(List.of("--out", operation.equals("design") ? "mirror" : operation));
        return Shell.command(arguments);
    }

    /** What is quick enough to follow the pointer or the keyboard: a design's analytic rf, or an experiment's timeline. */
    Result preview() {
        return operation.equals("design")
                ? Designs.preview(Designs.request(Optional.empty(), options, this::source))
                : Simulate.outline(input());
    }

    private Input input() {
        return Input.of(source(file), options);
    }

    Result run(Progress progress) {
        return switch (operation) {
            case "design" -> Designs.run(Designs.request(Optional.empty(), options, this::source), progress);
            case "simulate" -> Simulate.run(input(), options, progress);
            case "scan" -> new RunScan(input(), options, progress, notice -> {}).run(Optional.empty());
            case "trajectory" -> Trajectories.forward(input(), options, progress);
            case "effective" -> Effective.run(input(), options, progress);
            case "resonances" -> Conditions.run(input(), options, progress);
            case "export" -> ExperimentExport.run(input());
            case "import" -> SpinImport.run(source(file), options);
            default -> ShapeConversion.run(source(file), options);
        };
    }

    /** A result as the page shows it. */
    Map<String, Object> view(Result result, List<Map<String, Object>> plots) {
        return Json.object(
                "title", result.title(),
                "notes", result.notes(),
                "warnings", result.warnings(),
                "tables",
                        result.tables().stream()
                                .map(table -> Json.object(
                                        "title", table.title(), "header", table.header(), "rows", table.rows()))
                                .toList(),
                "plots", plots,
                "files",
                        Stream.concat(result.files().keySet().stream(), Stream.of(HtmlReport.NAME))
                                .toList(),
                "command", command());
    }

    /** An error as the page shows it, with its line if that is in the experiment. */
    Map<String, Object> view(InvalidInputException invalid) {
        return Json.object(
                "error",
                String.valueOf(invalid.getMessage()),
                "line",
                invalid.source().equals(Optional.of(file)) ? invalid.line().orElse(0) : 0);
    }
}
