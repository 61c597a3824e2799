package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/** An experiment file in the making: what every reader fills, and what the choice of spins is applied to. */
final class Draft {
    /** As many as a PDB file can number. */
    static final int MAX_ATOMS = 100_000;

    /** A spin and its keys. */
    static final class Site {
        final String name;
        final Isotope isotope;
        final Map<String, Object> keys;

        private Site(String name, Isotope isotope) {
            this.name = name;
            this.isotope = isotope;
            keys = YamlWriter.map("name", name, "isotope", isotope.name());
        }
    }

    final List<Site> sites = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    /** Keys that go before the spins, and after them. */
    final Map<String, Object> head = new LinkedHashMap<>();

    final Map<String, Object> tail = new LinkedHashMap<>();

    private final Map<List<Site>, Map<String, Object>> couplings = new LinkedHashMap<>();
    private final Map<String, Integer> taken = new HashMap<>();

    /** Adds a spin. Its name is made fit for operators, and unique. */
    Site add(Line line, String wanted, Isotope isotope) {
        line.locate(() -> Checks.count("the number of atoms", sites.size() + 1L, 1, MAX_ATOMS));
        String plain = wanted.replaceAll("[^\\p{L}\\p{N}_']", "_");
        String stem =
                plain.matches("\\d*") ? isotope.element() + plain : plain.substring(0, Math.min(plain.length(), 40));
        String name = stem;
        while (taken.putIfAbsent(name, 1) != null) {
            name = stem + "_" + taken.merge(stem, 1, Integer::sum);
        }
        Site site = new Site(name, isotope);
        sites.add(site);
        return site;
    }

    /** A pair's keys, whichever way round it is named. */
    Map<String, Object> coupling(Site one, Site other) {
        Map<String, Object> known = couplings.get(List.of(other, one));
        return known != null
                ? known
                : couplings.computeIfAbsent(
                        List.of(one, other), pair -> YamlWriter.map("spins", List.of(one.name, other.name)));
    }

    /** The spins that the options choose. */
    List<Site> chosen(ImportOptions options) {
        Set<Site> chosen = fitting(options.selection());
        if (chosen.isEmpty() || chosen.size() > SpinSystem.MAX_SPINS) {
            throw new InvalidInputException(
                    "the file gives " + chosen.size() + " spins, and from 1 to " + SpinSystem.MAX_SPINS
                            + " can be used",
                    "Select some of them by name");
        }
        return List.copyOf(chosen);
    }

    /** The spins that fit some names, patterns, isotopes or numbers, in their order; all spins if there is none. */
    Set<Site> fitting(List<String> selection) {
        Set<Site> fitting = new LinkedHashSet<>(selection.isEmpty() ? sites : List.of());
        for (String given : selection) {
            String wanted = given.strip();
            List<Site> found = matching(wanted);
            if (found.isEmpty()) {
                throw new InvalidInputException(
                        "no spin of the file fits '" + Numbers.shortened(wanted) + "'",
                        "Choose among names such as "
                                + sites.stream().limit(8).map(site -> site.name).collect(Collectors.joining(", ")));
            }
            String element = found.get(0).isotope.element();
            if (element.length() == 2
                    && element.equalsIgnoreCase(wanted)
                    && !element.equals(wanted)
                    && !found.containsAll(matching(wanted + "_*"))) {
                warnings.add("'" + wanted + "' selects the element " + element + "; the atoms of that name are '"
                        + wanted + "_*'.");
            }
            fitting.addAll(found);
        }
        return fitting;
    }

    private List<Site> matching(String wanted) {
        if (wanted.matches("\\d{1,6}")) {
            int number = Integer.parseInt(wanted);
            return number >= 1 && number <= sites.size() ? List.of(sites.get(number - 1)) : List.of();
        }
        List<Predicate<Site>> tests = List.of(
                site -> site.name.equals(wanted),
                site -> fits(wanted.toLowerCase(Locale.ROOT), site.name.toLowerCase(Locale.ROOT)),
                site -> site.isotope.name().equalsIgnoreCase(wanted)
                        || site.isotope.element().equalsIgnoreCase(wanted));
        return tests.stream()
                .map(test -> sites.stream().filter(test).toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether a name fits a pattern in which * stands for anything. */
    private static boolean fits(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        int position = name.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int i = 1; i < parts.length - 1 && position >= 0; i++) {
            int found = name.indexOf(parts[i], position);
            position = found < 0 ? -1 : found + parts[i].length();
        }
        return position >= 0
                && (parts.length == 1
                        ? position == name.length()
                        : name.substring(position).endsWith(parts[parts.length - 1]));
    }

    /** The experiment file's tree for some of the spins. */
    Map<String, Object> tree(List<Site> chosen) {
        Map<String, Object> tree = new LinkedHashMap<>(head);
        tree.put("spins", chosen.stream().map(site -> site.keys).toList());
        Set<Site> kept = Set.copyOf(chosen);
        List<Map<String, Object>> pairs = couplings.entrySet().stream()
                .filter(entry -> kept.containsAll(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        if (!pairs.isEmpty()) {
            tree.put("couplings", pairs);
        }
        tree.putAll(tail);
        return tree;
    }

    static String hertz(double value) {
        return Text.number(value, 10) + " Hz";
    }

    static List<Double> angles(EulerAngles euler) {
        return Stream.of(euler.alphaDeg(), euler.betaDeg(), euler.gammaDeg())
                .map(degrees -> Math.rint(degrees * 1e7) / 1e7 + 0.0)
                .toList();
    }
}
