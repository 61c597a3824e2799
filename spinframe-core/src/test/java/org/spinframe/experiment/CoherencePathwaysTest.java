package org.spinframe.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinframe.numeric.Complex;
import org.spinframe.numeric.ComplexMatrix;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Operator;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.testing.Dense;
import org.spinframe.testing.Samples;

class CoherencePathwaysTest {
    private static final List<Integer> A = List.of(0);
    private static final List<Integer> B = List.of(1);
    private static final List<Integer> BOTH = List.of(0, 1);
    private static final SpinSystem PAIR = Samples.pair(Samples.C, Samples.C, -2100, 1500, -900);
    private static final Stage DELAY = new Stage.Delay(1e-4);
    private static final Stage RF = new Stage.Sequence(PulseSequence.on(Samples.C, new Element.Pulse(5e3, 0, 1e-4)));

    private static Stage pulse(List<Integer> spins, double flipDeg) {
        return new Stage.Rotate(new IdealPulse(spins, flipDeg, 90));
    }

    private static Stage keep(List<Integer> spins, Integer... orders) {
        return new Stage.Filter(new CoherenceOrders(spins, List.of(orders)));
    }

    private static Experiment experiment(SpinSystem system, String start) {
        return Experiment.of(system, Spinning.magicAngle(7e3), PulseSequence.EMPTY)
                .observing(start);
    }

    private static String reason(SpinSystem system, String start, Stage... stages) {
        return CoherencePathways.emptyFilter(experiment(system, start).withStages(Transient.of(stages)))
                .map(CoherencePathways.EmptyFilter::reason)
                .orElse("none");
    }

    @Test
    void impossibleOrdersAreNamed() {
        assertThat(reason(PAIR, "A.z", RF, keep(BOTH, 3, -3))).contains("13C can have no order beyond ±2");
        Stage contradiction =
                new Stage.Filter(new CoherenceOrders(BOTH, List.of(2)), new CoherenceOrders(A, List.of(0)));
        assertThat(reason(PAIR, "A.z", RF, contradiction)).contains("contradict");
    }

    @Test
    void doubleQuantaNeedACouplingAndTime() {
        Stage hard = pulse(BOTH, 90);
        assertThat(reason(PAIR, "13C.z", hard, keep(BOTH, 2))).contains("no orders but [-1, 0, 1]");
        assertThat(reason(PAIR, "13C.z", hard, DELAY, keep(BOTH, 2))).contains("no orders but [-1, 0, 1]");
        assertThat(reason(PAIR, "13C.z", hard, DELAY, hard, keep(BOTH, 2))).isEqualTo("none");
        assertThat(reason(PAIR, "13C.z", RF, keep(BOTH, 2))).isEqualTo("none");
        assertThat(reason(PAIR.keeping(each -> each.spins().size() == 1), "13C.z", RF, keep(BOTH, 2)))
                .contains("no orders but");
    }

    @Test
    void flipFlopsMoveOrdersBetweenLikeSpinsAlone() {
        assertThat(reason(PAIR, "A.p", DELAY, keep(B, 1))).isEqualTo("none");
        assertThat(reason(Samples.pair(Samples.C, Samples.N, 900, 0, 0), "A.p", RF, keep(B, 1)))
                .contains("leave B no orders but [0]");
    }

    @Test
    void anEchoNegatesOrdersHoweverOftenItIsRepeated() {
        List<Stage> echo = List.of(DELAY, pulse(BOTH, 180), DELAY);
        assertThat(reason(PAIR, "A.p", new Stage.Repeat(999_999, echo), keep(BOTH, 1)))
                .contains("but [-1]");
        assertThat(reason(PAIR, "A.p", new Stage.Repeat(1_000_000, echo), keep(BOTH, 1)))
                .isEqualTo("none");
    }

    @Test
    void oneStepOfACycleThatPassesIsEnough() {
        Transient blocked = Transient.of(pulse(A, 0), keep(A, 1));
        Transient open = Transient.of(pulse(A, 90), keep(A, 1));
        Experiment base = experiment(PAIR, "A.z");
        assertThat(CoherencePathways.emptyFilter(base.withPhaseCycle(List.of(blocked, open))))
                .isEmpty();
        assertThat(CoherencePathways.emptyFilter(base.withPhaseCycle(List.of(blocked, blocked))))
                .isPresent();
    }

    /** Two carbons and a deuteron, with any of their couplings. */
    private static SpinSystem system(Random random) {
        SpinSystem.Builder builder =
                SpinSystem.builder().spin("A", Samples.C).spin("B", Samples.C).spin("D", Isotope.named("2H"));
        Tensor tensor = Tensor.axial(-3000, new EulerAngles(10, 50, 20));
        List.of(
                        new Interaction.Shift(0, 1700),
                        new Interaction.Dipolar(0, 1, tensor),
                        new Interaction.Dipolar(1, 2, tensor),
                        new Interaction.Quadrupole(2, tensor, 1))
                .stream()
                .filter(interaction -> random.nextInt(3) > 0)
                .forEach(builder::add);
        return builder.build();
    }

    private static Stage stage(Random random, int depth) {
        List<Integer> spins = List.of(A, B, BOTH, List.of(2)).get(random.nextInt(4));
        return switch (random.nextInt(depth > 0 ? 8 : 7)) {
            case 0, 1 -> DELAY;
            case 2 -> RF;
            case 3, 4 -> pulse(spins, List.of(70, 70, 180, -180, 360).get(random.nextInt(5)));
            case 5, 6 -> keep(spins, random.nextInt(3) - 1, random.nextInt(5) - 2);
            default -> new Stage.Repeat(random.nextInt(6), List.of(stage(random, 0), stage(random, 0)));
        };
    }

    /** The density matrix after some stages. Where the rotor stands makes no difference to which orders can exist. */
    private static ComplexMatrix play(List<Stage> stages, ComplexMatrix start, SpinSystem system) {
        ComplexMatrix state = start;
        for (Stage stage : stages) {
            if (stage instanceof Stage.Repeat repeat) {
                for (int pass = 0; pass < repeat.times(); pass++) {
                    state = play(repeat.body(), state, system);
                }
            } else if (stage instanceof Stage.Filter filter) {
                CoherenceOrders kept = filter.conditions().get(0);
                ComplexMatrix z = total(kept.spins(), "z", system);
                ComplexMatrix before = state;
                state = ComplexMatrix.of(
                        state.size(),
                        (row, column) -> kept.orders().contains((int)
                                        Math.round(z.get(row, row).re()
                                                - z.get(column, column).re()))
                                ? before.get(row, column)
                                : Complex.ZERO);
            } else {
                ComplexMatrix turn = stage instanceof Stage.Rotate rotate
                        ? total(rotate.pulses().get(0).spins(), "y", system)
                                .propagator(
                                        Math.toRadians(rotate.pulses().get(0).flipDeg()))
                        : new Dense(Experiment.of(
                                        system,
                                        Spinning.STATIC,
                                        stage instanceof Stage.Sequence rf
                                                ? rf.sequence()
                                                : PulseSequence.on(Samples.C, new Element.Delay(stage.durationS()))))
                                .propagator(new EulerAngles(20, 60, 35), 0, stage.durationS(), stage.durationS());
                state = turn.times(state).times(turn.adjoint());
            }
        }
        return state;
    }

    private static ComplexMatrix total(List<Integer> spins, String axis, SpinSystem system) {
        String name =
                spins.size() > 1 ? "13C" : system.spins().get(spins.get(0)).name();
        return Operator.parse(name + "." + axis, system).matrix(system);
    }

    @Test
    void whatIsCalledEmptyIsEmpty() {
        Random random = new Random(14);
        List<String> starts = List.of("13C.z", "A.x", "B.p", "A.p*B.m", "D.z", "D.p*D.p + A.z", "D.x*B.z");
        int named = 0;
        int missed = 0;
        for (int trial = 0; trial < 300; trial++) {
            Stage[] stages = new Stage[2 + random.nextInt(5)];
            Arrays.setAll(stages, unused -> stage(random, 1));
            Experiment experiment = experiment(system(random), starts.get(random.nextInt(starts.size())))
                    .withStages(Transient.of(stages));
            ComplexMatrix start = experiment.start().orElseThrow().matrix(experiment.system());
            boolean empty = play(List.of(stages), start, experiment.system()).norm() < 1e-10;
            if (CoherencePathways.emptyFilter(experiment).isPresent()) {
                assertThat(empty).as("trial %d", trial).isTrue();
                named++;
            } else if (empty) {
                missed++;
            }
        }
        assertThat(named).isGreaterThan(50).isGreaterThan(5 * missed);
    }
}
