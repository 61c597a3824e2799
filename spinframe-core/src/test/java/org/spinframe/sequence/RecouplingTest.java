package org.spinframe.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinframe.sequence.SequenceRuns.end;
import static org.spinframe.testing.Samples.C;
import static org.spinframe.testing.Samples.H;
import static org.spinframe.testing.Samples.N;
import static org.spinframe.testing.Samples.pair;
import static org.spinframe.testing.Samples.times;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinframe.design.TransferPair;
import org.spinframe.effective.ContinuousFloquet;
import org.spinframe.effective.EffectiveTerm;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Spinning;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Vector3;
import org.spinframe.powder.Crystallite;
import org.spinframe.spin.SpinSystem;

/** Each recoupling sequence does what it is known for. */
class RecouplingTest {
    private static final SpinSystem METHYLENE = TransferPair.methylene().system();

    @Test
    void rfdrExchangesPolarisationThatSpinningAloneDoesNot() {
        SpinSystem system = pair(C, C, -2e3, 6e3, -6e3);
        for (Recoupling.Phases phases : List.of(Recoupling.Phases.XY4, Recoupling.Phases.XY8, Recoupling.Phases.XY16)) {
            Element cycle = Recoupling.rfdr(1e5, phases, 2e4);
            assertThat(end(
                            system,
                            2e4,
                            PulseSequence.on(C, times((int) Math.round(4e-3 / cycle.durationS()), cycle)),
                            "A.z",
                            "B.z"))
                    .isGreaterThan(0.35);
        }
        assertThat(end(system, 2e4, PulseSequence.on(C, new Element.Delay(4e-3)), "A.z", "B.z"))
                .isBetween(0.0, 0.02);
        assertThat(((Element.Repeat) Recoupling.redor(1e5, Recoupling.Phases.XY16, 1e4))
                        .body().stream().filter(Element.Pulse.class::isInstance).map(pulse ->
                                (int) ((Element.Pulse) pulse).phaseDeg()))
                .containsExactly(0, 90, 0, 90, 90, 0, 90, 0, 180, 270, 180, 270, 270, 180, 270, 180);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void babaHasAPureDoubleQuantumHamiltonian(int periods) {
        Experiment experiment = Experiment.of(
                pair(H, H, -1e3, 0, 0),
                Spinning.magicAngle(3e4),
                PulseSequence.on(H, Recoupling.baba(1e8, periods, 3e4)));
        List<EffectiveTerm> terms = ContinuousFloquet.of(experiment, Frame.RF)
                .inBasis(OperatorBasis.SHIFT)
                .at(Crystallite.at(0, 45, 90))
                .terms(1);
        assertThat(terms.stream().filter(term -> term.sizeHz() > 1).map(EffectiveTerm::label))
                .containsExactlyInAnyOrder("A.p*B.p", "A.m*B.m");
        assertThat(terms.get(0).sizeHz()).isCloseTo(3e3 / (2 * Math.sqrt(2) * Math.PI), within(0.5));
    }

    @Test
    void dreamBeatsTheLimitOfHorror() {
        assertThat(end(
                        pair(C, C, -2e3, 2e3, -2e3),
                        4e4,
                        PulseSequence.on(C, Recoupling.dream(8e3, 1e3, 8e-3, 4e4)),
                        "A.x",
                        "B.x"))
                .isLessThan(-0.85);
    }

    @Test
    void darrRecouplesTheProtons() {
        Function<Element, Double> dephased =
                rf -> end(pair(C, H, -3e3, 0, 0), 2e4, PulseSequence.on(H, rf), "A.x", "A.x");
        assertThat(dephased.apply(Recoupling.darr(1, 2e-3, 2e4))).isLessThan(0.3);
        assertThat(dephased.apply(new Element.Pulse(3e4, 0, 2e-3))).isGreaterThan(0.95);
    }

    @Test
    void mirrorTransfersAtItsOwnConditionAlone() {
        Function<Double, Double> transfer = difference -> end(
                METHYLENE.withOffset(1, difference),
                5e4,
                PulseSequence.on(H, Recoupling.mirror(1e4, 0, 0.02, 5e4)),
                "CA.z",
                "CO.z");
        assertThat(transfer.apply(9.4e3)).isGreaterThan(0.1);
        assertThat(transfer.apply(7e3)).isLessThan(0.005);
        assertThat(((Element.Pulse) Recoupling.mirror(4.2e4, 1, 0.02, 5e4)).amplitudeHz())
                .isCloseTo(8e3, within(1e-6));
    }

    @Test
    void parTransfersThroughTheProtonWithoutTheCarbonsOwnCoupling() {
        SpinSystem system = SpinSystem.builder()
                .spin("A", C, new Vector3(1.09, 0, 0))
                .spin("B", C, new Vector3(-0.5, 1.9, 0))
                .spin("H", H, Vector3.ZERO)
                .build()
                .keeping(each -> each.spins().contains(2));
        Function<SpinSystem, Double> transfer = spins -> end(
                spins,
                2e4,
                PulseSequence.on(C, Recoupling.par(C, 0.01, 2e4)).with(H, List.of(Recoupling.par(H, 0.01, 2e4))),
                "A.x",
                "B.x");
        assertThat(transfer.apply(system)).isGreaterThan(0.15);
        assertThat(Math.abs(transfer.apply(system.keeping(each -> each.spins().contains(0)))))
                .isLessThan(1e-9);
    }

    @Test
    void rampedAndTangentCpTransferAndTolerateAMismatch() {
        BiFunction<Element, Double, Double> transfer = (swept, otherHz) -> end(
                pair(H, N, 1e4, 0, 0),
                4e4,
                PulseSequence.on(H, swept).with(N, List.of(new Element.Pulse(otherHz, 0, 2e-3))),
                "A.x",
                "B.x");
        assertThat(transfer.apply(Recoupling.rampedCp(6e4, 1, 3e4, 2e-3, 4e4), 6.6e4))
                .isGreaterThan(0.7);
        assertThat(transfer.apply(new Element.Pulse(1e5, 0, 2e-3), 6.6e4)).isLessThan(0.25);
        assertThat(transfer.apply(Recoupling.tangentCp(6e4, 1, 3e4, 4e3, 2e-3, 4e4), 6e4))
                .isGreaterThan(0.85);
    }
}
