package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

/** The spins to take from a structure: the selected atoms, then their neighbours within a radius, nearest first. */
final class AtomSelection {
    /** Nuclei are never this close. */
    private static final double OVERLAP_ANGSTROM = 0.3;

    /** Partly occupied sites closer than any bond exclude each other: one figure with a hydrogen, one without. */
    private static final double EXCLUSIVE_HYDROGEN_ANGSTROM = 0.7;

    private static final double EXCLUSIVE_ANGSTROM = 1.0;

    /** A copy that is left out is named if it is this close to a spin. */
    private static final double CONTACT_ANGSTROM = 5;

    /** A spin, and where it comes from. */
    record Member(Draft.Site site, Structure.Atom atom, Vector3 position) {}

    private final Structure structure;
    private final Draft draft;
    private final ImportOptions options;
    private final Map<Draft.Site, Structure.Atom> atoms = new HashMap<>();
    private final Map<Structure.Atom, Draft.Site> sites = new HashMap<>();

    AtomSelection(Structure structure, Draft draft, ImportOptions options) {
        this.structure = structure;
        this.draft = draft;
        this.options = options;
    }

    List<Member> members() {
        listSites();
        List<Neighbours.Image> images = new ArrayList<>();
        draft.chosen(options).forEach(site -> images.add(Neighbours.Image.listed(atom(site))));
        int selected = images.size();
        if (options.radiusAngstrom() > 0) {
            images.addAll(neighbours(images));
        }
        List<Neighbours.Image> kept = withoutOverlaps(images, selected);
        if (kept.size() > SpinSystem.MAX_SPINS) {
            throw tooMany();
        }
        if (options.radiusAngstrom() == 0 && structure.lattice != null) {
            warnOfCopies(kept);
        }
        List<Member> members = kept.stream().map(this::member).toList();
        warnOfSites(members);
        return members;
    }

    private void listSites() {
        Set<String> spinless = new TreeSet<>();
        for (Structure.Atom atom : structure.atoms) {
            Optional<Isotope> isotope = atom.line.locate(() -> options.isotopeOf(atom.symbol));
            if (isotope.isPresent()) {
                Draft.Site site = draft.add(atom.line, atom.name, isotope.get());
                atoms.put(site, atom);
                sites.put(atom, site);
            } else {
                spinless.add(atom.symbol.isEmpty() ? atom.name : atom.symbol);
            }
        }
        if (sites.isEmpty()) {
            throw new InvalidInputException(
                    spinless.isEmpty()
                            ? "the file has no atoms"
                            : "no atom has an NMR isotope: " + Structure.some(spinless),
                    "Check that it is the right file, and whole");
        }
        structure.warn("atoms without an NMR isotope were skipped", spinless);
        if (sites.size() < structure.atoms.size()
                && options.selection().stream()
                        .anyMatch(wanted -> wanted.strip().matches("\\d+"))) {
            structure.warn("the numbers of the selection do not count the atoms that were skipped.");
        }
    }

    private Structure.Atom atom(Draft.Site site) {
        return Objects.requireNonNull(atoms.get(site));
    }

    private Isotope isotope(Structure.Atom atom) {
        return Objects.requireNonNull(sites.get(atom)).isotope;
    }

    private List<Neighbours.Image> neighbours(List<Neighbours.Image> selected) {
        List<Vector3> centres =
                selected.stream().map(Neighbours.Image::position).toList();
        Set<Neighbours.Image> known = Set.copyOf(selected);
        Map<List<Object>, Neighbours.Image> found = new LinkedHashMap<>();
        Neighbours search = new Neighbours(structure);
        for (Draft.Site site : draft.fitting(options.neighbours())) {
            search.search(atom(site), centres, options.radiusAngstrom(), (image, centre) -> {
                if (!known.contains(image)) {
                    found.putIfAbsent(List.of(image.atom(), image.code()), image);
                }
                // Overlapping sites are thinned out later, so there is room for some more.
                if (found.size() > 8 * SpinSystem.MAX_SPINS) {
                    throw tooMany();
                }
            });
        }
        if (found.isEmpty()) {
            structure.warn("no further atom lies within " + Text.number(options.radiusAngstrom()) + " Å.");
        }
        Set<String> elements =
                draft.sites.stream().map(site -> site.isotope.element()).collect(Collectors.toSet());
        if (elements.contains("C") && !elements.contains("H")) {
            structure.warn("the file lists no hydrogens, so there are none among the neighbours.");
        }
        Map<Neighbours.Image, Long> distances = new HashMap<>();
        for (Neighbours.Image image : found.values()) {
            distances.put(
                    image,
                    Math.round(1e6
                            * centres.stream()
                                    .mapToDouble(centre ->
                                            image.position().minus(centre).norm())
                                    .min()
                                    .orElseThrow()));
        }
        return found.values().stream()
                .sorted(Comparator.comparingLong(image -> distances.getOrDefault(image, 0L)))
                .toList();
    }

    private InvalidInputException tooMany() {
        return new InvalidInputException(
                "more than " + SpinSystem.MAX_SPINS + " spins lie within " + Text.number(options.radiusAngstrom())
                        + " Å of the selected ones",
                "Select fewer, use a smaller radius, or name the kinds of neighbours");
    }

    /** Of atoms that cannot both be there, a selected one stays before a neighbour, and then the more occupied one. */
    private List<Neighbours.Image> withoutOverlaps(List<Neighbours.Image> images, int selected) {
        List<Neighbours.Image> kept = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        for (List<Neighbours.Image> rank :
                List.of(images.subList(0, selected), images.subList(selected, images.size()))) {
            rank.stream()
                    .sorted(Comparator.comparingDouble(image -> -image.atom().occupancy))
                    .forEach(image -> kept.stream()
                            .filter(other -> excludes(other, image))
                            .findFirst()
                            .ifPresentOrElse(
                                    other -> dropped.add(image.name() + " (at " + other.name() + ")"),
                                    () -> kept.add(image)));
        }
        structure.warn("atoms that share a place with another were left out", dropped);
        return images.stream().filter(Set.copyOf(kept)::contains).toList();
    }

    private boolean excludes(Neighbours.Image one, Neighbours.Image other) {
        Vector3 between = other.position().minus(one.position());
        Lattice lattice = structure.lattice;
        double[] distance = {between.norm()};
        if (lattice != null && structure.wrapped && options.radiusAngstrom() == 0) {
            lattice.within(between, EXCLUSIVE_ANGSTROM, image -> distance[0] = Math.min(distance[0], image.norm()));
        }
        if (distance[0] >= EXCLUSIVE_ANGSTROM) {
            return false;
        }
        List<String> elements =
                List.of(isotope(one.atom()).element(), isotope(other.atom()).element());
        if (one.atom().isPartial() || other.atom().isPartial()) {
            return !elements.contains("H") || distance[0] < EXCLUSIVE_HYDROGEN_ANGSTROM;
        }
        if (distance[0] < OVERLAP_ANGSTROM && distance[0] > 0.05) {
            throw other.atom()
                    .line
                    .error(
                            one.name() + " and " + other.name() + " are " + Text.number(distance[0], 3)
                                    + " Å apart, closer than nuclei can be",
                            "Give positions in Å, or select one of the two");
        }
        return distance[0] < OVERLAP_ANGSTROM;
    }

    private Member member(Neighbours.Image image) {
        Structure.Atom atom = image.atom();
        boolean listed = image.code().isEmpty();
        Draft.Site site = Objects.requireNonNull(sites.get(atom));
        site = listed ? site : draft.add(atom.line, site.name + "_" + image.code(), site.isotope);
        Vector3 position = listed ? atom.position : Structure.rounded(image.position());
        site.keys.put("position", List.of(position.x(), position.y(), position.z()));
        return new Member(site, atom, image.position());
    }

    /** Says that symmetry mates are left out, and so are a macromolecule's neighbours in other cells. */
    private void warnOfCopies(List<Neighbours.Image> kept) {
        Neighbours search;
        try {
            // What is assumed of the symmetry matters only where copies are made.
            Set<String> before = Set.copyOf(structure.warnings);
            search = new Neighbours(structure);
            structure.warnings.retainAll(before);
        } catch (InvalidInputException unknown) {
            structure.warn("only the listed atoms are taken, and the crystal's symmetry could not be read: "
                    + unknown.getMessage());
            return;
        }
        if (structure.wrapped && !search.hasSymmetry()) {
            return;
        }
        Map<Vector3, String> names = new LinkedHashMap<>();
        kept.forEach(image -> names.put(image.position(), image.name()));
        List<Vector3> centres = List.copyOf(names.keySet());
        TreeMap<Double, String> contacts = new TreeMap<>();
        for (Neighbours.Image spin : kept) {
            search.search(spin.atom(), centres, CONTACT_ANGSTROM, (image, centre) -> {
                double distance = image.position().minus(centre).norm();
                if (!image.code().isEmpty() && (contacts.isEmpty() || distance < contacts.firstKey() - 1e-6)) {
                    contacts.put(
                            distance,
                            " A copy of " + spin.name() + " lies " + Text.number(distance, 3) + " Å from "
                                    + names.get(centre) + ".");
                }
            });
        }
        structure.warn("only the listed atoms are taken, without their copies in the crystal; a radius adds those."
                + (contacts.isEmpty() ? "" : contacts.firstEntry().getValue()));
    }

    private void warnOfSites(List<Member> members) {
        Map<String, Long> uses =
                structure.atoms.stream().collect(Collectors.groupingBy(atom -> atom.name, Collectors.counting()));
        structure.warn(
                "several atoms have the same name, so the later ones are numbered",
                members.stream()
                        .filter(member -> uses.getOrDefault(member.atom.name, 0L) > 1)
                        .map(member -> member.site.name)
                        .toList());
        structure.warn(
                "partly occupied sites are taken as full",
                members.stream()
                        .filter(member -> member.atom.isPartial())
                        .map(member -> member.site.name + " (" + Text.number(member.atom.occupancy, 3) + ")")
                        .toList());
    }
}
