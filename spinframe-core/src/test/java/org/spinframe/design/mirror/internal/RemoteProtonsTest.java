package org.spinframe.design.mirror.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spinframe.design.SpinGroup;
import org.spinframe.design.TransferPair;
import org.spinframe.numeric.Vector3;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;

class RemoteProtonsTest {
    @Test
    void positionsComeBackFromTheCouplings() {
        Map<Integer, Vector3> positions = RemoteProtons.positions(TransferPair.methylene());
        double sense = Math.signum(positions.get(1).z());
        assertThat(positions
                        .get(2)
                        .times(sense)
                        .minus(new Vector3(1.028, 0, -0.363))
                        .norm())
                .isLessThan(1e-9);
        assertThat(positions
                        .get(3)
                        .times(sense)
                        .minus(new Vector3(-0.514, 0.89, -0.363))
                        .norm())
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @EnumSource(SpinGroup.class)
    void twoProtonsJoinWithoutTouchingAnotherSpin(SpinGroup group) {
        TransferPair pair = group.pair(600e6);
        SpinSystem crowded = RemoteProtons.added(pair).system();
        int count = pair.system().spins().size();
        assertThat(crowded.interactions())
                .containsAll(pair.system().interactions())
                .hasSize(pair.system().interactions().size() + 2 * count + 1);
        assertThat(crowded.interactions())
                .filteredOn(each -> Collections.max(each.spins()) >= count)
                .allSatisfy(each -> {
                    Interaction.Dipolar dipolar = (Interaction.Dipolar) each;
                    assertThat(Math.abs(dipolar.tensor().anisotropyHz()))
                            .isLessThan(Math.abs(Interaction.Dipolar.couplingHz(
                                    crowded.isotope(dipolar.first()), Isotope.PROTON, 1.69)));
                });
    }
}
