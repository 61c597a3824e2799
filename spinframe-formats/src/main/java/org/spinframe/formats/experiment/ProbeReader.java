package org.spinframe.formats.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Probe;
import org.spinframe.experiment.ProbeResponse;
import org.spinframe.experiment.RfMap;
import org.spinframe.experiment.Solenoid;
import org.spinframe.formats.averaging.RfMapFile;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Units;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Value;
import org.spinframe.spin.Isotope;

/** Reads the key {@code probe}: the coil's field from a map or a solenoid, and each channel's response. */
final class ProbeReader {
    private static final Pattern LENGTH = Pattern.compile("(?iu)(.*?)\\s*+(mm|cm|[uµμ]m|m)");

    private final Experiment experiment;
    private final Units units;
    private final Attachments attachments;
    private final Fields keys;

    ProbeReader(Value value, Experiment experiment, Units units, Attachments attachments) {
        this.experiment = experiment;
        this.units = units;
        this.attachments = attachments;
        keys = value.fields("a probe", "map", "solenoid", "response");
    }

    /** Whether the rotor's angle tilts a coil, and so matters even without spinning. */
    boolean hasSolenoid() {
        return keys.has("solenoid");
    }

    Probe read() {
        Probe probe = Probe.IDEAL;
        if (keys.has("map") || keys.has("solenoid")) {
            String kind = keys.oneOf("map", "solenoid");
            RfMap map = kind.equals("map") ? map(keys.required(kind)) : solenoid(keys.required(kind));
            if (Collections.disjoint(map.rings().get(0).channels(), AveragingReader.channels(experiment))) {
                attachments.warn(keys.key(kind)
                        .warning("no rf passes through the " + kind
                                + ", so it has no effect. Ideal pulses see no probe."));
            }
            probe = probe.withMap(map);
        }
        for (Map.Entry<Isotope, Value> entry : ExperimentReader.byIsotope(
                        keys.optional("response"), experiment.system())
                .entrySet()) {
            if (!AveragingReader.channels(experiment).contains(entry.getKey())) {
                attachments.warn(entry.getValue()
                        .warning("there is no rf on " + entry.getKey()
                                + ", so its response has no effect. Ideal pulses see no probe."));
            }
            probe = probe.withResponse(entry.getKey(), response(entry.getKey(), entry.getValue()));
        }
        if (probe.isIdeal()) {
            attachments.warn(
                    keys.key("response").warning("the probe has no map, solenoid or response, so it has no effect."));
        }
        return probe;
    }

    private ProbeResponse response(Isotope channel, Value value) {
        Fields own = value.fields("a probe's response", "rise_time", "detuning");
        double detuningHz = own.optional("detuning")
                .map(given -> given.quantity(units, channel, quantity -> units.hertz(quantity, channel)))
                .orElse(0.0);
        return own.required("rise_time").quantity(quantity -> new ProbeResponse(units.seconds(quantity), detuningHz));
    }

    private RfMap map(Value value) {
        Fields own = value.fields("an rf map", "file", "channels", "azimuth_step");
        List<Isotope> irradiated = AveragingReader.channels(experiment);
        // A map is made for a probe, and may well have a channel that this sample lacks.
        List<Isotope> channels = own.optional("channels")
                .map(list -> list.items().stream()
                        .map(name -> name.text(Isotope::named))
                        .toList())
                .orElse(irradiated);
        int step = whole(own, "azimuth_step", 1, RfMap.MAX_SECTORS);
        RfMap map = attachments.file(
                own.required("file"),
                RfMap.class,
                List.of(channels, step),
                source -> RfMapFile.read(source, channels, step, attachments::warn));
        if (!own.has("channels") && channels.size() > 1) {
            attachments.warn(value.warning("the map's channels are taken for " + channels
                    + " in turn. Say so, or give another order, with 'channels'."));
        }
        irradiated.stream()
                .filter(channel -> !channels.contains(channel))
                .forEach(channel -> attachments.warn(
                        value.warning("the map has no channel for " + channel + ", whose rf stays uniform.")));
        return map;
    }

    private RfMap solenoid(Value value) {
        Fields own = value.fields(
                "a solenoid",
                "turns",
                "length",
                "diameter",
                "sample_length",
                "sample_diameter",
                "axial_points",
                "radial_points",
                "sectors",
                "starts",
                "reciprocity");
        Solenoid coil = value.locate(() -> new Solenoid(
                own.required("turns").number(),
                own.required("length").text(ProbeReader::metres),
                own.required("diameter").text(ProbeReader::metres),
                own.required("sample_length").text(ProbeReader::metres),
                own.required("sample_diameter").text(ProbeReader::metres)));
        Solenoid.Sampling usual = Solenoid.Sampling.DEFAULT;
        int sectors = whole(own, "sectors", usual.sectors(), RfMap.MAX_SECTORS);
        Solenoid.Sampling sampling = value.locate(() -> new Solenoid.Sampling(
                whole(own, "axial_points", usual.axial(), Solenoid.Sampling.MAX_POINTS),
                whole(own, "radial_points", usual.radial(), Solenoid.Sampling.MAX_POINTS),
                sectors,
                whole(own, "starts", Math.min(sectors, usual.starts()), RfMap.MAX_SECTORS),
                own.optional("reciprocity").map(Value::flag).orElse(usual.reciprocity())));
        double angleDeg = experiment.spinning().rotorAngleDeg();
        List<Isotope> channels = experiment.system().isotopes();
        return attachments.computed(
                RfMap.class,
                List.of(coil, sampling, angleDeg, channels),
                () -> value.locate(() -> coil.map(angleDeg, channels, sampling)));
    }

    private static int whole(Fields fields, String key, int usual, int most) {
        return fields.optional(key)
                .map(value -> value.whole("'" + key + "'", 1, most))
                .orElse(usual);
    }

    private static double metres(String text) {
        Matcher match = LENGTH.matcher(Numbers.shortened(text.strip()));
        if (!match.matches() || Double.isNaN(Numbers.lenient(match.group(1)))) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(text) + "' is not a length with its unit",
                    "Write it like 2.6 mm; um, cm and m serve too");
        }
        double perMetre =
                switch (match.group(2).toLowerCase(Locale.ROOT)) {
                    case "m" -> 1;
                    case "cm" -> 1e2;
                    case "mm" -> 1e3;
                    default -> 1e6;
                };
        return Numbers.alone(match.group(1)) / perMetre;
    }
}
