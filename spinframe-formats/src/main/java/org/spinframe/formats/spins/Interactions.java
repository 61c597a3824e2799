package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.numeric.Vector3;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;

/** Writes what a structure says of a cluster's spins: shifts, quadrupoles, and couplings that positions do not give. */
final class Interactions {
    /** e · (1 atomic unit of field gradient) · (1 millibarn) / h. */
    static final double HZ_PER_AU_MILLIBARN = 234_964.8;

    /** ħ/2π times the unit of a reduced coupling, 10¹⁹ T²/J: J = ħ γ₁ γ₂ K / 2π. */
    static final double HZ_PER_REDUCED = 1.054571817e-34 / (2 * Math.PI) * 1e19;

    /** Above this C_Q the second order is seldom negligible. */
    private static final double SECOND_ORDER_HZ = 5e5;

    /** Nuclei bound to hydrogen, and the distance in Å below which the hydrogen was placed by X-rays. */
    private static final Map<String, Double> SHORT_BONDS = Map.of("C", 1.03, "N", 0.96, "O", 0.92);

    private final Structure structure;
    private final Draft draft;
    private final ImportOptions options;

    /** What there is to warn of, and the spins or pairs that it holds for. */
    private final Map<String, List<String>> doubts = new LinkedHashMap<>();

    Interactions(Structure structure, Draft draft, ImportOptions options) {
        this.structure = structure;
        this.draft = draft;
        this.options = options;
    }

    void write(List<AtomSelection.Member> members) {
        Set<String> unreferenced = members.stream()
                .filter(member -> structure.shieldings.containsKey(member.atom()))
                .map(member -> member.site().isotope)
                .filter(isotope -> options.referencePpm(isotope).isEmpty())
                .map(Isotope::element)
                .collect(Collectors.toCollection(TreeSet::new));
        if (!unreferenced.isEmpty()) {
            throw new InvalidInputException(
                    "the file has shieldings, and a shift needs a reference shielding for "
                            + String.join(", ", unreferenced),
                    "Give one for each element, such as --reference C=170ppm or 'reference: {C: 170 ppm}', or select other spins");
        }
        for (AtomSelection.Member member : members) {
            shift(member);
            quadrupole(member);
        }
        List<Vector3> gathered =
                members.stream().map(member -> bond(members.get(0), member)).toList();
        List<String> throughImages = new ArrayList<>();
        boolean oneArrangement = true;
        for (int i = 0; i < members.size(); i++) {
            for (int j = i + 1; j < members.size(); j++) {
                AtomSelection.Member one = members.get(i);
                AtomSelection.Member other = members.get(j);
                Vector3 bond = bond(one, other);
                oneArrangement &= gathered.get(j).minus(gathered.get(i)).norm() < bond.norm() + 1e-6;
                if (!bond.equals(other.position().minus(one.position()))) {
                    dipolar(one.site(), other.site(), bond);
                    throughImages.add(pair(one, other));
                }
                checkLength(one, other, bond.norm());
                scalar(one, other, bond);
            }
        }
        if (!oneArrangement) {
            structure.warn(
                    "each pair is coupled through its nearest periodic image, which no one arrangement of the spins"
                            + " gives; a radius takes a real cluster. These pairs differ from their positions",
                    throughImages);
        } else if (structure.format.equals("cif")) {
            // A CIF seldom wraps its atoms, so the image may well belong to another molecule.
            structure.warn(
                    "these pairs are coupled through a periodic image, which is nearer than the listed atom",
                    throughImages);
        }
        doubts.forEach(structure::warn);
    }

    private void doubt(String message, String where) {
        doubts.computeIfAbsent(message, unused -> new ArrayList<>()).add(where);
    }

    private static String pair(AtomSelection.Member one, AtomSelection.Member other) {
        return one.site().name + "–" + other.site().name;
    }

    /** A shift is the reference less the shielding, so the anisotropy changes its sign and the axes stay. */
    private void shift(AtomSelection.Member member) {
        Draft.Site site = member.site();
        double[] elements = structure.shieldings.get(member.atom());
        if (elements == null) {
            if (!structure.shieldings.isEmpty()) {
                doubt("these spins have no shielding in the file, and sit on their carriers", site.name);
            }
            return;
        }
        PrincipalAxes shielding = PrincipalAxes.of(elements);
        double reference = options.referencePpm(site.isotope).orElseThrow();
        site.keys.put("shift", Text.number(reference - shielding.isotropic(), 10) + " ppm");
        if (shielding.anisotropy() != 0) {
            site.keys.put("csa", shielding.keys("anisotropy", Text.number(-shielding.anisotropy(), 10) + " ppm"));
        }
        if (antisymmetric(elements) > Math.max(4, Math.abs(shielding.anisotropy()) / 2)) {
            doubt(
                    "a large antisymmetric part of the shielding is left out, as it shifts no line to first order",
                    site.name + " (" + Text.number(antisymmetric(elements), 3) + " ppm)");
        }
    }

    /** The length of the vector that a tensor's antisymmetric part amounts to. */
    private static double antisymmetric(double[] t) {
        return new Vector3(t[5] - t[7], t[6] - t[2], t[1] - t[3]).norm() / 2;
    }

    private void quadrupole(AtomSelection.Member member) {
        Draft.Site site = member.site();
        double[] elements = structure.gradients.get(member.atom());
        if (site.isotope.levels() == 2) {
            return;
        }
        if (elements == null) {
            if (!structure.gradients.isEmpty() || !structure.shieldings.isEmpty()) {
                doubt("these quadrupolar spins have no field gradient in the file", site.name);
            }
            return;
        }
        PrincipalAxes gradient = PrincipalAxes.of(elements);
        double size = gradient.anisotropy() * site.isotope.quadrupoleMomentMillibarn() * HZ_PER_AU_MILLIBARN;
        Map<String, Object> keys = gradient.keys("cq", Draft.hertz(size));
        keys.put("order", Math.abs(size) > SECOND_ORDER_HZ ? 2 : 1);
        site.keys.put("quadrupole", keys);
        if (Math.max(antisymmetric(elements), Math.abs(gradient.isotropic()))
                > 1e-3 + 0.01 * Math.abs(gradient.anisotropy())) {
            doubt("a field gradient is not symmetric and traceless, and only that part of it is used", site.name);
        }
    }

    /** From one spin to another; to its nearest image where the atoms may lie in any cell and no cluster was cut. */
    private Vector3 bond(AtomSelection.Member one, AtomSelection.Member other) {
        Vector3 direct = other.position().minus(one.position());
        Lattice lattice = structure.lattice;
        return lattice != null && structure.wrapped && options.radiusAngstrom() == 0 ? lattice.nearest(direct) : direct;
    }

    private void dipolar(Draft.Site one, Draft.Site other, Vector3 bond) {
        double size = Checks.frequency(
                "the coupling of " + one.name + " and " + other.name,
                Interaction.Dipolar.couplingHz(one.isotope, other.isotope, bond.norm()));
        draft.coupling(one, other)
                .putAll(YamlWriter.map("dipolar", Draft.hertz(size), "euler", Draft.angles(EulerAngles.along(bond))));
    }

    private void checkLength(AtomSelection.Member one, AtomSelection.Member other, double length) {
        String first = one.site().isotope.element();
        String second = other.site().isotope.element();
        String partner = first.equals("H") ? second : second.equals("H") ? first : "";
        if (length < SHORT_BONDS.getOrDefault(partner, 0.0)) {
            doubt(
                    "bonds to hydrogen are as short as X-rays make them, so their dipolar couplings are too strong"
                            + " (by 40 % for a C–H of 0.97 Å)",
                    pair(one, other) + " (" + Text.number(length, 3) + " Å)");
        }
    }

    private void scalar(AtomSelection.Member one, AtomSelection.Member other, Vector3 bond) {
        Lattice lattice = structure.lattice;
        // A periodic calculation's coupling is that of the nearest image.
        if (structure.reducedCouplings.isEmpty()
                || one.atom().equals(other.atom())
                || (lattice != null && lattice.nearest(bond).norm() < bond.norm() - 1e-6)) {
            return;
        }
        double[] forth = structure.reducedCouplings.get(List.of(one.atom(), other.atom()));
        double[] back = structure.reducedCouplings.get(List.of(other.atom(), one.atom()));
        if (forth == null && back == null) {
            doubt("these pairs have no J coupling in the file", pair(one, other));
            return;
        }
        // The two directions are two calculations of one tensor, each the other's transpose.
        double factor = HZ_PER_REDUCED
                * one.site().isotope.gamma()
                * other.site().isotope.gamma();
        List<double[]> both = new ArrayList<>();
        if (forth != null) {
            both.add(Arrays.stream(forth).map(value -> factor * value).toArray());
        }
        if (back != null) {
            both.add(IntStream.range(0, 9)
                    .mapToDouble(i -> factor * back[3 * (i % 3) + i / 3])
                    .toArray());
        }
        double[] first = both.get(0);
        double[] last = both.get(both.size() - 1);
        double[] mean =
                IntStream.range(0, 9).mapToDouble(i -> (first[i] + last[i]) / 2).toArray();
        PrincipalAxes j = PrincipalAxes.of(mean);
        Map<String, Object> keys = draft.coupling(one.site(), other.site());
        keys.put("j", Draft.hertz(j.isotropic()));
        if (j.anisotropy() != 0) {
            keys.put("j_anisotropy", j.keys("anisotropy", Draft.hertz(j.anisotropy() / 2)));
        }
        double notable = 0.1 + 0.05 * (Math.abs(j.isotropic()) + Math.abs(j.anisotropy()));
        PrincipalAxes gap = PrincipalAxes.of(
                IntStream.range(0, 9).mapToDouble(i -> first[i] - last[i]).toArray());
        double difference = Math.max(Math.abs(gap.isotropic()), Math.abs(gap.anisotropy()));
        if (difference > notable) {
            doubt(
                    "the two directions of a J coupling differ, and their mean is used",
                    pair(one, other) + " (by " + Text.number(difference, 3) + " Hz)");
        }
        // Between unlike spins it is not secular.
        if (one.site().isotope.equals(other.site().isotope) && antisymmetric(mean) > notable) {
            doubt(
                    "the antisymmetric part of a J coupling is left out",
                    pair(one, other) + " (" + Text.number(antisymmetric(mean), 3) + " Hz)");
        }
    }
}
