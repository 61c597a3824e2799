package org.spinframe.formats.averaging;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.RfMap;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/**
 * SIMPSON's rf maps. The numbers of rings, of channels and of all rings' sectors come first. Each ring then has its weight, its
 * number of sectors and, for one channel after another, the real and the imaginary part of each sector's factor. As in SIMPSON,
 * line ends mean no more than spaces. A # begins a comment.
 */
public final class RfMapFile {
    private final Source source;
    private final Iterator<Line> lines;
    private Line line;
    private double[] numbers = new double[0];
    private int taken;

    private RfMapFile(Source source) {
        this.source = source;
        lines = Line.of(source.name(), source.text()).iterator();
        line = new Line(source.name(), 1, "");
    }

    /**
     * Reads a file.
     *
     * @param channels the isotopes of the file's channels, in its order
     * @param azimuthStep a ring's elements start in sectors this far apart; 1 is SIMPSON's default
     * @param warnings takes what is in doubt
     */
    public static RfMap read(Source source, List<Isotope> channels, int azimuthStep, Consumer<String> warnings) {
        if (Set.copyOf(channels).size() < channels.size()) {
            throw new InvalidInputException(
                    "a channel is named twice in " + channels, "Name each of the map's channels once");
        }
        Checks.count("the azimuth step", azimuthStep, 1, RfMap.MAX_SECTORS);
        return new RfMapFile(source).map(channels, azimuthStep, warnings);
    }

    private RfMap map(List<Isotope> channels, int azimuthStep, Consumer<String> warnings) {
        int count = whole("the number of rings", RfMap.MAX_ELEMENTS);
        Line header = line;
        int ownChannels = whole("the number of channels", 1000);
        int announced = whole("the number of all rings' sectors", Integer.MAX_VALUE);
        if (ownChannels != channels.size()) {
            throw header.error(
                    "the map has " + ownChannels + (ownChannels == 1 ? " channel" : " channels") + ", and is read for "
                            + channels,
                    "Name one isotope for each under 'channels'");
        }
        List<RfMap.Ring> rings = new ArrayList<>();
        for (int ring = 1; ring <= count; ring++) {
            rings.add(ring("ring " + ring + " of " + count, channels, azimuthStep));
        }
        if (hasNext()) {
            throw line.error(
                    "numbers follow the last of the " + count + " rings", "Correct the counts of rings and sectors");
        }
        int sectors = rings.stream().mapToInt(RfMap.Ring::sectors).sum();
        if (sectors != announced) {
            warnings.accept(header.warning("the first row announces " + announced
                    + " sectors in all, and the rings have " + sectors + ". The rings' own counts are used."));
        }
        int elements = rings.stream().mapToInt(ring -> ring.starts().size()).sum();
        if (elements > RfMap.MAX_ELEMENTS) {
            throw header.error(
                    "the map has " + elements + " volume elements, more than " + RfMap.MAX_ELEMENTS,
                    "Give a larger 'azimuth_step'");
        }
        return header.locate(() -> new RfMap(rings));
    }

    private RfMap.Ring ring(String name, List<Isotope> channels, int azimuthStep) {
        double weight = next("the weight of " + name);
        Line first = line;
        int sectors = whole("the number of sectors of " + name, RfMap.MAX_SECTORS);
        if (sectors > 1 && sectors % azimuthStep != 0) {
            throw first.error(
                    name + " has " + sectors + " sectors, which is no multiple of the azimuth step " + azimuthStep,
                    "Give an 'azimuth_step' that divides every ring's sectors");
        }
        Map<Isotope, List<Complex>> factors = new LinkedHashMap<>();
        for (Isotope channel : channels) {
            String what = "a factor for " + channel + " in " + name;
            List<Complex> own = new ArrayList<>();
            for (int sector = 0; sector < sectors; sector++) {
                own.add(new Complex(next(what), next(what)));
            }
            factors.put(channel, own);
        }
        List<Integer> starts = IntStream.iterate(0, start -> start < sectors, start -> start + azimuthStep)
                .boxed()
                .toList();
        return first.locate(() -> new RfMap.Ring(weight, factors, starts));
    }

    private int whole(String what, int most) {
        double value = next(what);
        return line.locate(() -> Numbers.whole(what, value, 1, most));
    }

    private double next(String what) {
        if (!hasNext()) {
            throw line.error(
                    "the file ends before " + what,
                    "Correct the counts, or check whether " + source.fileName() + " was cut short");
        }
        return numbers[taken++];
    }

    private boolean hasNext() {
        while (taken == numbers.length && lines.hasNext()) {
            line = lines.next().before("#");
            numbers = line.text().isBlank() ? new double[0] : line.numbers(line.cells());
            taken = 0;
        }
        return taken < numbers.length;
    }
}
