package org.spinframe.formats.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Numbers;

/** Builds the tree from the parser's events, counting as it goes, so that no input can take long or overflow the stack. */
public final class YamlReader {
    public static final int MAX_CHARACTERS = 3_000_000;

    /** Levels of lists and mappings; a repeat takes three. */
    public static final int MAX_DEPTH = 100;

    public static final int MAX_ALIASES = 1000;

    /** Values, with each alias counted as what it stands for. */
    public static final int MAX_VALUES = 500_000;

    private static final int MAX_WORD = 100_000;
    private static final int MAX_WARNINGS = 20;

    private record Anchored(Node node, long values, int height) {}

    private final String source;
    private final Iterator<Event> events;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private final Consumer<String> warnings;
    private long values;
    private int aliases;
    private int deepest;
    private int warned;

    private YamlReader(String source, String text, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(8 * MAX_CHARACTERS)
                .setBufferSize(1 << 16)
                .build();
        events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    /** Reads a whole file whose warnings are given elsewhere. */
    public static Node read(Source source) {
        return read(source, warning -> {});
    }

    /** Reads a whole file, and says what it passed over or joined. {@link Fields} refuses a title that is a setting. */
    public static Node read(Source source, Consumer<String> warnings) {
        String text = source.text();
        if (text.length() > MAX_CHARACTERS
                || text.lines().anyMatch(line -> line.length() > MAX_WORD && line.indexOf(' ') < 0)) {
            throw new InvalidInputException(
                            "the file is beyond the limit of 3 million characters, or 100000 in one word",
                            "Keep long shapes and powders in files of their own")
                    .at(source.name(), 0);
        }
        Titles titles = Titles.of(text);
        // A lone word above a list, or above what does not parse, is the key of what follows it.
        Optional<InvalidInputException> lostKey = titles.lines().stream()
                .reduce((first, second) -> second)
                .filter(line -> line.text().matches("[\\p{Ll}_]+"))
                .map(line -> Titles.lacksColon(source.name(), line, line.text()));
        Set<String> said = new LinkedHashSet<>();
        Node root;
        try {
            root = withAnyTabs(source.name(), titles.body(), said::add);
        } catch (InvalidInputException invalid) {
            throw lostKey.orElse(invalid);
        }
        if (root instanceof Node.Items && lostKey.isPresent()) {
            throw lostKey.get();
        }
        titles.lines()
                .forEach(
                        title -> warnings.accept(
                                new Value(title, source.name())
                                        .warning(
                                                "'" + Numbers.shortened(title.text())
                                                        + "' has no colon, so it is taken for a title and sets nothing. Begin a remark with #.")));
        said.forEach(warnings);
        return root instanceof Node.Mapping mapping
                ? new Node.Mapping(mapping.line(), mapping.entries(), titles.lines())
                : root;
    }

    /** YAML forbids tabs; where they indent, every usual width that parses must give one tree. */
    private static Node withAnyTabs(String source, String body, Consumer<String> warnings) {
        if (body.indexOf('\t') < 0) {
            return parse(source, body, warnings);
        }
        Set<Node> readings = new LinkedHashSet<>();
        List<InvalidInputException> failures = new ArrayList<>();
        for (int width : new int[] {2, 4, 8}) {
            try {
                List<String> own = new ArrayList<>();
                readings.add(parse(
                        source,
                        body.lines().map(line -> untabbed(line, width)).collect(Collectors.joining("\n")),
                        own::add));
                own.forEach(warnings);
            } catch (InvalidInputException invalid) {
                failures.add(invalid);
            }
        }
        if (readings.size() > 1) {
            throw new InvalidInputException(
                            "tabs and spaces are mixed, so that the nesting depends on the width of a tab",
                            "Indent with spaces")
                    .at(source, (int)
                            body.substring(0, body.indexOf('\t') + 1).lines().count());
        }
        return readings.stream().findFirst().orElseThrow(() -> failures.get(0));
    }

    private static String untabbed(String line, int width) {
        int indent = line.length() - line.stripLeading().length();
        return line.substring(0, indent).replace("\t", " ".repeat(width))
                + line.substring(indent).replace('\t', ' ');
    }

    /** Reads one value, as an option gives it. */
    public static Node parse(String source, String text) {
        return parse(source, text, warning -> {});
    }

    /** Reads one value, and says what it passed over or joined. */
    public static Node parse(String source, String text, Consumer<String> warnings) {
        try {
            return new YamlReader(source, text, warnings).document();
        } catch (MarkedYamlEngineException invalid) {
            int line = invalid.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
            String opened = invalid.getContextMark()
                    .filter(mark -> mark.getLine() + 1 < line)
                    .map(mark -> " (in what begins on line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw new InvalidInputException(
                            "this is not valid YAML: " + invalid.getProblem().replace("\n", "a line break ") + opened,
                            "Check the indentation, colons, brackets and quotes")
                    .at(source, line);
        } catch (YamlEngineException | NumberFormatException invalid) {
            throw new InvalidInputException(
                            "this is not valid YAML: " + Numbers.shortened(String.valueOf(invalid.getMessage())),
                            "Save it as plain text")
                    .at(source, 0);
        }
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() != Event.ID.DocumentStart) {
            throw new InvalidInputException("there is nothing in it", "Write its keys and values").at(source, 1);
        }
        Node root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw error(after, "a second YAML document begins", "Keep one in a file");
        }
        return root;
    }

    private Node node(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            Anchored known = anchors.get(alias.getAlias());
            if (known == null) {
                throw error(
                        event,
                        "the alias *" + alias.getAlias() + " has no finished anchor before it",
                        "Define the anchor first, or put the text in quotes");
            }
            aliases++;
            count(event, known.values, depth + known.height);
            return known.node;
        }
        long before = values;
        int outer = deepest;
        deepest = depth;
        count(event, 1, depth);
        inspect(event);
        Node node = event instanceof ScalarEvent scalar
                ? new Node.Scalar(line(event), scalar.getValue())
                : event.getEventId() == Event.ID.SequenceStart ? items(event, depth) : mapping(event, depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor, new Anchored(node, values - before, deepest - depth)));
        deepest = Math.max(outer, deepest);
        return node;
    }

    /** Valid YAML that may not mean what its writer meant. */
    private void inspect(Event event) {
        Optional<String> tag =
                event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        tag.filter(name -> name.length() > 1 && name.startsWith("!"))
                .ifPresent(name -> warn(event, "the tag " + Numbers.shortened(name) + " has no effect."));
        if (event instanceof ScalarEvent scalar
                && scalar.isPlain()
                && scalar.getValue().contains(" ")
                && event.getEndMark().map(Mark::getLine).orElse(0) + 1 > line(event)) {
            warn(
                    event,
                    "several lines are joined into the one value '" + Numbers.shortened(scalar.getValue())
                            + "'. For a list, begin each with a dash at the same depth; for one value, put it in quotes.");
        }
    }

    private void warn(Event event, String message) {
        if (warned++ < MAX_WARNINGS) {
            warnings.accept(source + ", line " + line(event) + ": " + message);
        }
    }

    private void count(Event event, long added, int depth) {
        values += added;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH || aliases > MAX_ALIASES || values > MAX_VALUES) {
            throw error(
                    event,
                    "the file goes beyond the limit of "
                            + (depth > MAX_DEPTH
                                    ? MAX_DEPTH + " levels of nesting"
                                    : aliases > MAX_ALIASES
                                            ? MAX_ALIASES + " aliases"
                                            : MAX_VALUES + " values, aliases expanded"),
                    "Use 'repeat' for what repeats, and files of their own for long shapes");
        }
    }

    private Node items(Event start, int depth) {
        List<Node> items = new ArrayList<>();
        String glued = "";
        boolean spaced = false;
        boolean points = false;
        Event before = start;
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            if (event instanceof ScalarEvent next) {
                points |= next.getValue().contains(".");
                if (before instanceof ScalarEvent last) {
                    boolean tight = next.getStartMark().orElseThrow().getIndex()
                            == last.getEndMark().orElseThrow().getIndex() + 1;
                    String both = last.getValue() + "," + next.getValue();
                    spaced |= !tight;
                    glued = tight && both.matches("[-+]?\\d+,\\d.*") ? both : glued;
                }
            }
            before = event;
            items.add(node(event, depth + 1));
        }
        if (spaced && !points && !glued.isEmpty()) {
            warn(
                    start,
                    "'" + Numbers.shortened(glued)
                            + "' is read as two values. In a list, write decimals with a point.");
        }
        return new Node.Items(line(start), items);
    }

    private Node mapping(Event start, int depth) {
        Map<Node.Scalar, Node> entries = new LinkedHashMap<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(node(event, depth + 1) instanceof Node.Scalar key)) {
                throw error(event, "a key is a list or a mapping", "Use a word");
            }
            Integer first = seen.putIfAbsent(key.text(), key.line());
            if (first != null) {
                throw error(
                        event,
                        "the key '" + Numbers.shortened(key.text()) + "' is repeated from line " + first,
                        "Keep one of them");
            }
            entries.put(key, node(events.next(), depth + 1));
        }
        return new Node.Mapping(line(start), entries);
    }

    private static int line(Event event) {
        return event.getStartMark().map(Mark::getLine).orElse(-1) + 1;
    }

    private InvalidInputException error(Event event, String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at(source, line(event));
    }
}
