package org.spinframe.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.spinframe.Progress;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.Simulation;
import org.spinframe.experiment.Spinning;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.testing.Samples;

class PreparedExperimentTest {
    /** Rotational resonance of a pair, by its coupling. */
    private static Experiment pair(double couplingHz) {
        return Experiment.of(
                        Samples.pair(Samples.C, Samples.C, couplingHz, 10e3, 0),
                        Spinning.magicAngle(10e3),
                        PulseSequence.on(Samples.C, new Element.Delay(1e-3)))
                .observing("A.z", "B.z")
                .withPoints(5);
    }

    private static final List<Double> TRIALS = List.of(-500.0, -2500.0);
    private final PreparedExperiment<Double> prepared =
            PreparedExperiment.of(PreparedExperimentTest::pair, TRIALS, new ExactEngine(1e-4), Progress.NONE);

    @Test
    void otherParametersAndTimesMeetTheToleranceOnTheFrozenPowder() {
        double[] times = {1.234e-4, 7e-4, 7.77e-4};
        Simulation result = prepared.withTimesS(times).evaluate(-1700.0);
        assertThat(result.powder()).isEqualTo(prepared.powder());
        assertThat(result.timesS()).containsExactly(times);
        Simulation truth = new ExactEngine(1e-7)
                .simulate(pair(-1700).withPowder(prepared.powder()).withTimesS(times));
        assertThat(result.distanceTo(truth)).isLessThan(1e-4);
        assertThat(prepared.powder())
                .isEqualTo(new ExactEngine(1e-4).simulate(pair(-2500)).powder());
    }

    @Test
    void neighboursInOneCallGiveASmoothDerivative() {
        DoubleUnaryOperator slope = step -> {
            List<Simulation> ends = prepared.evaluate(List.of(-800 - step, -800 + step), Progress.NONE);
            return (ends.get(1).signals().get(0).end().re()
                            - ends.get(0).signals().get(0).end().re())
                    / (2 * step);
        };
        assertThat(Math.abs(slope.applyAsDouble(1))).isGreaterThan(1e-4);
        assertThat(slope.applyAsDouble(1e-3)).isCloseTo(slope.applyAsDouble(1), withinPercentage(0.01));
    }

    @Test
    void partsRunElsewhereAndInAnyOrderGiveTheSameNumbers() throws Exception {
        PreparedExperiment<Double> here = prepared.withPowder(Powder.spiral(987));
        EvaluationPlan there = PreparedExperiment.restore(
                        PreparedExperimentTest::pair, TRIALS, here.powder(), sent(here.steps()))
                .plan(TRIALS);
        List<EvaluationPlan.Part> parts = new ArrayList<>();
        for (int part = there.parts() - 1; part >= 0; part--) {
            parts.add(sent(there.runPart(part, Progress.NONE)));
        }
        assertThat(parts).hasSizeGreaterThan(2);
        assertThat(here.plan(TRIALS)
                        .combine(parts)
                        .get(1)
                        .distanceTo(here.evaluate(TRIALS, Progress.NONE).get(1)))
                .isZero();
        assertThatThrownBy(() -> there.combine(parts.subList(1, parts.size()))).hasMessageContaining("needed once");
    }

    @Test
    void experimentsOfOneCallKeepTheirOwnTimes() {
        PreparedExperiment<Integer> byPoints = PreparedExperiment.of(
                points -> pair(-2000).withPoints(points),
                List.of(3, 5),
                Powder.spiral(21),
                new ExactEngine(1e-6),
                Progress.NONE);
        List<Simulation> results = byPoints.evaluate(List.of(3, 5), Progress.NONE);
        assertThat(results.get(0).signals().get(0).at(1).re())
                .isCloseTo(results.get(1).signals().get(0).at(2).re(), within(2e-6));
    }

    @SuppressWarnings("unchecked")
    private static <T> T sent(T value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
