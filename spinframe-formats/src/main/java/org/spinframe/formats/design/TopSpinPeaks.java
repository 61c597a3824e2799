package org.spinframe.formats.design;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/**
 * Reads TopSpin's peak lists: {@code peaklist.xml}, {@code peak.txt}, and the peak table exported as CSV or copied as text.
 * Each gives a peak's place in ppm on the axes F1, F2 and so on, and an annotation, which may be an {@link Assignment}.
 */
final class TopSpinPeaks {
    private static final Pattern XML = Pattern.compile("(?i)<PeakList[\\s>]|\\A\\s*+<\\?xml");
    private static final Pattern AXIS = Pattern.compile("(?i)F([1-9])\\)?\\s?\\[(ppm|Hz)]");
    private static final Pattern PEAK = Pattern.compile("(?i)Peak([1-9])D");

    /** A column's name in a header parted by spaces: "F2[ppm]", "F2#", or "Index (F2)" and "Intensity [abs]". */
    private static final Pattern NAME = Pattern.compile("\\S++(?: [(\\[]\\S++){0,2}");

    private final ShiftList list = new ShiftList(1);

    /** What parts the table's cells; a space stands for any white space. */
    private char delimiter;

    /** The table's columns of ppm, from F1 on, and its column of annotations or −1. */
    private List<Integer> axes = List.of();

    private int annotation = -1;
    private int width;

    private TopSpinPeaks() {}

    static boolean recognises(String text) {
        return XML.matcher(text).find() || AXIS.matcher(text).find();
    }

    static ShiftList read(String source, String text) {
        TopSpinPeaks reader = new TopSpinPeaks();
        if (XML.matcher(text).find()) {
            reader.readXml(source, text);
        } else {
            Line.of(source, text).forEach(reader::readRow);
        }
        return reader.list;
    }

    /** Manual and automatic picking each leave a block of peaks; all are peaks of the one spectrum. */
    private void readXml(String source, String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        String body = text.stripLeading();
        int blank = (int) text.substring(0, text.length() - body.length())
                .chars()
                .filter(character -> character == '\n')
                .count();
        if (body.contains("<!DOCTYPE")) {
            throw new Line(source, 0, "")
                    .error("the file has a DOCTYPE, which no TopSpin peak list has", "Give TopSpin's peaklist.xml");
        }
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(body));
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    readElement(new Line(source, blank + xml.getLocation().getLineNumber(), ""), xml);
                }
            }
        } catch (XMLStreamException malformed) {
            int line = malformed.getLocation() == null
                    ? 0
                    : blank + malformed.getLocation().getLineNumber();
            throw new Line(source, line, "")
                    .error("this is not well-formed XML, or it is cut short", "Give peaklist.xml as TopSpin wrote it");
        }
    }

    private void readElement(Line line, XMLStreamReader xml) {
        Matcher peak = PEAK.matcher(xml.getLocalName());
        if (!peak.matches()) {
            return;
        }
        Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        IntStream.range(0, xml.getAttributeCount())
                .forEach(index -> attributes.put(xml.getAttributeLocalName(index), xml.getAttributeValue(index)));
        List<String> places = IntStream.rangeClosed(1, Integer.parseInt(peak.group(1)))
                .mapToObj(axis -> attributes.getOrDefault("F" + axis, "").strip())
                .toList();
        add(line, places, attributes.getOrDefault("annotation", ""));
    }

    private void readRow(Line line) {
        if (AXIS.matcher(line.text()).find()) {
            readHeader(line);
            return;
        }
        if (line.text().strip().startsWith("#")) {
            return;
        }
        List<String> cells = axes.isEmpty() ? SparkyShifts.fields(line) : cells(line);
        if (axes.isEmpty() || cells.stream().allMatch(cell -> Double.isNaN(Numbers.lenient(cell)))) {
            if (axes.isEmpty()
                    ? SparkyShifts.holdsShift(cells)
                    : !String.join("", cells).isEmpty()) {
                list.remarks.add(SparkyShifts.UNREAD, line);
            }
            return;
        }
        String label = annotation >= 0 && annotation < cells.size() ? cells.get(annotation) : "";
        // An annotation may hold the delimiter. A number in its place shows that the numbers before it do.
        if (label.matches("[-\\d.]*") && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw line.error(
                    "the row has more cells than the header",
                    "With decimal commas, part the columns by semicolons or tabs");
        }
        add(
                line,
                axes.stream()
                        .map(column -> column < cells.size() ? cells.get(column) : "")
                        .toList(),
                label);
    }

    private void readHeader(Line line) {
        delimiter = (char) "\t;,"
                .chars()
                .filter(mark -> line.text().strip().indexOf(mark) >= 0)
                .findFirst()
                .orElse(' ');
        List<String> names = delimiter == ' '
                ? NAME.matcher(line.text()).results().map(name -> name.group()).toList()
                : cells(line);
        Map<String, Integer> columns = new TreeMap<>();
        annotation = -1;
        for (int column = 0; column < names.size(); column++) {
            Matcher axis = AXIS.matcher(names.get(column));
            if (axis.find() && axis.group(2).equalsIgnoreCase("ppm")) {
                columns.putIfAbsent(axis.group(1), column);
            }
            annotation = names.get(column).toLowerCase(Locale.ROOT).startsWith("annotation") ? column : annotation;
        }
        if (columns.isEmpty()) {
            throw line.error("the peaks' places are in Hz", "Show the columns in ppm, and export the table again");
        }
        axes = List.copyOf(columns.values());
        width = names.size();
    }

    private List<String> cells(Line line) {
        if (delimiter == ' ') {
            return line.words();
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setTrim(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line.text(), format)) {
            return parser.iterator().next().toList();
        } catch (IOException | UncheckedIOException malformed) {
            throw line.error("a quote in the row is not closed", "Correct it");
        }
    }

    private void add(Line line, List<String> places, String label) {
        if (places.size() < 2) {
            throw line.error(
                    "the peak list is one-dimensional, so it pairs no shifts",
                    "Give that of a 2D spectrum, or name two regions with --between and --and");
        }
        if (places.contains("")) {
            throw line.error("the peak has no place on F" + (places.indexOf("") + 1), "Give one for each axis");
        }
        List<Double> ppm = Arrays.stream(line.numbers(places)).boxed().toList();
        Assignment assignment = Assignment.of(label.strip(), ppm.size());
        if (assignment.parts().size() != ppm.size()) {
            list.unassigned.add(new ShiftList.Peak(line.number(), ppm));
            return;
        }
        // An annotation is free text, and need not name F1 first.
        List<Double> reversed = new ArrayList<>(ppm);
        Collections.reverse(reversed);
        assignment.addTo(list, line, misfits(assignment, reversed) < misfits(assignment, ppm) ? reversed : ppm);
    }

    private static long misfits(Assignment assignment, List<Double> ppm) {
        return IntStream.range(0, ppm.size())
                .filter(axis -> !AtomNames.fits(assignment.atom(axis), ppm.get(axis)))
                .count();
    }
}
