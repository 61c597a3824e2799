package org.spinframe.formats.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spinframe.experiment.Cycles;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Units;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Value;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;

/** Reads the top-level keys of an experiment file, with one set of values for its parameters. */
final class ExperimentReader {
    private final Value root;
    private final Fields fields;
    private final Attachments attachments;

    ExperimentReader(Value root, Attachments attachments) {
        this.root = root;
        this.attachments = attachments;
        fields = root.fields("an experiment", ExperimentFile.KEYS);
    }

    Experiment read() {
        double rate = fields.optional("spinning")
                .map(value -> value.quantity(quantity ->
                        Spinning.magicAngle(Units.PLAIN.hertz(quantity)).rateHz()))
                .orElse(0.0);
        Spinning spinning = fields.optional("rotor_angle")
                .map(value -> value.quantity(quantity -> new Spinning(rate, quantity.degrees())))
                .orElse(Spinning.magicAngle(rate));
        SystemReader spins = new SystemReader(fields, rate, attachments);
        SpinSystem system = spins.read();
        Experiment experiment = Experiment.of(system, spinning, PulseSequence.EMPTY);
        for (Map.Entry<Isotope, Value> channel :
                byIsotope(fields.optional("sequence"), system).entrySet()) {
            List<Element> elements =
                    new TimelineReader(spins.units(), channel.getKey(), attachments).read(channel.getValue());
            Experiment before = experiment;
            experiment = channel.getValue()
                    .locate(() -> before.withSequence(before.sequence().with(channel.getKey(), elements)));
        }
        for (Map.Entry<Isotope, Double> carrier : spins.carriersHz().entrySet()) {
            experiment = experiment.withCarrierHz(carrier.getKey(), carrier.getValue());
        }
        if (fields.has("points")) {
            experiment = sampled(experiment, fields.required("points"));
        }
        warnOfIdleKeys(experiment);
        AveragingReader averaging = new AveragingReader(experiment, attachments);
        if (fields.has("powder")) {
            experiment = experiment.withPowder(averaging.powder(fields.required("powder")));
        }
        return observed(
                fields.has("rf_profile")
                        ? experiment.withRfProfile(averaging.rfProfile(fields.required("rf_profile")))
                        : experiment);
    }

    private static Experiment sampled(Experiment experiment, Value points) {
        if (!Character.isLetter(points.text().charAt(0))) {
            return experiment.withPoints(points.whole("the number of points", 2, Experiment.MAX_POINTS));
        }
        if (!points.text().equalsIgnoreCase("cycles")) {
            throw points.error(
                    "'" + Numbers.shortened(points.text()) + "' does not say when to sample",
                    "Give a number of points, or 'cycles'");
        }
        Cycles cycles = Cycles.of(experiment)
                .orElseThrow(() -> points.error(
                        "the sequence has no cycles: nothing in it repeats, and it holds no whole rotor period",
                        "Give a number of points"));
        return points.locate(() -> experiment.withTimesS(cycles.timesS()));
    }

    private void warnOfIdleKeys(Experiment experiment) {
        if (experiment.spinning().isStatic() && experiment.spinning().rotorAngleDeg() != 0) {
            fields.optional("rotor_angle")
                    .ifPresent(
                            angle -> attachments.warn(
                                    angle.warning(
                                            "'rotor_angle' has no effect on a static sample. Give 'spinning', or tilt a crystal by its beta under 'powder'.")));
        }
        for (Map.Entry<Value, Value> entry :
                fields.optional("carrier").map(Value::entries).orElse(List.of())) {
            Isotope isotope = entry.getKey().text(Isotope::named);
            if (!experiment.system().isotopes().contains(isotope)) {
                attachments.warn(entry.getKey().warning("no spin is " + isotope + ", so its carrier has no effect."));
            }
        }
    }

    private Experiment observed(Experiment experiment) {
        Function<Value, Operator> operator = value -> value.text(text -> Operator.parse(text, experiment.system()));
        List<Operator> detect = fields.optional("detect").map(Value::items).orElse(List.of()).stream()
                .map(operator)
                .toList();
        if (!fields.has("start") && detect.isEmpty()) {
            return experiment;
        }
        Operator start = operator.apply(fields.required("start"));
        return root.locate(() -> experiment.observing(start, detect));
    }

    /** A mapping whose keys are isotopes of the system, each once. */
    static Map<Isotope, Value> byIsotope(Optional<Value> mapping, SpinSystem system) {
        Map<Isotope, Value> values = new LinkedHashMap<>();
        for (Map.Entry<Value, Value> entry : mapping.map(Value::entries).orElse(List.of())) {
            if (values.put(channel(entry.getKey(), system), entry.getValue()) != null) {
                throw entry.getKey()
                        .error("the isotope " + entry.getKey().text() + " is repeated", "Keep one entry for it");
            }
        }
        return values;
    }

    static Isotope channel(Value name, SpinSystem system) {
        Isotope isotope = name.text(Isotope::named);
        if (!system.isotopes().contains(isotope)) {
            throw name.error("no spin is " + isotope, "Use one of " + system.isotopes() + ", or add such a spin");
        }
        return isotope;
    }
}
