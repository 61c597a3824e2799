package org.spinframe.formats.spins;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/** The values in a SIMPSON input's {@code par} blocks, and which of them nobody has asked for. */
final class SimpsonPar {
    /**
     * One line of a block.
     *
     * @param line where it stands
     * @param label its name, after "variable" if it is one
     * @param words its value, a Tcl list
     */
    record Entry(Line line, String label, List<String> words) {
        String text() {
            return String.join(" ", words);
        }
    }

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, TclArithmetic.Value> numbers = new HashMap<>();
    private final Map<String, String> failures = new HashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> computed;
    private final List<String> warnings;

    /** Takes the blocks' lines, the names that Tcl sets elsewhere in the input, and where warnings go. */
    SimpsonPar(List<Line> lines, Set<String> computed, List<String> warnings) {
        this.computed = computed;
        this.warnings = warnings;
        lines.forEach(this::add);
    }

    private void add(Line line) {
        List<String> words = line.locate(() -> TclScript.list(line.text()));
        if (words.isEmpty()) {
            return;
        }
        String key = words.get(0).toLowerCase(Locale.ROOT);
        boolean own = (key.equals("variable") || key.equals("string")) && words.size() > 1;
        String name = own ? words.get(1) : key;
        Entry entry = new Entry(line, own ? key + " " + name : key, words.subList(own ? 2 : 1, words.size()));
        Entry earlier = entries.put(name, entry);
        if (earlier != null) {
            warnings.add(line.warning(Numbers.shortened(name) + " is in line " + earlier.line.number()
                    + " too, which SIMPSON refuses. The later one counts here."));
        }
        try {
            numbers.put(name, TclArithmetic.evaluate(entry.text(), this::stated));
        } catch (InvalidInputException noNumber) {
            numbers.remove(name);
            failures.put(name, noNumber.problem());
        }
    }

    private TclArithmetic.Value stated(String name) {
        TclArithmetic.Value value = numbers.get(name);
        if (value == null) {
            throw new InvalidInputException(
                    "'" + Numbers.shortened(name) + "' is no number, nor the name of one in par", "Write a number");
        }
        return value;
    }

    /** The value that {@code $par(name)} has when the simulation starts. */
    TclArithmetic.Value value(String name) {
        if (computed.contains(name)) {
            throw new InvalidInputException(
                    "par(" + name + ") is set by Tcl, which Spinframe never runs", "Write its value out");
        }
        return stated(name);
    }

    /** Whether SIMPSON's default holds for a key. */
    boolean lacks(String key) {
        return !entries.containsKey(key) && !computed.contains(key);
    }

    boolean isComputed(String key) {
        return computed.contains(key);
    }

    Optional<Entry> entry(String key) {
        asked.add(key);
        return Optional.ofNullable(entries.get(key));
    }

    /** A key's number. One that cannot be had or is not allowed is skipped, with a warning that ends in the consequence. */
    Optional<Double> number(String key, DoublePredicate allowed, String rule, String consequence) {
        boolean first = !asked.contains(key);
        Optional<Entry> entry = entry(key);
        TclArithmetic.Value value = numbers.get(key);
        if (value != null && allowed.test(value.number())) {
            return Optional.of(value.number());
        }
        if (first && entry.isPresent()) {
            String cause =
                    value == null ? failures.get(key) : "it is " + Numbers.tidy(value.number()) + ", not " + rule;
            warnings.add(entry.get().line.warning(key + " was skipped: " + cause + ". " + consequence));
        }
        return Optional.empty();
    }

    List<Entry> unused() {
        return entries.entrySet().stream()
                .filter(entry -> !asked.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The keys that were asked for and that Tcl sets. */
    List<String> overridden() {
        return asked.stream().filter(computed::contains).sorted().toList();
    }

    /** The frequency by which SIMPSON turns ppm into Hz. */
    Optional<Double> protonFrequencyHz() {
        return number("proton_frequency", hz -> hz > 1e4, "a frequency in Hz above 10 kHz", "Add a field by hand.");
    }

    /** The proton frequency of the key {@code field}, which is in tesla and wins in second-order quadrupoles. */
    Optional<Double> fieldHz() {
        return number("field", tesla -> tesla > 0, "a field in tesla", "Check the field.")
                .map(tesla -> tesla * Isotope.PROTON.gamma() / (2 * Math.PI));
    }
}
