package org.spinframe.formats.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.shape.ShapeFile;
import org.spinframe.formats.text.Units;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Value;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.Shape;
import org.spinframe.spin.Isotope;

/** Reads one channel's elements. */
final class TimelineReader {
    static final List<String> KINDS = Stream.concat(
                    Stream.of("pulse", "delay", "ramp", "shape", "free", "repeat"), NamedElements.NAMES.stream())
            .toList();

    final Units units;
    final Isotope channel;
    private final Attachments attachments;
    private final FreeShapes free;

    /** The slices of all shapes so far: each use of a file is a copy in memory. */
    private long slices;

    TimelineReader(Units units, Isotope channel, Attachments attachments, FreeShapes free) {
        this.free = free;
        this.units = units;
        this.channel = channel;
        this.attachments = attachments;
    }

    /** A reader for the same channel that refuses free elements. */
    TimelineReader withoutFreeElements() {
        return new TimelineReader(units, channel, attachments, FreeShapes.NONE);
    }

    List<Element> read(Value list) {
        return list.items().stream()
                .map(item -> item.locate(() -> element(item)))
                .toList();
    }

    private Element element(Value item) {
        Fields keys = item.fields("a sequence element", KINDS.toArray(String[]::new));
        if (keys.keys().size() != 1) {
            throw item.error(
                    "a sequence element has " + keys.keys().size() + " kinds",
                    "Begin each element with its own dash, as in '- delay: 2 tr'");
        }
        String kind = keys.keys().iterator().next();
        Value body = keys.required(kind);
        Element element =
                switch (kind) {
                    case "pulse" -> pulse(body.fields("a pulse", "amplitude", "phase", "flip", "duration", "offset"));
                    case "delay" -> new Element.Delay(seconds(body));
                    case "ramp" -> ramp(body.fields("a ramp", "from", "to", "duration", "phase"));
                    case "shape" -> shape(body.fields("a shape", "file", "duration", "amplitude", "phase", "mirror"));
                    case "free" ->
                        turned(
                                free.shape(body, this),
                                FreeElementReader.keys(body).phase("phase"));
                    case "repeat" -> repeat(body.fields("a repeat", "times", "phase_step", "of"));
                    default -> new NamedElements(this, kind, body).read();
                };
        // A named cycle holds up to a few hundred pulses, and PMLG two thousand slices.
        slices += element instanceof Shape shape ? shape.slices() : NamedElements.NAMES.contains(kind) ? 500 : 0;
        Checks.count("the number of slices on this channel", slices, 0, Shape.MAX_SLICES);
        return element;
    }

    double hertz(Value value) {
        return value.quantity(quantity -> Checks.frequency("the frequency", units.hertz(quantity)));
    }

    /** A frequency on this channel's spectrum, which may be in ppm. */
    double shiftHertz(Value value) {
        return value.quantity(units, channel, quantity -> units.hertz(quantity, channel));
    }

    double seconds(Value value) {
        return value.quantity(quantity -> Checks.duration("the time", units.seconds(quantity)));
    }

    private Element pulse(Fields keys) {
        List<String> given =
                Stream.of("amplitude", "flip", "duration").filter(keys::has).toList();
        if (given.size() != 2) {
            throw new InvalidInputException(
                    given.size() == 3
                            ? "a pulse has amplitude, flip and duration"
                            : "a pulse has " + (given.isEmpty() ? "no size" : "only its " + given.get(0)),
                    "Give exactly two of 'amplitude', 'flip' and 'duration'");
        }
        double amplitude = keys.has("amplitude") ? hertz(keys.required("amplitude")) : amplitudeOfFlip(keys);
        if (amplitude == 0 && !keys.has("duration")) {
            throw new InvalidInputException(
                    "a flip of " + Text.number(keys.degrees("flip")) + " degrees at 0 Hz has no duration",
                    "Give 'duration' in place of 'flip', so that the pulse keeps its length when its rf is off");
        }
        double duration = keys.has("duration")
                ? seconds(keys.required("duration"))
                : Element.Pulse.flip(keys.degrees("flip"), amplitude, 0).durationS();
        return new Element.Pulse(
                amplitude,
                keys.phase("phase"),
                duration,
                keys.optional("offset").map(this::shiftHertz).orElse(0.0));
    }

    private double amplitudeOfFlip(Fields keys) {
        double flip = keys.degrees("flip");
        double duration = seconds(keys.required("duration"));
        if (duration == 0 && flip != 0) {
            throw keys.required("duration")
                    .error(
                            "a flip of " + Text.number(flip) + " degrees in no time needs infinite rf",
                            "Give it a duration, or use a 'rotate' stage for an ideal pulse");
        }
        return flip == 0 ? 0 : flip / 360 / duration;
    }

    private Element ramp(Fields keys) {
        return new Element.Ramp(
                hertz(keys.required("from")),
                hertz(keys.required("to")),
                keys.phase("phase"),
                seconds(keys.required("duration")));
    }

    private Element repeat(Fields keys) {
        return new Element.Repeat(
                keys.required("times").whole("the number of repetitions", 0, Element.Repeat.MAX_TIMES),
                keys.phase("phase_step"),
                read(keys.required("of")));
    }

    /** The amplitude and the duration may be left out where the file states them. */
    private Element shape(Fields keys) {
        return shape(keys, OptionalDouble.empty());
    }

    /** The same, given how long it lasts where that is settled elsewhere. */
    Shape shape(Fields keys, OptionalDouble durationS) {
        ShapeFile written = attachments.file(keys.required("file"), ShapeFile.class, "", ShapeFile::read);
        attachments.warn(written.warnings());
        ShapeFile file = keys.optional("mirror").map(Value::flag).orElse(false) ? written.mirrored() : written;
        Shape shape = file.toShape(
                keys.has("amplitude") || file.fullScaleHz().isEmpty()
                        ? hertz(keys.required("amplitude"))
                        : file.fullScaleHz().getAsDouble(),
                durationS.orElseGet(
                        () -> keys.has("duration") || file.durationS().isEmpty()
                                ? seconds(keys.required("duration"))
                                : file.durationS().getAsDouble()));
        return turned(shape, keys.phase("phase"));
    }

    private static Shape turned(Shape shape, double phase) {
        return phase == 0
                ? shape
                : Shape.of(
                        shape.durationsS(),
                        shape.amplitudesHz(),
                        Arrays.stream(shape.phasesDeg()).map(own -> own + phase).toArray());
    }
}
