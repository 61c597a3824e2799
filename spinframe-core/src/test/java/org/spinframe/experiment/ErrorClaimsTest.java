package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.frame.Frame;
import org.spinframe.numeric.Complex;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.simulate.ExactEngine;
import org.spinframe.testing.OtherPowders;
import org.spinframe.testing.Recouplings;
import org.spinframe.testing.Samples;

/** No result may be off by more than three times its claim, unless the claim is so large that the command warns of it. */
class ErrorClaimsTest {
    private static final int END_TIMES = 5;
    private static final Engine EXACT = new ExactEngine();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("spinframe.claimSeeds", 7 * Recouplings.KINDS));
    }

    static IntStream fewSeeds() {
        return IntStream.range(0, Integer.getInteger("spinframe.claimSeeds", 7 * Recouplings.KINDS) / 2);
    }

    /** A product rule, enlarged until two sizes agree at all end times. */
    private static Simulation converged(Experiment experiment) {
        Engine fine = new ExactEngine(3e-5);
        Simulation coarse = null;
        for (int size = 20; size < 500; size = size * 3 / 2) {
            Simulation result = fine.simulate(experiment.withPowder(
                    OtherPowders.gaussProduct(size, size * 3 / 2 + 1).withGammaAngles(size < 40 ? 5 : 7)));
            if (coarse != null && result.distanceTo(coarse) < 1e-4) {
                return result;
            }
            coarse = result;
        }
        throw new AssertionError("the reference does not converge");
    }

    private static List<Powder> namedPowders(int which) {
        return List.of(
                Powder.spiral(List.of(34, 100, 144, 377, 987).get(which % 5)).withGammaAngles(1 + which % 4),
                switch (which % 4) {
                    case 0 -> OtherPowders.zcw(377, 144).withGammaAngles(1 + which % 3);
                    case 1 -> OtherPowders.partOfSpiral(610, angles -> true).withGammaAngles(1 + which % 7);
                    case 2 ->
                        OtherPowders.partOfSpiral(987, angles -> angles.betaDeg() < 90)
                                .withGammaAngles(5);
                    default -> OtherPowders.gaussProduct(6 + which % 9, 34).withGammaAngles(3);
                });
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void powderErrorsHoldAtEveryEndTime(int seed) {
        Recouplings family = new Recouplings(seed);
        Signal truth = converged(family.lasting(END_TIMES)).signals().get(0);
        for (int steps = 1; steps <= END_TIMES; steps++) {
            Experiment experiment = family.lasting(steps).withPoints(2);
            Simulation chosen = EXACT.simulate(experiment);
            assertThat(chosen.powderError().orElseThrow()).as("%s", family).isLessThanOrEqualTo(1e-3);
            holds(chosen, truth.at(steps), family + ", step " + steps);
            for (Powder powder : namedPowders(seed / Recouplings.KINDS + seed + 3 * steps)) {
                Simulation named = EXACT.simulate(experiment.withPowder(powder));
                if (named.powderError().orElseThrow()
                        <= Math.max(2e-3, 0.02 * truth.at(steps).abs())) {
                    holds(named, truth.at(steps), family + ", step " + steps);
                }
            }
        }
    }

    private static void holds(Simulation result, Complex truth, String what) {
        double claim = result.powderError().orElseThrow() + result.estimatedError();
        assertThat(result.signals().get(0).end().minus(truth).abs())
                .as("%s on %s", what, result.powder())
                .isLessThanOrEqualTo(3 * claim + 1e-4);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void stepErrorsHoldOnAPowderLargerThanTheCalibrationsSample(int seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = Stream.generate(() -> samples.experiment(samples.system()))
                .filter(each -> each.sequence().durationS() < 1.5e-4)
                .findFirst()
                .orElseThrow()
                .withPowder(Powder.spiral(144).withGammaAngles(1 + seed % 3));
        Simulation truth = new ExactEngine(1e-8).simulate(experiment);
        for (double tolerance : new double[] {1e-2, 1e-3, 1e-5}) {
            Simulation result = new ExactEngine(tolerance).simulate(experiment);
            assertThat(result.distanceTo(truth))
                    .isLessThanOrEqualTo(Math.min(tolerance, 3 * result.estimatedError()) + 1e-8);
        }
    }

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void theEffectiveEnginesErrorHoldsAtEveryGammaAndOrder(int seed) {
        Samples samples = new Samples(seed);
        Experiment experiment = samples.experiment(samples.system("13C 13C", 1))
                .withPowder(Powder.single(samples.angles()).withGammaAngles(4));
        int order = 1 + seed % 3;
        double tolerance = Math.pow(10, -1 - 1.5 * order);
        Simulation result = new EffectiveEngine(tolerance).toOrder(order).simulate(experiment);
        assertThat(result.distanceTo(new ExactEngine(1e-9).simulate(experiment)))
                .isLessThanOrEqualTo(result.estimatedError() + 1e-9);
        assertThat(result.estimatedError()).isLessThanOrEqualTo(tolerance);
    }

    @Test
    void windowsOfWholeRotorPeriodsThatAgreeWithEachOtherAreNotTrusted() {
        // First order sees no coupling in any whole number of rotor periods, and so misses all that second order does.
        Experiment experiment = Experiment.of(
                        Samples.pair(Samples.C, Samples.C, -300, 150, 0),
                        Spinning.magicAngle(10e3),
                        PulseSequence.on(Samples.C, new Element.Delay(3.2e-3)))
                .observing("A.z", "B.z")
                .withPoints(9)
                .withPowder(Powder.single(Samples.CRYSTAL.orientation()));
        Simulation result =
                new EffectiveEngine(1e-5).toOrder(1).inFrame(Frame.RF).simulate(experiment);
        assertThat(result.distanceTo(new ExactEngine(1e-9).simulate(experiment)))
                .isLessThan(1e-5);
    }
}
