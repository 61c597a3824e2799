package org.spinframe.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spinframe.numeric.Rotation;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/**
 * Builds the spins of one {@link SpinGroup} from standard bond lengths (Å) and angles (degrees).
 *
 * <p>The CSAs are typical of peptides. Those of ¹³C and ¹⁵N have the sizes of Spinach's sample spin systems {@code
 * ncca.spinsys} and {@code ccacb.spinsys}; the amide proton's, and the carbonyl's axes, follow its {@code guess_csa_pro.m}.
 */
final class GroupGeometry {
    /** A shift tensor in Haeberlen's convention. */
    private record Csa(double anisotropyPpm, double eta) {}

    private static final Csa CARBONYL = new Csa(-76, 0.9);
    private static final Csa ALIPHATIC = new Csa(-20, 0.43);
    private static final Csa METHYL = new Csa(10, 0);
    private static final Csa AMIDE_NITROGEN = new Csa(99, 0.19);
    private static final Csa AMIDE_PROTON = new Csa(-7, 1);

    /** The nitrogen's least shielded axis lies in the peptide plane, this far from the N–H bond. */
    private static final double AMIDE_TILT = 17;

    private static final double CARBON_CARBON = 1.53;
    private static final double CARBON_PROTON = 1.09;
    private static final double NITROGEN_PROTON = 1.02;
    private static final double TETRAHEDRAL = Math.toDegrees(Math.acos(-1.0 / 3));
    private static final double HELIX_PHI = -57;
    private static final double HELIX_PSI = -47;

    /** A spin, and the places that it visits in turn: one, or three for a methyl proton. */
    private record Site(Isotope isotope, List<Vector3> places) {
        Vector3 centre() {
            return places.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / places.size());
        }
    }

    private final double protonFrequencyHz;
    private final SpinSystem.Builder builder;
    private final List<Site> sites = new ArrayList<>();

    GroupGeometry(double protonFrequencyHz) {
        this.protonFrequencyHz = protonFrequencyHz;
        builder = SpinSystem.builder().protonFrequencyHz(protonFrequencyHz);
    }

    /** Two carbons bonded along z, staggered. A second one without protons is a carbonyl. */
    TransferPair carbons(int protons, int partnerProtons) {
        Vector3 partner = Vector3.Z.times(CARBON_CARBON);
        String name = partnerProtons == 0 ? "CO" : "CB";
        add("CA", Isotope.CARBON_13, List.of(Vector3.ZERO));
        add(name, Isotope.CARBON_13, List.of(partner));
        tetrahedral(0, protons, 1);
        if (partnerProtons > 0) {
            tetrahedral(1, partnerProtons, -1);
        } else {
            // The carbonyl's plane holds the first carbon's last bond, as it does the N of an extended chain.
            csa(1, CARBONYL, Vector3.Z, Vector3.Z.cross(bond(2, 1)));
        }
        return pair("CA", name);
    }

    /** One of the three other bonds of a tetrahedral carbon whose partner lies up (+1) or down (−1) the z axis. */
    private static Vector3 bond(int index, int side) {
        return Rotation.aboutZ(2 * Math.PI * index / 3)
                .apply(new Vector3(Math.sin(Math.toRadians(TETRAHEDRAL)), 0, Math.cos(Math.toRadians(TETRAHEDRAL))))
                .times(side);
    }

    private void tetrahedral(int carbon, int protons, int side) {
        Vector3 centre = sites.get(carbon).centre();
        for (int proton = 0; proton < protons; proton++) {
            add(
                    "H" + (sites.size() - 1),
                    Isotope.PROTON,
                    IntStream.range(proton, proton + (protons == 3 ? 3 : 1))
                            .mapToObj(index -> centre.plus(bond(index, side).times(CARBON_PROTON)))
                            .toList());
        }
        if (protons == 3) {
            csa(carbon, METHYL, Vector3.X, Vector3.Z);
        } else {
            // Its unique axis lies along the last bond, which leads to a heavy atom.
            csa(carbon, ALIPHATIC, Vector3.Z.cross(bond(2, side)), bond(2, side));
        }
    }

    /** The backbone C′–N–Cα–C′–N–Cα with planar trans peptide bonds, of which the two N–H remain. */
    TransferPair amides() {
        Vector3 first = Vector3.ZERO;
        Vector3 alpha = Vector3.Z.times(1.458);
        Vector3 before = next(Vector3.X, alpha, first, 1.329, 121.7, 0);
        Vector3 carbonyl = next(before, first, alpha, 1.525, 111.2, HELIX_PHI);
        Vector3 second = next(first, alpha, carbonyl, 1.329, 116.2, HELIX_PSI);
        Vector3 after = next(alpha, carbonyl, second, 1.458, 121.7, 180);
        add("N1", SpinGroup.NH.isotope(), List.of(first));
        add("N2", SpinGroup.NH.isotope(), List.of(second));
        amide(0, before, alpha);
        amide(1, carbonyl, after);
        return pair("N1", "N2");
    }

    private void amide(int nitrogen, Vector3 carbonyl, Vector3 alpha) {
        Vector3 centre = sites.get(nitrogen).centre();
        Vector3 toCarbonyl = unit(carbonyl.minus(centre));
        Vector3 bond = unit(toCarbonyl.plus(unit(alpha.minus(centre))).times(-1));
        Vector3 normal = unit(bond.cross(toCarbonyl));
        add("H" + (nitrogen + 1), Isotope.PROTON, List.of(centre.plus(bond.times(NITROGEN_PROTON))));
        Vector3 tilted =
                Rotation.about(normal.times(Math.toRadians(AMIDE_TILT))).apply(bond);
        csa(nitrogen, AMIDE_NITROGEN, normal.cross(tilted), tilted);
        csa(sites.size() - 1, AMIDE_PROTON, normal, bond);
    }

    /** The atom that follows three others of a chain, from its bond length, bond angle and torsion angle. */
    private static Vector3 next(Vector3 a, Vector3 b, Vector3 c, double length, double angle, double torsion) {
        Vector3 along = unit(c.minus(b));
        Vector3 normal = unit(b.minus(a).cross(along));
        Vector3 eclipsed =
                Rotation.about(normal.times(Math.toRadians(180 - angle))).apply(along);
        return c.plus(Rotation.about(along.times(Math.toRadians(torsion)))
                .apply(eclipsed)
                .times(length));
    }

    private static Vector3 unit(Vector3 vector) {
        return vector.times(1 / vector.norm());
    }

    private void add(String name, Isotope isotope, List<Vector3> places) {
        builder.spin(name, isotope);
        sites.add(new Site(isotope, places));
    }

    /** Gives a spin a CSA whose x and z axes lie along two perpendicular directions. */
    private void csa(int spin, Csa csa, Vector3 xAxis, Vector3 zAxis) {
        EulerAngles axial = EulerAngles.along(zAxis);
        Vector3 x = axial.rotation().apply(xAxis);
        builder.add(new Interaction.Csa(
                spin,
                new Tensor(
                        1e-6 * csa.anisotropyPpm * sites.get(spin).isotope.larmorHz(protonFrequencyHz),
                        csa.eta,
                        new EulerAngles(
                                -Math.toDegrees(Math.atan2(x.y(), x.x())), axial.betaDeg(), axial.gammaDeg()))));
    }

    private TransferPair pair(String from, String to) {
        for (int first = 0; first < sites.size(); first++) {
            for (int second = first + 1; second < sites.size(); second++) {
                builder.add(new Interaction.Dipolar(first, second, coupling(sites.get(first), sites.get(second))));
            }
        }
        return new TransferPair(builder.build(), from, to);
    }

    /**
     * The dipolar coupling, averaged over a methyl group's jumps, which are far faster than the rotor. That leaves −1/3 of
     * its C–H and −1/2 of its H–H couplings, along its axis. To a proton off that axis, the average's asymmetry is left out.
     */
    private static Tensor coupling(Site one, Site other) {
        Vector3 between = other.centre().minus(one.centre());
        Vector3 axis = between.norm() < 1e-9 ? Vector3.Z : unit(between);
        double size = IntStream.range(0, 3)
                .mapToObj(jump ->
                        other.places.get(jump % other.places.size()).minus(one.places.get(jump % one.places.size())))
                .mapToDouble(bond -> Interaction.Dipolar.couplingHz(one.isotope, other.isotope, bond.norm())
                        * (1.5 * Math.pow(unit(bond).dot(axis), 2) - 0.5))
                .average()
                .orElseThrow();
        return Tensor.axial(size, EulerAngles.along(axis));
    }
}
