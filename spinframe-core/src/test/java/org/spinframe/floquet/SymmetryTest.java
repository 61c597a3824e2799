package org.spinframe.floquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.spinframe.experiment.Spinning;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.SymmetrySequences;

/** Scaling factors and selection rules of symmetry-based sequences. */
class SymmetryTest {
    private static final Spinning MAS = Spinning.magicAngle(1e4);

    private static double factor(Element cycle, int m, int lambda) {
        return ScalingFactor.of(PulseSequence.on(C, times(3, cycle)), MAS).stream()
                .filter(each ->
                        each.l() == 2 && each.m() == m && each.lambda() == lambda && Math.abs(each.mu()) == lambda)
                .mapToDouble(each -> each.value().abs())
                .max()
                .orElseThrow();
    }

    @Test
    void theKnownScalingFactorsComeOut() {
        List<Element> inversion = SymmetrySequences.composite(90, 0, 270, 180);
        assertThat(factor(SymmetrySequences.c(7, 2, 1, SymmetrySequences.composite(360, 0, 360, 180), 1e4), 1, 2))
                .isCloseTo(0.1548, within(1e-4));
        assertThat(factor(SymmetrySequences.postC7(1e4), 1, 2)).isCloseTo(0.1548, within(1e-4));
        assertThat(factor(SymmetrySequences.r(14, 2, 6, inversion, 1e4), 1, 2)).isCloseTo(0.1718, within(1e-4));
        assertThat(factor(SymmetrySequences.r(26, 4, 11, inversion, 1e4), 1, 2)).isCloseTo(0.1710, within(1e-4));
        assertThat(factor(SymmetrySequences.r(18, 1, 7, SymmetrySequences.composite(180, 0), 1e4), 2, 1))
                .isCloseTo(0.1817, within(1e-4));
        Element leeGoldburg = new Element.Pulse(1e5, 0, 1e-4 * Math.sqrt(2.0 / 3), 1e5 / Math.sqrt(2));
        assertThat(ScalingFactor.ofShift(ScalingFactor.of(PulseSequence.on(H, leeGoldburg), Spinning.STATIC), H))
                .isCloseTo(1 / Math.sqrt(3), within(1e-9));
    }

    @Property(tries = 60, seed = "1")
    void theComputedZerosObeyTheSelectionRules(@ForAll long seed) {
        Random random = new Random(seed);
        int elements = 2 * (2 + random.nextInt(8));
        Symmetry symmetry = new Symmetry(
                List.of(Symmetry.Family.values()).get(random.nextInt(2)),
                elements,
                1 + random.nextInt(5),
                1 + random.nextInt(elements / 2));
        Element cycle = symmetry.family() == Symmetry.Family.C
                ? SymmetrySequences.c(
                        elements,
                        symmetry.rotorPeriods(),
                        symmetry.winding(),
                        SymmetrySequences.composite(70, 20, 360, 110, 70, 200),
                        1e4)
                : SymmetrySequences.r(
                        elements,
                        symmetry.rotorPeriods(),
                        symmetry.winding(),
                        SymmetrySequences.composite(90, 90, 180, 0, 90, 90),
                        1e4);
        PulseSequence sequence = PulseSequence.on(C, times(2, cycle));
        Symmetry found = Symmetry.of(sequence, C, MAS).orElseThrow();
        List<ScalingFactor> factors = ScalingFactor.of(sequence, MAS);
        assertThat(factors)
                .anyMatch(each -> !symmetry.allows(each.m(), each.lambda(), each.mu()))
                .anyMatch(each -> each.value().abs() > 1e-3);
        for (ScalingFactor each : factors) {
            boolean allowed = symmetry.allows(each.m(), each.lambda(), each.mu());
            assertThat(found.allows(each.m(), each.lambda(), each.mu()))
                    .as("%s found as %s", symmetry, found)
                    .isEqualTo(allowed);
            assertThat(allowed || each.value().abs() < 1e-9)
                    .as("%s: %s", symmetry, each)
                    .isTrue();
        }
    }

    @Test
    void theRulesLeaveJustTheTermsThatASequenceIsKnownFor() {
        Symmetry c7 = new Symmetry(Symmetry.Family.C, 7, 2, 1);
        Symmetry r18 = new Symmetry(Symmetry.Family.R, 18, 1, 7);
        for (int m : new int[] {-2, -1, 1, 2}) {
            for (int mu = -2; mu <= 2; mu++) {
                assertThat(c7.allows(m, 2, mu)).as("C7, m = %d, μ = %d", m, mu).isEqualTo(mu == 2 * m);
                assertThat(Math.abs(mu) < 2 && r18.allows(m, 1, mu))
                        .as("R18, m = %d, μ = %d", m, mu)
                        .isEqualTo(m == -2 * mu);
            }
        }
    }

    @Test
    void symmetriesAreNamedAsTheyWereBuilt() {
        assertThat(Symmetry.of(PulseSequence.on(C, times(12, SymmetrySequences.postC7(1e4))), C, MAS)
                        .orElseThrow())
                .hasToString("C7(2,1)");
        assertThat(Symmetry.of(
                                PulseSequence.on(
                                        C,
                                        times(
                                                12,
                                                SymmetrySequences.r(
                                                        18, 1, 7, SymmetrySequences.composite(180, 0), 1e4))),
                                C,
                                MAS)
                        .orElseThrow())
                .hasToString("R18(1,7)");
        assertThat(Symmetry.of(PulseSequence.on(C, times(12, Decoupling.tppm(1e5, 165, 7))), C, MAS))
                .isEmpty();
    }
}
