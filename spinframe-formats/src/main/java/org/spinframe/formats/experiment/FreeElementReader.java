package org.spinframe.formats.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.spinframe.Text;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Value;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.Freedom;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.Shape;
import org.spinframe.sequence.internal.Timeline;

/**
 * Finds a file's {@code free} elements in one reading of it, and then knows each place again. Places with the same
 * {@code name} play one element, which the first of them describes.
 */
final class FreeElementReader implements FreeShapes {
    /** The length of a slice where their number is not given, and the most that there are then. */
    private static final double USUAL_SLICE_S = 2e-6;

    private static final int MOST_USUAL_SLICES = 2000;

    /** A timeline to start from is sampled so many times in each slice. */
    private static final int SAMPLES = 8;

    private static final Set<String> OF_A_PLACE = Set.of("name", "phase");

    final List<FreeElement> elements = new ArrayList<>();

    /** Each element's name; empty if it has none. */
    final List<String> names = new ArrayList<>();

    /** What describes the elements: every value but a place's phase. */
    final List<Value> descriptions = new ArrayList<>();

    /** The element that each place plays. */
    final IdentityHashMap<Node, Integer> places = new IdentityHashMap<>();

    static Fields keys(Value body) {
        return body.fields(
                "a free element",
                "name",
                "duration",
                "slices",
                "max_amplitude",
                "rms_amplitude",
                "vary",
                "bandwidth",
                "edge",
                "start",
                "phase");
    }

    /** Notes an element, and has it play at its peak amplitude for now. */
    @Override
    public Shape shape(Value body, TimelineReader timeline) {
        Integer known = places.get(body.node());
        int index = known != null ? known : add(body, timeline);
        places.put(body.node(), index);
        FreeElement element = elements.get(index);
        if (element.isotope() != timeline.channel) {
            throw body.error(
                    "one free element stands on both " + element.isotope() + " and " + timeline.channel,
                    "Give each channel an element of its own");
        }
        return Shape.even(element.durationS(), new double[] {element.maxAmplitudeHz()}, new double[1]);
    }

    /** Plays some shapes, one for each element, in the places that were found. */
    FreeShapes playing(List<Shape> shapes) {
        return (body, timeline) -> shapes.get(Objects.requireNonNull(places.get(body.node())));
    }

    private int add(Value body, TimelineReader timeline) {
        Fields keys = keys(body);
        String name = keys.optional("name").map(FreeElementReader::name).orElse("");
        int earlier = name.isEmpty()
                ? -1
                : names.stream()
                        .map(each -> each.toLowerCase(Locale.ROOT))
                        .toList()
                        .indexOf(name.toLowerCase(Locale.ROOT));
        if (earlier >= 0 && !OF_A_PLACE.containsAll(keys.keys())) {
            throw body.error(
                    "the free element '" + name + "' is described twice",
                    "Give only its 'name' and any 'phase' here, or use another name");
        }
        if (earlier >= 0) {
            return earlier;
        }
        elements.add(element(keys, timeline));
        names.add(name);
        keys.keys().stream()
                .filter(key -> !OF_A_PLACE.contains(key))
                .map(keys::required)
                .forEach(descriptions::add);
        return elements.size() - 1;
    }

    private static String name(Value value) {
        if (!value.text().matches("[A-Za-z][A-Za-z0-9_]{0,31}")) {
            throw value.error(
                    "'" + Numbers.shortened(value.text()) + "' cannot name a shape's file",
                    "Use a letter, and then letters, digits and _");
        }
        return value.text();
    }

    private static FreeElement element(Fields keys, TimelineReader timeline) {
        double durationS = timeline.seconds(keys.required("duration"));
        int slices = keys.optional("slices")
                .map(count -> count.whole("the number of slices", 1, FreeElement.MAX_SLICES))
                .orElse((int) Math.max(1, Math.min(MOST_USUAL_SLICES, Math.rint(durationS / USUAL_SLICE_S))));
        FreeElement element =
                FreeElement.of(timeline.channel, durationS, slices, timeline.hertz(keys.required("max_amplitude")));
        for (String key : keys.keys()) {
            Value value = keys.required(key);
            FreeElement before = element;
            element = value.locate(() -> switch (key) {
                case "rms_amplitude" -> before.withRmsAmplitudeHz(timeline.hertz(value));
                case "bandwidth" -> before.withBandwidthHz(timeline.hertz(value));
                case "edge" -> before.withEdgeS(timeline.seconds(value));
                case "vary" -> before.withFreedom(freedom(value));
                case "start" -> before.withStart(start(value, timeline, before));
                default -> before;
            });
        }
        return element;
    }

    private static Freedom freedom(Value value) {
        return Arrays.stream(Freedom.values())
                .filter(freedom -> freedom.name().equalsIgnoreCase(value.text().replaceAll("[- ]", "_")))
                .findFirst()
                .orElseThrow(() -> value.error(
                        "'" + Numbers.shortened(value.text()) + "' does not say what may vary",
                        "Use both, amplitude, signed_amplitude or phase"));
    }

    /** A shape file, or any timeline. */
    private static Shape start(Value value, TimelineReader timeline, FreeElement element) {
        if (!value.isList()) {
            return timeline.shape(
                    value.fields("a shape to start from", "file", "amplitude", "phase", "mirror"),
                    OptionalDouble.of(element.durationS()));
        }
        PulseSequence sequence = PulseSequence.EMPTY.with(
                element.isotope(), timeline.withoutFreeElements().read(value));
        if (Math.abs(sequence.durationS() / element.durationS() - 1) > 1e-6) {
            throw value.error(
                    "the timeline to start from lasts " + Text.duration(sequence.durationS())
                            + ", and the free element " + Text.duration(element.durationS()),
                    "Make them equally long");
        }
        Timeline rf = new Timeline(sequence, element.isotope());
        double[] times = IntStream.range(0, SAMPLES * element.slices())
                .mapToDouble(index -> (index + 0.5) / (SAMPLES * element.slices()) * sequence.durationS())
                .toArray();
        return Shape.even(
                element.durationS(),
                Arrays.stream(times)
                        .map(time -> rf.at(time).amplitudeAt(time) / (2 * Math.PI))
                        .toArray(),
                Arrays.stream(times)
                        .map(time -> Math.toDegrees(rf.at(time).phaseAt(time)))
                        .toArray());
    }
}
