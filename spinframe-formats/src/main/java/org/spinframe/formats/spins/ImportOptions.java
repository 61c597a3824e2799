package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/** Which spins to take from a file, and what the file leaves open. Immutable. */
public final class ImportOptions {
    /** Every spin, each element as its usual isotope, and no references. */
    public static final ImportOptions DEFAULTS = new ImportOptions(List.of(), List.of(), List.of(), 0, List.of());

    /** Beyond this no coupling matters, and a sphere holds far more spins than a system can. */
    private static final double MAX_RADIUS_ANGSTROM = 50;

    private record Reference(String element, double ppm) {}

    private final List<String> selection;
    private final List<Isotope> isotopes;
    private final List<Reference> references;
    private final double radiusAngstrom;
    private final List<String> neighbours;

    private ImportOptions(
            List<String> selection,
            List<Isotope> isotopes,
            List<Reference> references,
            double radiusAngstrom,
            List<String> neighbours) {
        this.selection = selection;
        this.isotopes = isotopes;
        this.references = references;
        this.radiusAngstrom = radiusAngstrom;
        this.neighbours = neighbours;
    }

    /** With only some spins, in this order: each a name, a pattern such as {@code CA_*}, an isotope or a number from 1. */
    public ImportOptions selecting(List<String> spins) {
        return new ImportOptions(List.copyOf(spins), isotopes, references, radiusAngstrom, neighbours);
    }

    /** With the atoms of an isotope's element taken as that isotope. */
    public ImportOptions withIsotope(Isotope isotope) {
        return new ImportOptions(selection, with(isotopes, isotope), references, radiusAngstrom, neighbours);
    }

    /** With the shielding that stands for a shift of 0 ppm, for an element or one of its isotopes. */
    public ImportOptions withReferencePpm(String element, double shieldingPpm) {
        Isotope known = Isotope.find(element)
                .or(() -> usual(element))
                .orElseThrow(() -> new InvalidInputException(
                        "'" + element + "' is not an element with an NMR isotope", "Use a symbol such as C"));
        Reference reference = new Reference(known.element(), Checks.finite("the reference", shieldingPpm));
        return new ImportOptions(selection, isotopes, with(references, reference), radiusAngstrom, neighbours);
    }

    /**
     * With the atoms that lie within a distance of a selected one, across a crystal's symmetry and cell boundaries.
     *
     * @param radiusAngstrom the distance
     * @param kinds which atoms count, written as for {@link #selecting}; all of them if there is none
     */
    public ImportOptions withNeighbours(double radiusAngstrom, List<String> kinds) {
        if (!(radiusAngstrom > 0 && radiusAngstrom <= MAX_RADIUS_ANGSTROM)) {
            throw new InvalidInputException(
                    "the radius is " + Text.number(radiusAngstrom) + " Å",
                    "Give one above 0 and up to " + Text.number(MAX_RADIUS_ANGSTROM) + " Å");
        }
        return new ImportOptions(selection, isotopes, references, radiusAngstrom, List.copyOf(kinds));
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private static Optional<Isotope> usual(String element) {
        return Optional.ofNullable(Usual.BY_SYMBOL.get(element.strip().toUpperCase(Locale.ROOT)));
    }

    /** Each element's isotope most used in NMR, and hydrogen's two that have symbols of their own. */
    private static final class Usual {
        static final Map<String, Isotope> BY_SYMBOL =
                new HashMap<>(Map.of("D", Isotope.named("2H"), "T", Isotope.named("3H")));

        static {
            Isotope.all()
                    .forEach(isotope -> BY_SYMBOL.putIfAbsent(isotope.element().toUpperCase(Locale.ROOT), isotope));
        }
    }

    /** The isotope for a symbol such as C, D or 2H; none if the element has no nucleus with spin in the table. */
    Optional<Isotope> isotopeOf(String symbol) {
        if (symbol.matches("\\d.*")) {
            return Optional.of(Isotope.named(symbol));
        }
        return isotopes.stream()
                .filter(isotope -> isotope.element().equalsIgnoreCase(symbol))
                .reduce((earlier, later) -> later)
                .or(() -> usual(symbol));
    }

    Optional<Double> referencePpm(Isotope isotope) {
        return references.stream()
                .filter(reference -> reference.element.equals(isotope.element()))
                .map(Reference::ppm)
                .reduce((earlier, later) -> later);
    }

    /** A warning for each choice that a later one overrides, or that has nothing to act on. */
    List<String> unused(boolean takesIsotopes, boolean hasShieldings) {
        List<String> warnings = new ArrayList<>();
        for (Isotope isotope : isotopes) {
            Isotope used = isotopeOf(isotope.element()).orElseThrow();
            if (!takesIsotopes) {
                warnings.add("the file names its own isotopes, so the choice of " + isotope + " has no effect.");
            } else if (!used.equals(isotope)) {
                warnings.add("both " + isotope + " and " + used + " are chosen; " + used + " is used.");
            }
        }
        for (Reference reference : references) {
            double used = referencePpm(usual(reference.element).orElseThrow()).orElseThrow();
            if (!hasShieldings) {
                warnings.add("the file has no shieldings, so the reference has no effect.");
            } else if (used != reference.ppm) {
                warnings.add(reference.element + " has two references; " + Text.number(used) + " ppm is used.");
            }
        }
        return warnings.stream().distinct().toList();
    }

    List<String> selection() {
        return selection;
    }

    /** 0 if no neighbours are wanted. */
    double radiusAngstrom() {
        return radiusAngstrom;
    }

    List<String> neighbours() {
        return neighbours;
    }
}
