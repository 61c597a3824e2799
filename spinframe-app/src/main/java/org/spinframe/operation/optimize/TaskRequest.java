package org.spinframe.operation.optimize;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.Source;
import org.spinframe.formats.optimize.ReadyTask;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.operation.Invocation;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.spin.Isotope;

/** The options that describe a ready task, which then stands in for an experiment file. */
final class TaskRequest {
    static final String FILE = "task.yaml";
    static final OptionList OPTIONS = new OptionList();
    static final Option<ReadyTask> TASK = OPTIONS.add(Option.of(
            "task",
            "NAME",
            "A ready task in place of a file: n-ca, n-co, ca-co, co-ca, h-n or n-h.",
            ReadyTask::labelled));
    private static final Option<Quantity> FIELD =
            OPTIONS.add(Option.quantity("field", "FIELD", "The task's field, such as 600MHz or 14.1T."));
    private static final Option<Quantity> SPINNING =
            OPTIONS.add(Option.quantity("spinning", "FREQ", "The task's spinning rate."));
    private static final Option<String> MAX_AMPLITUDE = OPTIONS.add(Option.text(
                    "max-amplitude",
                    "FREQ",
                    "The task's strongest rf, such as 40kHz, or 15N=30kHz for one channel. Repeatable.")
            .repeatable());
    private static final Option<String> RMS_AMPLITUDE =
            OPTIONS.add(Option.text("rms-amplitude", "FREQ", "A limit on the task's rms amplitude, given likewise.")
                    .repeatable());
    private static final Option<Quantity> DURATION = OPTIONS.add(
            Option.quantity("duration", "TIME", "The task's duration (default: the usual one for its coupling)."));

    private TaskRequest() {}

    /** The file that a call names, or that its task stands for. */
    static Source source(Invocation invocation) {
        Options options = invocation.options();
        if (invocation.operand().isPresent()) {
            OPTIONS.list().stream().filter(options::has).findFirst().ifPresent(option -> {
                throw option.invalid(
                        "this describes a ready task, and a file was named",
                        "Leave the file out, or give the value in it");
            });
            return invocation.file();
        }
        ReadyTask task = options.get(TASK)
                .orElseThrow(() -> new InvalidInputException(
                        "there is nothing to optimise", "Name an experiment with a free element, or give --task"));
        double fieldHz = options.get(FIELD, Quantity::protonHz).orElseThrow(() -> missing(FIELD, "600MHz"));
        double spinningHz = options.get(SPINNING, Units.PLAIN::hertz).orElseThrow(() -> missing(SPINNING, "20kHz"));
        Units units = new Units(OptionalDouble.of(fieldHz), spinningHz);
        Map<Isotope, Double> peaks = amplitudes(MAX_AMPLITUDE, options, task, units);
        Map<Isotope, Double> rms = amplitudes(RMS_AMPLITUDE, options, task, units);
        OptionalDouble durationS = options.get(DURATION, given -> positive(units.seconds(given)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
        return Source.ofText(
                FILE,
                SPINNING.blaming(() -> task.file(
                        fieldHz,
                        spinningHz,
                        channel -> new ReadyTask.Limits(
                                Optional.ofNullable(peaks.get(channel))
                                        .orElseThrow(() -> missing(MAX_AMPLITUDE, channel + "=40kHz")),
                                Stream.ofNullable(rms.get(channel))
                                        .mapToDouble(Double::doubleValue)
                                        .findFirst()),
                        durationS)));
    }

    private static InvalidInputException missing(Option<?> option, String example) {
        return option.invalid("a ready task needs this", "Give it, such as " + example);
    }

    private static double positive(double value) {
        if (!(value > 0)) {
            throw new InvalidInputException(
                    "no shape can work with " + Text.number(value) + " here", "Give a positive value");
        }
        return value;
    }

    /** Each channel's own value, or else the one for all. */
    private static Map<Isotope, Double> amplitudes(
            Option<String> option, Options options, ReadyTask task, Units units) {
        Map<Optional<Isotope>, Double> given = new HashMap<>();
        for (String text : options.all(option)) {
            int mark = text.indexOf('=');
            Optional<Isotope> channel = mark < 0
                    ? Optional.empty()
                    : Optional.of(option.blaming(
                            () -> Isotope.named(text.substring(0, mark).strip())));
            if (channel.isPresent() && !task.channels().contains(channel.get())) {
                throw option.invalid("the task has no channel " + channel.get(), "Use one of " + task.channels());
            }
            if (given.put(
                            channel,
                            option.blaming(() -> positive(units.hertz(Quantity.parse(text.substring(mark + 1))))))
                    != null) {
                throw option.invalid("a channel has two values", "Keep one of them");
            }
        }
        Map<Isotope, Double> amplitudes = new HashMap<>();
        task.channels().forEach(channel -> Optional.ofNullable(
                        given.getOrDefault(Optional.of(channel), given.get(Optional.<Isotope>empty())))
                .ifPresent(hz -> amplitudes.put(channel, hz)));
        return amplitudes;
    }
}
