package org.spinframe.formats.spins;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;

/** The layout that CASTEP wrote before the magres format: a section for each atom, with its position and its tensors. */
final class OldMagres {
    private static final Pattern SECTION =
            Pattern.compile("(?im)^[ \\t]*+(Perturbing[ \\t]++)?Atom:[ \\t]*+(\\S+?)[ \\t]*+(\\d++)[ \\t]*+$");
    private static final Pattern POSITION =
            Pattern.compile("(?i)\\s*+(\\S+?)\\s*+(\\d++)\\s++Coordinates\\s++(.*)\\s(\\S++)\\s*+");

    private OldMagres() {}

    static boolean recognises(String text) {
        return SECTION.matcher(text).find()
                && Pattern.compile("(?i)\\d[ \\t]++Coordinates[ \\t]")
                        .matcher(text)
                        .find();
    }

    static Structure read(String source, String text) {
        Structure structure = new Structure("magres", source);
        Map<String, Structure.Atom> atoms = new HashMap<>();
        Map<Structure.Atom, double[]> couplings = new HashMap<>();
        Set<Structure.Atom> perturbing = new HashSet<>();
        Set<String> skipped = new TreeSet<>();
        Structure.Atom atom = null;
        boolean perturbs = false;
        Line previous = new Line(source, 0, "");
        Iterator<Line> lines = Line.of(source, text).iterator();
        while (lines.hasNext()) {
            Line line = lines.next();
            String heading = String.join(" ", line.words()).toLowerCase(Locale.ROOT);
            Matcher section = SECTION.matcher(line.text());
            Matcher position = POSITION.matcher(line.text());
            if (section.matches()) {
                atom = null;
                perturbs = section.group(1) != null;
            } else if (position.matches()) {
                atom = atom(structure, atoms, line, position);
                if (perturbs) {
                    perturbing.add(atom);
                }
            } else if (heading.matches("total (shielding )?tensor|j-coupling total")) {
                if (atom == null) {
                    throw line.error("the tensor's atom has no coordinates", "Restore the line that gives them");
                }
                double[] elements = Structure.matrixAfter(line, lines);
                Map<Structure.Atom, double[]> kind = heading.contains("shielding")
                        ? structure.shieldings
                        : heading.contains("coupling") ? couplings : structure.gradients;
                Magres.keepOne(line, elements, kind.put(atom, elements));
            } else if (isRow(line) && !isRow(previous)) {
                skipped.add(previous.text().strip());
            }
            previous = line;
        }
        if (!couplings.isEmpty() && perturbing.size() != 1) {
            throw new InvalidInputException(
                    "the J couplings have " + perturbing.size() + " perturbing atoms",
                    "Keep one calculation in a file");
        }
        couplings.forEach((other, elements) ->
                structure.reducedCouplings.put(List.of(perturbing.iterator().next(), other), elements));
        structure.warn("only total tensors are used, and these were skipped", skipped);
        if (structure.atoms.size() > 1) {
            structure.warn("CASTEP's old layout has no cell, so neighbours across its boundaries are not seen.");
        }
        return structure;
    }

    private static boolean isRow(Line line) {
        return line.words().size() == 3 && line.words().stream().noneMatch(word -> Double.isNaN(Numbers.lenient(word)));
    }

    /** An atom comes again for each kind of tensor. */
    private static Structure.Atom atom(
            Structure structure, Map<String, Structure.Atom> atoms, Line line, Matcher match) {
        List<String> cells = List.of(match.group(3).strip().split("\\s+"));
        if (cells.size() != 3 || !match.group(4).equalsIgnoreCase("A")) {
            throw line.error(
                    "the line does not give three coordinates in Å", "Write them as CASTEP does, with A after them");
        }
        double[] position = line.numbers(cells);
        Structure.Atom atom = atoms.computeIfAbsent(
                match.group(1) + " " + match.group(2),
                unused -> Magres.atom(structure, line, match.group(1), match.group(1), match.group(2), position));
        if (atom.position.minus(Structure.vector(position, 0)).norm() > 0.002) {
            throw line.error(atom.name + " has a second position", "Keep one calculation in a file");
        }
        return atom;
    }
}
