package org.spinframe.formats.averaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.experiment.RfProfile;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Headings;
import org.spinframe.formats.text.NumberTable;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/**
 * SIMPSON's {@code .rf} profiles: the numbers of rows and of channels, and then rows of one scale factor for each channel
 * and a weight. The counts may be absent, and a header may name the columns.
 */
public final class RfProfileFile {
    private static final List<Map<String, Double>> UNITS = List.of(Headings.BARE, Headings.PERCENT);
    private static final Headings SCALE = new Headings("scale factor scalefactor rfscale b1scale b1 rf", UNITS);
    private static final Headings WEIGHT = new Headings("weight weights w probability fraction count counts", UNITS);

    private static final Pattern CHANNEL =
            Pattern.compile("(?:scale|factor|rf)?(\\d{1,3}[a-z]{1,2}|[a-z]{1,2}\\d{1,3})(?:scale|factor)?");

    private RfProfileFile() {}

    /** Reads a file, and drops the warnings. */
    public static RfProfile read(Source source, List<Isotope> channels) {
        return read(source, channels, warning -> {});
    }

    /**
     * Reads a file whose columns belong to these channels in turn, unless its header names their isotopes. Channels beyond
     * its columns keep their nominal rf.
     *
     * @param warnings takes what was passed over or is in doubt
     */
    public static RfProfile read(Source source, List<Isotope> channels, Consumer<String> warnings) {
        if (Set.copyOf(channels).size() < channels.size()) {
            throw new InvalidInputException("a channel is named twice in " + channels, "Name one for each column");
        }
        NumberTable table = NumberTable.read(
                source.name(),
                source.text(),
                name -> SCALE.has(name) || WEIGHT.has(name) || isotope(name).isPresent());
        List<String> doubts = new ArrayList<>();
        dropCounts(table, doubts);
        int width = table.width(0);
        table.requireWidth(width, width);
        boolean named = table.names().size() == width;
        Optional<Headings.Column> weight = table.find(WEIGHT).filter(column -> named);
        Map<Isotope, double[]> scales = named ? byIsotope(table, channels) : new LinkedHashMap<>();
        boolean byPlace = scales.isEmpty();
        // Without a name, the weight is the last of several columns.
        String last = named ? table.names().get(width - 1) : "";
        int weights = weight.map(Headings.Column::index)
                .orElse(width == 1 || SCALE.has(last) || isotope(last).isPresent() ? -1 : width - 1);
        if (byPlace) {
            scales.putAll(byPlace(table, channels, weights));
        }
        double[] shares = weights < 0
                ? DoubleStream.generate(() -> 1).limit(table.size()).toArray()
                : weight.isPresent() ? table.namedColumn(weights) : table.column(weights);
        List<RfProfile.Part> parts = new ArrayList<>();
        for (int index = 0; index < table.size(); index++) {
            int row = index;
            Map<Isotope, Double> own = new LinkedHashMap<>();
            scales.forEach((channel, column) -> own.put(channel, column[row]));
            parts.add(table.line(row).locate(() -> new RfProfile.Part(own, shares[row])));
        }
        RfProfile profile = table.line(0).locate(() -> new RfProfile(parts));
        if (byPlace && scales.size() < channels.size()) {
            doubts.add(table.line(0)
                    .warning("the file scales " + scales.keySet() + " alone"
                            + (weights < 0 ? "" : ", with column " + (weights + 1) + " for the weight")
                            + "; the rest of " + channels
                            + " keep their nominal rf. A header such as 1H,13C,weight says what each column is."));
        }
        for (Isotope channel : scales.keySet()) {
            double mean = profile.parts().stream()
                    .mapToDouble(part -> part.weight() * part.scale(channel))
                    .sum();
            if (weight.isEmpty() && weights >= 0 && (mean < 0.6 || mean > 1.4)) {
                doubts.add(table.line(0)
                        .warning("the factors for " + channel + " average " + Text.number(mean, 3)
                                + ". If the weights come first, begin the file with a header such as weight,scale."));
            }
        }
        table.warnings().forEach(warnings);
        doubts.forEach(warnings);
        return profile;
    }

    /** A first row of two whole numbers is the counts, unless it can as well be a scale and a weight. */
    private static void dropCounts(NumberTable table, List<String> doubts) {
        table.dropCount("rows");
        if (table.size() < 2
                || table.width(0) != 2
                || Arrays.stream(table.row(0)).anyMatch(value -> value < 1 || value != Math.rint(value))) {
            return;
        }
        boolean rowsFit = table.row(0)[0] == table.size() - 1;
        boolean channelsFit = table.row(0)[1] == table.width(1) - 1;
        boolean nominal = table.row(0)[0] == 1;
        if (table.width(1) == 2) {
            Optional<Headings.Column> weight =
                    table.find(WEIGHT).filter(column -> table.names().size() == 2);
            boolean data = weight.isPresent()
                    ? weight.get().index() == 0 || nominal || !rowsFit || !channelsFit
                    : !channelsFit && (nominal || !rowsFit);
            if (data) {
                return;
            }
            if (nominal) {
                doubts.add(
                        table.line(0)
                                .warning(
                                        rowsFit
                                                ? "'1 1' is read as the counts of rows and channels. If it is a scale and a weight, write the header scale,weight above it."
                                                : "'1 1' is read as a scale and a weight, since several rows follow. The header scale,weight would say so."));
                if (!rowsFit) {
                    return;
                }
            }
        }
        if (!rowsFit || !channelsFit) {
            throw wrongCounts(table);
        }
        table.dropFirstRow();
    }

    private static InvalidInputException wrongCounts(NumberTable table) {
        return table.line(0)
                .error(
                        "the first row announces " + Text.number(table.row(0)[0], 9) + " rows for "
                                + Text.number(table.row(0)[1], 9) + " channels, and the file has " + (table.size() - 1)
                                + " rows for " + (table.width(1) - 1),
                        "Correct the counts, or check whether the file was cut short; rows without counts may have the header scale,weight");
    }

    /** The isotope in a heading such as "13C" or "scale 13C". */
    private static Optional<Isotope> isotope(String heading) {
        Matcher match = CHANNEL.matcher(heading);
        try {
            return match.matches() && !SCALE.has(heading)
                    ? Optional.of(Isotope.named(match.group(1)))
                    : Optional.empty();
        } catch (InvalidInputException anotherWord) {
            return Optional.empty();
        }
    }

    private static Map<Isotope, double[]> byIsotope(NumberTable table, List<Isotope> channels) {
        Map<Isotope, double[]> scales = new LinkedHashMap<>();
        for (int column = 0; column < table.names().size(); column++) {
            Optional<Isotope> channel = isotope(table.names().get(column));
            if (channel.isPresent()
                    && (!channels.contains(channel.get())
                            || scales.put(channel.get(), table.namedColumn(column)) != null)) {
                throw table.headerLine()
                        .error(
                                "the column for " + channel.get() + " is repeated, or is for none of the channels "
                                        + channels,
                                "Give one column for each channel");
            }
        }
        return scales;
    }

    private static Map<Isotope, double[]> byPlace(NumberTable table, List<Isotope> channels, int weights) {
        boolean fits = table.names().size() == table.width(0);
        boolean weightIsNamed = fits && weights >= 0 && WEIGHT.has(table.names().get(weights));
        Optional<Headings.Column> scale = table.find(SCALE).filter(column -> fits);
        // Beside a named scale and weight, other columns are remarks.
        int[] columns = weightIsNamed && scale.isPresent() && channels.size() == 1
                ? new int[] {scale.get().index()}
                : IntStream.range(0, table.width(0))
                        .filter(column -> column != weights)
                        .toArray();
        if (columns.length > channels.size() || columns.length == 0) {
            throw table.line(0)
                    .error(
                            "the file has " + columns.length + " columns of factors for the channels " + channels,
                            "Name a channel for each column under 'channels'");
        }
        Map<Isotope, double[]> scales = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++) {
            int column = columns[i];
            scales.put(
                    channels.get(i),
                    scale.filter(found -> found.index() == column)
                            .map(table::converted)
                            .orElseGet(() -> weightIsNamed ? table.namedColumn(column) : table.column(column)));
        }
        return scales;
    }

    /** Every part that has a weight, with a column for each of these channels. */
    public static String write(RfProfile profile, List<Isotope> channels) {
        List<String> rows = profile.parts().stream()
                .filter(part -> part.weight() > 0)
                .map(part -> channels.stream()
                                .map(channel -> Numbers.tidy(part.scale(channel)) + " ")
                                .collect(Collectors.joining())
                        + Numbers.tidy(part.weight()))
                .toList();
        return rows.size() + " " + channels.size() + "\n" + String.join("\n", rows) + "\n";
    }
}
