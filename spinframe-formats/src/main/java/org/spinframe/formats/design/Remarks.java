package org.spinframe.formats.design;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.spinframe.formats.text.Line;

/** Warnings that may hold for many rows or residues of a file: each is given once, with the first few places. */
final class Remarks {
    private static final int PLACES_NAMED = 6;

    private final Map<String, Set<String>> places = new LinkedHashMap<>();

    /** Notes a sentence, without its full stop, about a line. */
    void add(String sentence, Line line) {
        add(sentence, "line " + line.number());
    }

    /** Notes a sentence, without its full stop, about a residue or another place. */
    void add(String sentence, String place) {
        places.computeIfAbsent(sentence, unused -> new LinkedHashSet<>()).add(place);
    }

    /** Each as a warning about a file. */
    List<String> warnings(String source) {
        return sentences().stream()
                .map(sentence -> source + ": " + sentence + ".")
                .toList();
    }

    /** Each with its places, and without a full stop. */
    List<String> sentences() {
        return places.entrySet().stream()
                .map(remark -> remark.getKey() + " ("
                        + remark.getValue().stream().limit(PLACES_NAMED).collect(Collectors.joining(", "))
                        + (remark.getValue().size() > PLACES_NAMED
                                ? " and " + (remark.getValue().size() - PLACES_NAMED) + " more"
                                : "")
                        + ")")
                .toList();
    }
}
