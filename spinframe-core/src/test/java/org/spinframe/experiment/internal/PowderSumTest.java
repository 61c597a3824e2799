package org.spinframe.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Signal;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Crystallite;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.OtherPowders;
import org.spinframe.testing.Samples;

class PowderSumTest {
    /** A rotational echo of a CSA three times the spinning rate, in which γ matters between the echoes. */
    private static Experiment echo(Powder powder, int points) {
        SpinSystem system = SpinSystem.builder()
                .spin("A", Samples.C)
                .add(new Interaction.Csa(0, new Tensor(6e3, 0.5, EulerAngles.ZERO)))
                .build();
        return Experiment.of(system, Spinning.magicAngle(2e3), PulseSequence.on(Samples.C, new Element.Delay(5e-4)))
                .observing("A.x", "A.p")
                .withPoints(points)
                .withPowder(powder);
    }

    private static Simulation simulate(Powder powder) {
        return new ExactEngine().simulate(echo(powder, 9));
    }

    @Test
    void aListWithoutGammaAnglesIsFoundOut() {
        Powder list = OtherPowders.partOfSpiral(987, angles -> true);
        Simulation one = simulate(list);
        Simulation many = simulate(list.withGammaAngles(32));
        assertThat(one.signals().get(0).at(4).re()).isCloseTo(0.698, within(2e-3));
        assertThat(many.signals().get(0).at(4).re()).isCloseTo(-0.060, within(2e-3));
        assertThat(one.gammaError()).isCloseTo(one.distanceTo(many), withinPercentage(40));
        assertThat(one.powderError().orElseThrow()).isGreaterThan(one.gammaError());
        assertThat(many.gammaError()).isLessThan(1e-6);
        assertThat(many.powderError().orElseThrow()).isLessThan(0.01);
    }

    @Test
    void controlsTakeNoPartInTheAverage() {
        for (Powder powder : List.of(OtherPowders.zcw(21, 8), OtherPowders.gaussProduct(3, 4))) {
            Complex sum = Complex.ZERO;
            for (int index = 0; index < powder.size(); index++) {
                Crystallite crystallite = powder.crystallite(index);
                Signal own = simulate(Powder.single(crystallite.orientation()))
                        .signals()
                        .get(0);
                sum = sum.plus(own.at(3).times(crystallite.weight()));
            }
            Simulation whole = simulate(powder);
            assertThat(whole.signals().get(0).at(3).minus(sum).abs()).isLessThan(1e-12);
            assertThat(whole.powder()).isEqualTo(powder);
        }
    }

    @Test
    void setsThatLeaveOutPartOfTheSphereOrLieOnAGridAreToldApart() {
        assertThat(SphereCoverage.of(OtherPowders.partOfSpiral(34, angles -> true)))
                .isEqualTo(SphereCoverage.WHOLE);
        assertThat(SphereCoverage.of(OtherPowders.partOfSpiral(10946, angles -> true)))
                .isEqualTo(SphereCoverage.WHOLE);
        assertThat(SphereCoverage.of(OtherPowders.zcw(233, 89))).isEqualTo(SphereCoverage.WHOLE);
        assertThat(SphereCoverage.of(OtherPowders.partOfSpiral(610, angles -> angles.betaDeg() < 90)))
                .isEqualTo(SphereCoverage.HALF);
        assertThat(SphereCoverage.of(OtherPowders.partOfSpiral(610, angles -> angles.alphaDeg() < 340)))
                .isEqualTo(SphereCoverage.UNEVEN);
        assertThat(SphereCoverage.of(OtherPowders.gaussProduct(5, 100))).isEqualTo(SphereCoverage.UNEVEN);
    }

    @Test
    void theBiasOfAnUnevenSetIsInItsError() {
        Simulation belt = simulate(OtherPowders.partOfSpiral(2584, angles -> Math.abs(angles.betaDeg() - 90) < 40)
                .withGammaAngles(32));
        double error = belt.distanceTo(simulate(Powder.spiral(2584).withGammaAngles(32)));
        assertThat(error).isGreaterThan(0.03);
        assertThat(belt.powderError().orElseThrow()).isBetween(0.9 * error, 1.3 * error);
    }

    @Test
    void aVeryLongSignalStillGetsItsError() {
        Simulation rough = new ExactEngine().simulate(echo(Powder.spiral(21), 60_001));
        double error =
                rough.signals().get(0).at(30_000).minus(Complex.real(-0.060)).abs();
        assertThat(error).isGreaterThan(0.01);
        assertThat(rough.powderError().orElseThrow()).isGreaterThan(error / 3);
    }
}
