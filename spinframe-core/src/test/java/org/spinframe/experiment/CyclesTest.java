package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Decoupling;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.sequence.SymmetrySequences;
import org.spinframe.simulate.Aliasing;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.testing.Samples;

class CyclesTest {
    private static final double RATE = 10e3;

    private static Experiment playing(Element... elements) {
        return Samples.lone(Samples.C, 0, elements).withSpinning(Spinning.magicAngle(RATE));
    }

    private static double[] microseconds(Experiment experiment) {
        return Arrays.stream(Cycles.of(experiment).orElseThrow().timesS())
                .map(time -> Math.rint(1e9 * time) / 1e3)
                .toArray();
    }

    @Test
    void aCycleIsOnePassOfTheOutermostRepeat() {
        Experiment three = playing(Samples.times(3, SymmetrySequences.postC7(RATE)));
        assertThat(microseconds(three)).containsExactly(0, 200, 400, 600);
        assertThat(Cycles.of(three).orElseThrow().areCutByTimes()).isTrue();
        assertThat(Cycles.of(three.withPoints(4)).orElseThrow().areCutByTimes()).isFalse();
    }

    @Test
    void aPhaseStepMustComeFullCircleAndShortCyclesFillARotorPeriod() {
        assertThat(microseconds(playing(new Element.Repeat(14, 51.43, List.of(new Element.Pulse(1e4, 0, 13e-6))))))
                .containsExactly(0, 91, 182);
        assertThat(microseconds(playing(Samples.times(4, new Element.Pulse(1e4, 0, 50e-6)))))
                .containsExactly(0, 100, 200);
    }

    @Test
    void pulsesAroundTheCyclesShiftThemAndTheLongestCycleDecides() {
        Element pulse = new Element.Pulse(5e4, 0, 5e-6);
        Experiment wrapped = playing(pulse, Samples.times(2, SymmetrySequences.postC7(RATE)), pulse);
        assertThat(microseconds(wrapped)).containsExactly(0, 5, 205, 405, 410);
        Experiment decoupled = Experiment.of(
                Samples.pair(Samples.H, Samples.C, 0, 0, 0),
                wrapped.spinning(),
                PulseSequence.on(Samples.H, Samples.times(30, Decoupling.tppm(1e5, 170, 15)))
                        .with(Samples.C, wrapped.sequence().timeline(Samples.C)));
        assertThat(microseconds(decoupled)).containsExactly(0, 5, 205, 405, 410);
    }

    @Test
    void withoutARepeatOnlyARotorHasCycles() {
        Experiment constant = playing(new Element.Pulse(5e3, 0, 250e-6));
        assertThat(microseconds(constant)).containsExactly(0, 100, 200, 250);
        assertThat(Cycles.of(constant.withSpinning(Spinning.STATIC))).isEmpty();
    }

    @Test
    void everyEngineTakesListedTimes() {
        Experiment even = Experiment.of(
                        new Samples(3).system("13C 13C", 0.5),
                        Spinning.magicAngle(RATE),
                        PulseSequence.on(Samples.C, new Element.Pulse(7e3, 20, 3e-4)))
                .observing("A.x", "B.p")
                .withPowder(Powder.single(Samples.CRYSTAL.orientation()).withGammaAngles(2))
                .withPoints(11);
        Signal expected = new ExactEngine(1e-8).simulate(even).signals().get(0);
        int[] kept = {1, 2, 2, 5, 9};
        Experiment listed = even.withTimesS(
                Arrays.stream(kept).mapToDouble(point -> 3e-5 * point).toArray());
        for (Engine engine : List.of(new ExactEngine(1e-5), new EffectiveEngine(1e-5), new FloquetEngine(1e-5))) {
            Signal signal = engine.simulate(listed).signals().get(0);
            for (int i = 0; i < kept.length; i++) {
                assertThat(signal.at(i).minus(expected.at(kept[i])).abs()).isLessThan(1e-5);
            }
        }
        assertThatThrownBy(() -> even.withTimesS(2e-4, 1e-4)).hasMessageContaining("100 us comes out of order");
        assertThatThrownBy(() -> even.withTimesS(4e-4)).hasMessageContaining("from 0 to 300 us");
        assertThatThrownBy(() -> Aliasing.foldedLines(listed)).hasMessageContaining("evenly spaced");
    }
}
