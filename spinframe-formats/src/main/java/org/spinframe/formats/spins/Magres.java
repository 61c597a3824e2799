package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/** The magres format of CASTEP and Quantum ESPRESSO: atoms, shieldings, field gradients and reduced couplings. */
final class Magres {
    private static final Map<String, String> UNITS =
            Map.of("lattice", "angstrom", "atom", "angstrom", "ms", "ppm", "efg", "au", "isc", "10^19.t^2.j^-1");

    /** Blocks that hold only how the numbers were made, or the same numbers again. */
    private static final Set<String> REDUNDANT = Set.of("calculation", "magres_old");

    private final Structure structure;
    private final Map<String, Structure.Atom> byLabel = new HashMap<>();

    /** CASTEP's fixed widths run a label into an index of three digits, as in "ms H100". */
    private final Map<String, List<Structure.Atom>> byGluedLabel = new HashMap<>();

    private final List<Line> tensors = new ArrayList<>();
    private final Set<String> tags = new TreeSet<>();

    private Magres(String source) {
        structure = new Structure("magres", source);
    }

    static boolean recognises(String text) {
        return text.stripLeading().startsWith("#$magres")
                || Pattern.compile("(?im)^[ \\t]*+[\\[<]atoms[\\]>]")
                        .matcher(text)
                        .find();
    }

    static Structure read(String source, String text) {
        Magres reader = new Magres(source);
        reader.blocks(Line.of(source, text));
        reader.tensors.forEach(reader::tensor);
        // A tag such as efg_local is one part of a total, and symmetry relates atoms that are all listed.
        reader.structure.warn(
                "records of these kinds were skipped",
                reader.tags.stream()
                        .filter(tag -> !tag.matches("units|lattice|atom|symmetry|ms|efg|isc"))
                        .filter(tag -> !(tag.matches("(ms|efg|isc)_.*")
                                && reader.tags.contains(tag.substring(0, tag.indexOf('_')))))
                        .toList());
        return reader.structure;
    }

    private void blocks(Iterable<Line> lines) {
        String block = "";
        List<String> outside = new ArrayList<>();
        for (Line whole : lines) {
            Line line = whole.before("#");
            List<String> words = line.words();
            String tag = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
            if (tag.matches("[\\[<]/?\\w+[\\]>]")) {
                block = tag.charAt(1) == '/' ? "" : tag.substring(1, tag.length() - 1);
                if (!block.matches("|atoms|magres") && !REDUNDANT.contains(block)) {
                    structure.warn(
                            line,
                            "the [" + Numbers.shortened(block) + "] block was skipped"
                                    + (block.equals("dipolar") ? "; dipolar couplings come from the positions." : "."));
                }
            } else if (!tag.isEmpty() && block.matches("atoms|magres")) {
                tags.add(tag);
                record(line, tag);
            } else if (!tag.isEmpty() && block.isEmpty()) {
                outside.add(Integer.toString(line.number()));
            }
        }
        if (block.matches("atoms|magres")) {
            throw new InvalidInputException(
                    "the [" + block + "] block is never closed", "Check whether the file was cut short");
        }
        structure.warn("lines outside every block were skipped", outside);
    }

    private void record(Line line, String tag) {
        List<String> words = line.words();
        switch (tag) {
            case "units" -> {
                String expected = words.size() > 1 ? UNITS.get(words.get(1).toLowerCase(Locale.ROOT)) : null;
                String unit = String.join(" ", words.subList(Math.min(2, words.size()), words.size()));
                if (expected != null && !expected.equalsIgnoreCase(unit)) {
                    throw line.error(
                            "the unit of " + words.get(1) + " is '" + Numbers.shortened(unit) + "'",
                            "Convert it to " + expected + ", as the format prescribes");
                }
            }
            case "lattice" -> {
                if (structure.lattice != null) {
                    throw line.error("the file has a second lattice", "Give each structure a file of its own");
                }
                structure.lattice = line.locate(() -> new Lattice(numbers(line, 1, 9)));
            }
            case "atom" -> atom(line, words);
            case "ms", "efg", "isc" -> tensors.add(line);
            default -> {}
        }
    }

    private static double[] numbers(Line line, int first, int count) {
        List<String> words = line.words();
        if (words.size() != first + count) {
            throw line.error(
                    "the line has " + words.size() + " fields where " + (first + count) + " belong", "Correct it");
        }
        return line.numbers(words.subList(first, words.size()));
    }

    private static boolean isGlued(List<String> words, int index) {
        return index < words.size() && words.get(index).matches("\\D.*\\d{3}");
    }

    private void atom(Line line, List<String> words) {
        boolean glued = words.size() == 6 && isGlued(words, 2) && !words.get(3).matches("\\d+");
        double[] position = numbers(line, glued ? 3 : 4, 3);
        String label = words.get(2);
        String index = glued ? "" : words.get(3);
        Structure.Atom atom = atom(structure, line, words.get(1), label, index, position);
        if (byLabel.put((label + " " + index).toLowerCase(Locale.ROOT), atom) != null) {
            throw line.error(
                    "two atoms have the label " + Numbers.shortened(label + " " + index), "Give each its own index");
        }
        byGluedLabel
                .computeIfAbsent((label + index).toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
                .add(atom);
    }

    /** Adds an atom as CASTEP names it: a species such as C or C:1, a label and an index. */
    static Structure.Atom atom(
            Structure structure, Line line, String species, String label, String index, double[] position) {
        if (species.matches("(?i)H:(D|T|mu).*")) {
            structure.warn("the species " + Numbers.shortened(species)
                    + " is taken as plain hydrogen; choose its isotope if that is wrong.");
        }
        boolean numbered = !index.isEmpty() && Character.isDigit(label.charAt(label.length() - 1));
        return structure.add(new Structure.Atom(
                line,
                label + (numbered ? "_" : "") + index,
                species.split(":", 2)[0],
                Structure.vector(position, 0),
                1));
    }

    private void tensor(Line line) {
        List<String> words = line.words();
        String tag = words.get(0).toLowerCase(Locale.ROOT);
        int wanted = tag.equals("isc") ? 2 : 1;
        List<Structure.Atom> atoms = new ArrayList<>();
        int next = 1;
        while (atoms.size() < wanted && next + 1 < words.size()) {
            String label = words.get(next).toLowerCase(Locale.ROOT);
            String index = words.get(next + 1);
            boolean glued = words.size() - next < 2 * (wanted - atoms.size()) + 9
                    && isGlued(words, next)
                    && !byLabel.containsKey(label + " " + index);
            Structure.Atom spaced = glued ? null : byLabel.get(label + " " + index);
            List<Structure.Atom> found = spaced != null
                    ? List.of(spaced)
                    : byGluedLabel.getOrDefault(glued ? label : label + index, List.of());
            if (found.size() != 1 || (spaced == null && !glued && !byLabel.containsKey(label + index + " "))) {
                String written = Numbers.shortened(words.get(next) + (glued ? "" : " " + index));
                throw glued && found.size() > 1
                        ? line.error("the label " + written + " fits two atoms", "Put a space before its index")
                        : line.error("no atom has the label " + written, "Add it to the [atoms] block");
            }
            atoms.add(found.get(0));
            next += glued ? 1 : 2;
        }
        double[] elements = numbers(line, atoms.size() < wanted ? 1 + 2 * wanted : next, 9);
        keepOne(
                line,
                elements,
                wanted == 2
                        ? structure.reducedCouplings.put(atoms, elements)
                        : (tag.equals("ms") ? structure.shieldings : structure.gradients).put(atoms.get(0), elements));
    }

    /** Refuses a tensor that takes the place of a different one. */
    static void keepOne(Line line, double[] elements, double @Nullable [] earlier) {
        if (earlier != null && !Arrays.equals(earlier, elements)) {
            throw line.error("this tensor was already given, with other values", "Keep one of the two");
        }
    }
}
