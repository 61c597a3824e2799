package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinframe.formats.text.Line;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/**
 * ORCA's output: shielding tensors, field gradients and J tensors, all in the axes of the coordinates printed before them.
 * Its field gradient is the potential's second derivative in atomic units, so C_Q = eQV_zz/h.
 */
final class Orca {
    private static final Pattern MARK = Pattern.compile(
            "(?im)^[ \\t]*+(?:\\*[ \\t]++O[ \\t]++R[ \\t]++C[ \\t]++A[ \\t]++\\*|CARTESIAN[ \\t]++COORDINATES[ \\t]++\\(ANGSTROEM\\))");
    private static final Pattern NUCLEUS = Pattern.compile("nucleus:? ?(\\d{1,6}) ?([a-z]{1,2}) ?(?::.*)?");
    private static final Pattern PAIR =
            Pattern.compile("nucleus a = ([a-z]{1,2}) ?(\\d{1,6}) nucleus b = ([a-z]{1,2}) ?(\\d{1,6})");
    private static final Pattern ISOTOPES = Pattern.compile("\\( ?(\\d+[a-z]+) gna =.* (\\d+[a-z]+) gnb =.*");
    private static final Pattern GHOST = Pattern.compile("(\\d{1,6}) \\S+ 0\\.0+ \\d+(?: \\S+){4}");

    private final Calculation calculation;
    private final Iterator<Line> lines;

    /** The atom or the pair whose section this is. */
    private List<Integer> atoms = List.of();

    /** The pair's J for a unit of reduced coupling; 0 until its isotopes are known. */
    private double hertzPerReduced;

    private boolean inBohrTable;
    private boolean ended;

    private Orca(String source, String text) {
        calculation = new Calculation("orca", source);
        lines = Line.of(source, text).iterator();
    }

    static boolean recognises(String text) {
        return MARK.matcher(text).find();
    }

    static Structure read(String source, String text) {
        Orca reader = new Orca(source, text);
        while (reader.lines.hasNext()) {
            reader.read(reader.lines.next());
        }
        return reader.calculation.finish(reader.ended);
    }

    private void read(Line line) {
        String text = String.join(" ", line.words()).toLowerCase(Locale.ROOT);
        Matcher ghost = GHOST.matcher(text);
        if (inBohrTable && ghost.matches()) {
            calculation.ghost(line, Integer.parseInt(ghost.group(1)));
        }
        inBohrTable &= text.matches("-+|no lb .*|\\d.*");
        if (text.equals("cartesian coordinates (angstroem)")) {
            geometry(line);
        } else if (text.equals("cartesian coordinates (a.u.)")) {
            inBohrTable = calculation.hasGeometry();
        } else if (text.startsWith("nucleus") || text.startsWith("(")) {
            section(line, text);
        } else if (text.startsWith("total shielding tensor")) {
            tensor(line, Calculation.Kind.SHIELDING, 1, 1);
        } else if (text.startsWith("raw efg matrix")) {
            tensor(line, Calculation.Kind.GRADIENT, 1, 1);
        } else if (text.startsWith("total spin-spin coupling tensor")) {
            if (hertzPerReduced == 0) {
                calculation.structure.warn("J couplings whose isotopes are not named or not known were skipped.");
            } else {
                tensor(line, Calculation.Kind.COUPLING, 2, 1 / hertzPerReduced);
            }
        } else if (text.matches("(raw|total) hfc matrix.*")) {
            calculation.structure.warn("hyperfine couplings were skipped.");
        } else if (text.contains("orca terminated normally")) {
            ended = true;
            calculation.endJob();
        }
    }

    private void geometry(Line heading) {
        List<Calculation.Nucleus> nuclei = new ArrayList<>();
        atoms = List.of();
        ended = false;
        while (lines.hasNext()) {
            Line line = lines.next();
            List<String> words = line.words();
            if (words.size() == 4 && words.get(0).length() <= 3 && !Double.isNaN(Numbers.lenient(words.get(1)))) {
                // A colon marks a ghost and an angle a bare core potential, and such symbols are no elements.
                nuclei.add(new Calculation.Nucleus(
                        line,
                        Elements.symbol(words.get(0)).orElse(words.get(0)),
                        Structure.vector(line.numbers(words.subList(1, 4)), 0)));
            } else if (words.size() > 1 && Elements.symbol(words.get(0)).isPresent()) {
                throw line.error(
                        "the line is not an atom with three coordinates", "Give the output as the program wrote it");
            } else if (!nuclei.isEmpty() || !line.text().strip().matches("-+")) {
                calculation.geometry(heading, nuclei);
                read(line);
                return;
            }
        }
        calculation.geometry(heading, nuclei);
    }

    private void section(Line line, String text) {
        Matcher nucleus = NUCLEUS.matcher(text);
        Matcher pair = PAIR.matcher(text);
        Matcher isotopes = ISOTOPES.matcher(text);
        if (nucleus.matches()) {
            atoms = List.of(calculation.atom(line, Integer.parseInt(nucleus.group(1)), nucleus.group(2)));
        } else if (pair.matches()) {
            atoms = Stream.of(1, 3)
                    .map(i -> calculation.atom(line, Integer.parseInt(pair.group(i + 1)), pair.group(i)))
                    .toList();
            hertzPerReduced = 0;
        } else if (isotopes.matches()) {
            hertzPerReduced = Stream.of(1, 2)
                    .map(i ->
                            Isotope.find(isotopes.group(i)).map(Isotope::gamma).orElse(0.0))
                    .reduce(Interactions.HZ_PER_REDUCED, (product, gamma) -> product * gamma);
        } else if (text.startsWith("nucleus")) {
            atoms = List.of();
        }
    }

    private void tensor(Line heading, Calculation.Kind kind, int count, double factor) {
        if (atoms.size() != count) {
            throw heading.error(
                    "no line before this tensor names its nucleus", "Give the output as the program wrote it");
        }
        calculation.put(
                heading,
                kind,
                atoms,
                Arrays.stream(Structure.matrixAfter(heading, lines))
                        .map(value -> factor * value)
                        .toArray());
    }
}
