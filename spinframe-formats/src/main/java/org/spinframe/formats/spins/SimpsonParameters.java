package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.spins.SimpsonPar.Entry;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.powder.Powder;
import org.spinframe.spin.Isotope;

/** Gives SIMPSON's {@code par} values, and its defaults where they are not ours, their keys in an experiment file. */
final class SimpsonParameters {
    /** Keys that change SIMPSON's answer and have no counterpart, with what they ask for. */
    private static final Map<String, String> PHYSICS = Map.of(
            "relax",
            "relaxation",
            "averaging_file",
            "an average over parameters",
            "zprofile",
            "an average over a field gradient",
            "rfmap",
            "an rf map (add it under 'probe')",
            "dor",
            "double rotation");

    private static final Set<String> OFF = Set.of("off", "0", "none");

    /** A transverse component, with its spin. */
    private static final Pattern TRANSVERSE = Pattern.compile("I(\\d{1,6})[xypmc]");

    private final Draft draft;
    private final List<Draft.Site> chosen;
    private final SimpsonPar par;
    private final String source;

    SimpsonParameters(Draft draft, List<Draft.Site> chosen, SimpsonPar par, String source) {
        this.draft = draft;
        this.chosen = chosen;
        this.par = par;
        this.source = source;
    }

    void read(SimpsonSpinsys spinsys) {
        field(spinsys);
        operators();
        par.number(
                        "np",
                        count(2, Experiment.MAX_POINTS),
                        "a count from 2 to " + Experiment.MAX_POINTS,
                        "Set points by hand.")
                .ifPresent(points -> draft.tail.put("points", points.intValue()));
        rfProfile(spinsys.channels());
        sample();
        physics();
        for (String key : par.overridden()) {
            warn(
                    key,
                    "Tcl sets par(" + key + "), and is never run. "
                            + (par.entry(key).isPresent()
                                    ? "The value in the par block is used."
                                    : "Add its value by hand."));
        }
        List<Entry> unused = par.unused();
        if (!unused.isEmpty()) {
            draft.warnings.add(unused.get(0)
                    .line()
                    .warning("these par values have no key in an experiment file, and were skipped: "
                            + unused.stream()
                                    .limit(40)
                                    .map(entry -> Numbers.shortened(entry.label()))
                                    .collect(Collectors.joining(", "))
                            + (unused.size() > 40 ? ", and " + (unused.size() - 40) + " more." : ".")));
        }
    }

    private void warn(String key, String message) {
        draft.warnings.add(
                par.entry(key).map(entry -> entry.line().warning(message)).orElse(source + ": " + message));
    }

    private static DoublePredicate count(int least, int most) {
        return value -> value == Math.rint(value) && value >= least && value <= most;
    }

    private boolean isOn(String key) {
        return par.entry(key).filter(entry -> !OFF.contains(entry.text())).isPresent();
    }

    private void field(SimpsonSpinsys spinsys) {
        Optional<Double> protonHz = par.protonFrequencyHz();
        Optional<Double> hz = par.fieldHz().or(() -> protonHz);
        if (par.lacks("field")
                && par.lacks("proton_frequency")
                && chosen.stream().anyMatch(spinsys::hasSecondOrder)) {
            hz = Optional.of(400e6);
            warn(
                    "proton_frequency",
                    "there is no proton_frequency, so second-order quadrupoles have SIMPSON's default, 400 MHz.");
        }
        hz.ifPresent(value -> draft.head.put("field", Numbers.tidy(value / 1e6) + " MHz"));
    }

    /** The spinning and the powder. */
    private void sample() {
        // Under double rotation SIMPSON reads none of the single rotor's keys.
        boolean single = !isOn("dor");
        Optional<Double> rate = single
                ? par.number(
                        "spin_rate",
                        hz -> hz >= 0 && hz <= 1e7,
                        "a rate from 0 to 10 MHz",
                        "The sample is static until spinning is added.")
                : Optional.empty();
        rate.ifPresent(hz -> draft.head.put("spinning", Numbers.tidy(hz) + " Hz"));
        boolean still =
                single && (par.lacks("spin_rate") || (rate.equals(Optional.of(0.0)) && !par.isComputed("spin_rate")));
        Optional<Double> angle = single ? angle("rotor_angle") : Optional.empty();
        double gammaZero = single ? angle("gamma_zero").orElse(0.0) : 0;
        if (!still && angle.isPresent()) {
            // A rotor at −θ is one at θ, half a turn on.
            double reduced = angle.get() == 180 ? 180 : Math.IEEEremainder(angle.get(), 360);
            draft.head.put("rotor_angle", Math.abs(reduced));
            gammaZero += reduced < 0 ? 180 : 0;
        }
        Optional<Double> gammaAngles = par.number(
                "gamma_angles",
                count(1, Powder.MAX_GAMMA_ANGLES),
                "a count from 1 to " + Powder.MAX_GAMMA_ANGLES,
                "There is one γ angle.");
        if (par.lacks("crystal_file")) {
            warn(
                    "crystal_file",
                    "there is no crystal_file, so the imported powder is SIMPSON's default: one crystallite, at α = 0"
                            + " and β = 90°. For a whole powder, leave it out.");
        }
        Optional<List<String>> crystals = par.lacks("crystal_file")
                ? Optional.of(List.of("alpha0beta90"))
                : par.entry("crystal_file").map(Entry::words);
        Map<String, Object> powder = crystals.isEmpty()
                ? YamlWriter.map()
                : new SimpsonPowder(gammaZero, still ? angle.orElse(0.0) : 0, message -> warn("crystal_file", message))
                        .keys(crystals.get());
        if (powder.isEmpty() && (gammaZero != 0 || (still && angle.orElse(0.0) != 0))) {
            warn(
                    "crystal_file",
                    "without the crystallites, gamma_zero and a static sample's rotor_angle were skipped.");
        }
        if (gammaAngles.isPresent() && !powder.isEmpty() && !still) {
            powder.put("gamma_angles", gammaAngles.get().intValue());
        } else if (gammaAngles.orElse(1.0) > 1) {
            warn(
                    "gamma_angles",
                    "gamma_angles was skipped: "
                            + (still ? "the sample is static." : "it has no crystallites to repeat."));
        }
        if (!powder.isEmpty()) {
            draft.tail.put("powder", powder);
        }
    }

    private Optional<Double> angle(String key) {
        return par.number(key, degrees -> Math.abs(degrees) <= 1e6, "an angle in degrees", "It has its default.");
    }

    private void operators() {
        List<String> starts = operatorList("start_operator", "Inz");
        List<String> detects = operatorList("detect_operator", "Inp");
        if (starts.size() > 1) {
            // SIMPSON pairs two lists in order.
            boolean paired = detects.size() > 1;
            List<String> lost = new ArrayList<>(starts.subList(1, starts.size()));
            warn(
                    "start_operator",
                    "start_operator is a list, and an experiment has one start: "
                            + Numbers.shortened(starts.get(0)) + ". Skipped: "
                            + Numbers.shortened(String.join(", ", lost))
                            + (paired
                                    ? ", with their detect operators "
                                            + Numbers.shortened(String.join(", ", detects.subList(1, detects.size())))
                                    : "")
                            + ". A sum with spaces needs braces.");
            detects = paired ? detects.subList(0, 1) : detects;
        }
        starts.stream()
                .limit(1)
                .flatMap(text -> operator("start_operator", text, false).stream())
                .forEach(text -> draft.tail.put("start", text));
        boolean adjoint = isOn("acq_adjoint");
        List<String> detect = detects.stream()
                .flatMap(text -> operator("detect_operator", text, adjoint).stream())
                .toList();
        if (!detect.isEmpty()) {
            draft.tail.put("detect", detect);
        }
        String conjugate = par.entry("conjugate_fid").map(Entry::text).orElse("auto");
        boolean complexStart = !starts.isEmpty() && isComplex(starts.get(0));
        List<String> conjugated = detects.stream()
                .filter(text -> complexStart || isComplex(text))
                .filter(text -> conjugate.equals("true") || (!conjugate.equals("false") && observesPositiveGamma(text)))
                .toList();
        if (!conjugated.isEmpty()) {
            warn(
                    "conjugate_fid",
                    "with conjugate_fid " + Numbers.shortened(conjugate) + ", SIMPSON conjugates the FID of "
                            + Numbers.shortened(String.join(", ", conjugated))
                            + ". Spinframe does not, so its imaginary part is the negative of SIMPSON's.");
        }
    }

    private static boolean isComplex(String operator) {
        return !operator.startsWith("equil") && operator.matches(".*[pmci].*");
    }

    /** SIMPSON observes the first spin with a transverse component, or else spin 1. */
    private boolean observesPositiveGamma(String operator) {
        int spin = TRANSVERSE
                .matcher(operator)
                .results()
                .map(match -> Integer.parseInt(match.group(1)))
                .findFirst()
                .orElse(1);
        return spin >= 1
                && spin <= draft.sites.size()
                && draft.sites.get(spin - 1).isotope.gamma() > 0;
    }

    private List<String> operatorList(String key, String fallback) {
        if (par.lacks(key)) {
            warn(key, "there is no " + key + ", so it is SIMPSON's default, " + fallback + ".");
            return List.of(fallback);
        }
        List<String> words = par.entry(key).map(Entry::words).orElse(List.of());
        if (words.isEmpty() && !par.isComputed(key)) {
            warn(key, key + " is empty, and was skipped.");
        }
        // "I1z + I2z" is no list of operators, so it can only mean the sum.
        if (words.stream().anyMatch(word -> word.matches(".*[-+*(]|[*)].*"))) {
            warn(key, key + " has spaces and no braces, which SIMPSON refuses. It is read as one operator.");
            return List.of(String.join(" ", words));
        }
        return words;
    }

    private Optional<String> operator(String key, String text, boolean adjoint) {
        try {
            return Optional.of(SimpsonOperator.translate(text, adjoint, draft.sites, chosen));
        } catch (InvalidInputException invalid) {
            warn(key, "the " + key + " '" + Numbers.shortened(text) + "' was skipped: " + invalid.problem() + ".");
            return Optional.empty();
        }
    }

    /** The file's columns follow the line of channels. */
    private void rfProfile(List<String> channels) {
        String name = par.entry("rfprof_file").map(Entry::text).orElse("none");
        if (name.equals("none")) {
            return;
        }
        List<String> kept = channels.stream()
                .flatMap(channel -> Isotope.find(channel).stream())
                .filter(isotope -> chosen.stream().anyMatch(site -> site.isotope.equals(isotope)))
                .map(Isotope::name)
                .toList();
        if (!name.matches("[^$\\[]+") || kept.isEmpty() || kept.size() < channels.size()) {
            warn(
                    "rfprof_file",
                    "rfprof_file was skipped, so the rf is uniform: it needs a plain name, and a line of"
                            + " channels that all have spins.");
            return;
        }
        String file = SimpsonPowder.withExtension(name, ".rf");
        if (!file.equals(name)) {
            warn("rfprof_file", "rfprof_file is taken for the file " + Numbers.shortened(file) + ".");
        }
        draft.tail.put("rf_profile", YamlWriter.map("file", file, "channels", kept));
    }

    private void physics() {
        PHYSICS.keySet().stream()
                .sorted()
                .filter(this::isOn)
                .forEach(key -> warn(
                        key,
                        key + " asks for " + PHYSICS.get(key)
                                + ", which was skipped, so the result will not be SIMPSON's."));
        par.unused().stream()
                .filter(entry -> entry.label().equals("method") && entry.text().contains("labframe"))
                .forEach(
                        entry -> warn("method", "method labframe was skipped: Spinframe works in the rotating frame."));
    }
}
