package org.spinframe.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

class SpinGroupTest {
    /** A pair's dipolar coupling, or one spin's CSA. */
    private static Tensor tensor(SpinSystem system, String... names) {
        List<Integer> spins = Stream.of(names).map(system::indexOf).toList();
        Interaction found = system.interactions().stream()
                .filter(interaction -> interaction.spins().equals(spins))
                .findFirst()
                .orElseThrow();
        return found instanceof Interaction.Dipolar dipolar ? dipolar.tensor() : ((Interaction.Csa) found).tensor();
    }

    private static Vector3 axis(Tensor tensor, Vector3 own) {
        return tensor.euler().rotation().inverse().apply(own);
    }

    /** The angle between two tensors' unique axes, up to 90°. */
    private static double angle(Tensor one, Tensor other) {
        return Math.toDegrees(
                Math.acos(Math.min(1, Math.abs(axis(one, Vector3.Z).dot(axis(other, Vector3.Z))))));
    }

    private static double distance(SpinSystem system, String one, String other) {
        return Math.cbrt(Interaction.Dipolar.couplingHz(
                        system.isotope(system.indexOf(one)), system.isotope(system.indexOf(other)), 1)
                / tensor(system, one, other).anisotropyHz());
    }

    @Test
    void theMethyleneHasTheDefaultsCouplings() {
        SpinSystem plain = TransferPair.methylene().system();
        SpinSystem group = SpinGroup.CH2.pair(6e8).system();
        assertThat(plain.interactions()).hasSize(6);
        for (Interaction coupling : plain.interactions()) {
            String[] names = coupling.spins().stream()
                    .map(spin -> plain.spins().get(spin).name())
                    .toArray(String[]::new);
            assertThat(tensor(group, names).anisotropyHz())
                    .isCloseTo(tensor(plain, names).anisotropyHz(), withinPercentage(0.2));
            assertThat(angle(tensor(group, names), tensor(plain, names))).isLessThan(0.1);
        }
    }

    @Test
    void aMethylsRotationScalesItsCouplingsAndTurnsThemToItsAxis() {
        SpinSystem methyl = SpinGroup.CH3.pair(6e8).system();
        Tensor bond = tensor(methyl, "CA", "CO");
        double protons = Interaction.Dipolar.couplingHz(Isotope.PROTON, Isotope.PROTON, 1.09 * Math.sqrt(8.0 / 3));
        for (String proton : List.of("H1", "H2", "H3")) {
            assertThat(tensor(methyl, "CA", proton).anisotropyHz()).isCloseTo(23_330 / 3.0, within(5.0));
            assertThat(angle(tensor(methyl, "CA", proton), bond)).isLessThan(1e-4);
        }
        assertThat(tensor(methyl, "H1", "H3").anisotropyHz()).isCloseTo(-protons / 2, within(1e-6));
        assertThat(angle(tensor(methyl, "H1", "H3"), bond)).isLessThan(1e-4);
    }

    @Test
    void theAmidesLieAsInAHelix() {
        SpinSystem amides = SpinGroup.NH.pair(6e8).system();
        assertThat(distance(amides, "N1", "N2")).isCloseTo(2.8, within(0.06));
        assertThat(distance(amides, "H1", "H2")).isCloseTo(2.8, within(0.1));
        assertThat(distance(amides, "N2", "H2")).isCloseTo(1.02, within(1e-9));
        assertThat(angle(tensor(amides, "N2"), tensor(amides, "N2", "H2"))).isCloseTo(17, within(1e-6));
        assertThat(tensor(amides, "N1").anisotropyHz()).isCloseTo(99 * 60.84, withinPercentage(0.1));
    }

    @Test
    void theCarbonylsCsaFollowsTheFieldAndLiesAlongItsBond() {
        SpinSystem methine = SpinGroup.CH.pair(9e8).system();
        Tensor carbonyl = tensor(methine, "CO");
        assertThat(carbonyl.anisotropyHz()).isCloseTo(-76 * 226.35, withinPercentage(0.1));
        assertThat(Math.abs(axis(carbonyl, Vector3.X).dot(axis(tensor(methine, "CA", "CO"), Vector3.Z))))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void bondedMethinesAreStaggered() {
        assertThat(distance(SpinGroup.CH_CH.pair(6e8).system(), "H1", "H2")).isCloseTo(3.05, within(0.02));
    }

    @Test
    void namesAreReadAsChemistsWriteThem() {
        assertThat(Stream.of("ch2", "CH₃", "CH3-CH", "Amide").map(SpinGroup::named))
                .containsExactly(SpinGroup.CH2, SpinGroup.CH3, SpinGroup.CH_CH3, SpinGroup.NH);
        assertThatThrownBy(() -> SpinGroup.named("CH4")).hasMessageContaining("CH-CH2");
    }
}
