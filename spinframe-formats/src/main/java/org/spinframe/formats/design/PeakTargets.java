package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spinframe.InvalidInputException;
import org.spinframe.design.SpinGroup;
import org.spinframe.formats.Source;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/** What a shift table asks of a design: the differences of a pair of atoms, their isotope, and the groups that they form. */
final class PeakTargets {
    /** Glycine's Cα lies near 45 ppm, and the next lowest, alanine's, near 53. */
    private static final double GLYCINE_BELOW_PPM = 48;

    private final String source;
    private final String atoms;
    private final String one;
    private final String other;
    private final ShiftTable.Selection selection;
    private final Map<SpinGroup, List<Double>> groups = new TreeMap<>();
    private final Remarks assumptions = new Remarks();

    /** Reads the atoms that the user named, or else CA and CO. */
    PeakTargets(Source file, Optional<List<String>> named) {
        List<String> names = named.orElse(List.of("CA", "CO"));
        source = file.name();
        atoms = Numbers.shortened(names.get(0)) + " and " + Numbers.shortened(names.get(1));
        one = AtomNames.canonical(names.get(0));
        other = AtomNames.canonical(names.get(1));
        selection = ShiftTable.read(file).select(names.get(0), names.get(1), named.isPresent());
        if (selection.nucleus().equals(Isotope.PROTON.name())) {
            throw error(
                    atoms + " are protons, and no pair for MIRROR, whose rf is on the protons",
                    "Name two carbons or two nitrogens, such as CA,CO or N,N");
        }
        if (List.of("13C", "15N").contains(selection.nucleus())) {
            for (AtomPairs.Pair pair : selection.pairs()) {
                groups.computeIfAbsent(
                                selection.nucleus().equals("15N") ? nitrogens(pair) : carbons(pair),
                                unused -> new ArrayList<>())
                        .add(pair.differencePpm());
            }
        }
    }

    List<Double> differencesPpm() {
        return selection.pairs().stream().map(AtomPairs.Pair::differencePpm).toList();
    }

    /** The differences by the group that their atoms form; empty for an isotope that has no groups. */
    Map<SpinGroup, List<Double>> groups() {
        return groups;
    }

    /** The group of most pairs; of two as common, the smaller. */
    SpinGroup commonest() {
        return groups.entrySet().stream()
                .max(Comparator.comparingInt(group -> group.getValue().size()))
                .orElseThrow(() -> error(
                        atoms + " are "
                                + (selection.nucleus().isEmpty()
                                        ? "of an unknown isotope"
                                        : Numbers.shortened(selection.nucleus()))
                                + ", and there are groups only for 13C and 15N",
                        "Give their spins with --system"))
                .getKey();
    }

    /** Refuses spins of another isotope than the atoms'. */
    void requireIsotope(Isotope isotope) {
        String own = selection.nucleus();
        if (!own.isEmpty() && !own.equals(isotope.name()) && !own.equalsIgnoreCase(isotope.element())) {
            throw error(
                    atoms + " are " + Numbers.shortened(own) + ", and the pair of the group or system is " + isotope,
                    "Make --atoms agree with --group or --system");
        }
    }

    /** What reading the table left out, merged or assumed. */
    List<String> warnings() {
        return selection.warnings();
    }

    /** Where the groups do not fit the atoms, or had to be guessed. */
    List<String> groupWarnings() {
        return assumptions.warnings(source);
    }

    private SpinGroup nitrogens(AtomPairs.Pair pair) {
        if (!one.equals("N") || !other.equals("N")) {
            assume(atoms + " are simulated as two backbone amides; --system gives their own spins", pair);
        } else if (pair.residue().type().equals("PRO") || pair.partner().type().equals("PRO")) {
            assume("Proline's N has no proton, but its pairs are simulated with one", pair);
        }
        return SpinGroup.NH;
    }

    private SpinGroup carbons(AtomPairs.Pair pair) {
        Optional<String> type = type(pair);
        Optional<AminoAcids.Carbon> first = type.flatMap(name -> AminoAcids.carbon(name, one));
        Optional<AminoAcids.Carbon> second = type.flatMap(name -> AminoAcids.carbon(name, other));
        if (first.isEmpty() || second.isEmpty()) {
            assume("The protons on " + atoms + " are not known, so a CH group is taken; --group names another", pair);
            return SpinGroup.CH;
        }
        int fewer = Math.min(first.get().protons(), second.get().protons());
        int more = Math.max(first.get().protons(), second.get().protons());
        if (!AminoAcids.bonded(type.orElseThrow(), one, other) || more == 0) {
            assume(
                    atoms + (more == 0 ? " bear no protons" : " are not bonded")
                            + ", so their transfer is far below that of the group, whose carbons are bonded and bear protons;"
                            + " --system gives their own spins",
                    pair);
        } else if (first.get().aromatic() || second.get().aromatic()) {
            assume("Aromatic carbons are simulated with the geometry and CSAs of other carbons", pair);
        }
        // Two methyl carbons are never bonded, and have no group of their own.
        return SpinGroup.named(
                fewer == 0 || fewer == 3 ? formula(Math.max(1, more)) : formula(fewer) + "-" + formula(more));
    }

    private static String formula(int protons) {
        return protons == 1 ? "CH" : "CH" + protons;
    }

    /** The residue's amino acid; if the file names none, glycine by its shift, or else one that is typical for the atoms. */
    private Optional<String> type(AtomPairs.Pair pair) {
        if (AminoAcids.knows(pair.residue().type())) {
            return Optional.of(pair.residue().type());
        }
        double alpha = one.equals("CA") ? pair.onePpm() : pair.otherPpm();
        boolean backbone = List.of(one, other).containsAll(List.of("CA", "C"));
        if (backbone && AtomNames.fits("CA", alpha) && alpha < GLYCINE_BELOW_PPM) {
            assume("A residue of unknown type with its CA below 48 ppm is taken for glycine", pair);
            return Optional.of("GLY");
        }
        Optional<String> typical = AminoAcids.typical(one, other);
        if (typical.isPresent()) {
            assume("A residue of unknown type is given the protons that most amino acids have on " + atoms, pair);
        }
        return typical;
    }

    private void assume(String sentence, AtomPairs.Pair pair) {
        assumptions.add(sentence, pair.residue().toString());
    }

    private InvalidInputException error(String problem, String remedy) {
        return new InvalidInputException(problem, remedy).at(source, 0);
    }
}
