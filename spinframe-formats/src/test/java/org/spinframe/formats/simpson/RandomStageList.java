package org.spinframe.formats.simpson;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.CoherenceOrders;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.IdealPulse;
import org.spinframe.experiment.RfProfile;
import org.spinframe.experiment.Spinning;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.powder.Powder;
import org.spinframe.sequence.Element;
import org.spinframe.sequence.PulseSequence;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/** Seeded small experiments in stages: every kind of stage, offsets, phase cycles, rf profiles and a turned rotor. */
final class RandomStageList {
    private static final List<String> KINDS =
            List.of("13C 13C", "13C 1H 13C", "15N 13C", "1H 15N 15N", "2H 13C", "13C 17O", "23Na", "2H 2H");

    private final SplittableRandom random;
    private final SpinSystem system;

    RandomStageList(int seed) {
        random = new SplittableRandom(seed);
        SpinSystem.Builder builder = SpinSystem.builder().protonFrequencyHz(400e6);
        String[] names = KINDS.get(seed % KINDS.size()).split(" ", -1);
        for (int spin = 0; spin < names.length; spin++) {
            Isotope isotope = Isotope.named(names[spin]);
            builder.spin("S" + spin, isotope)
                    .add(new Interaction.Shift(spin, random.nextDouble(-5e3, 5e3)))
                    .add(new Interaction.Csa(spin, tensor(8e3)));
            if (isotope.levels() > 2) {
                builder.add(new Interaction.Quadrupole(spin, tensor(3e4 * isotope.levels()), 2));
            }
            for (int other = 0; other < spin; other++) {
                builder.add(new Interaction.Dipolar(other, spin, Tensor.axial(random.nextDouble(-6e3, 6e3), angles())));
            }
        }
        system = builder.build();
    }

    private EulerAngles angles() {
        return new EulerAngles(random.nextDouble(360), random.nextDouble(180), random.nextDouble(360));
    }

    private Tensor tensor(double largestHz) {
        return new Tensor(random.nextDouble(-largestHz, largestHz), random.nextDouble(), angles());
    }

    /** One spin, an isotope's, or all. */
    private List<Integer> spins() {
        int spin = random.nextInt(system.spins().size());
        return switch (random.nextInt(5)) {
            case 0, 1 -> List.of(spin);
            case 2, 3 -> system.placesOf(system.isotope(spin));
            default -> IntStream.range(0, system.spins().size()).boxed().toList();
        };
    }

    private Element element() {
        double amplitude = random.nextDouble(-5e4, 5e4);
        double phase = random.nextDouble(360);
        double duration = random.nextDouble(2e-6, 2e-5);
        return switch (random.nextInt(5)) {
            case 0 -> new Element.Delay(duration);
            case 1 -> new Element.Ramp(amplitude, 2e4, phase, duration);
            case 2 -> new Element.Repeat(2, phase, List.of(element()));
            default -> new Element.Pulse(amplitude, phase, duration, random.nextInt(-1, 3) * 9e3);
        };
    }

    private CoherenceOrders condition() {
        return new CoherenceOrders(spins(), List.of(0, random.nextBoolean() ? 1 : -1, random.nextInt(-3, 4)));
    }

    private Stage stage(int depth) {
        return switch (random.nextInt(depth > 0 ? 9 : 8)) {
            case 0, 1, 2 -> {
                PulseSequence sequence = PulseSequence.EMPTY;
                for (int spin : spins()) {
                    sequence = sequence.with(system.isotope(spin), List.of(element(), element()));
                }
                yield new Stage.Sequence(sequence);
            }
            case 3 -> new Stage.Delay(random.nextDouble(6e-5));
            case 4, 5 ->
                new Stage.Rotate(new IdealPulse(spins(), random.nextDouble(-200, 200), random.nextDouble(360)));
            case 6 -> new Stage.Filter(condition());
            case 7 -> new Stage.Filter(condition(), condition());
            default -> new Stage.Repeat(random.nextInt(4), stages(2, depth - 1));
        };
    }

    private List<Stage> stages(int count, int depth) {
        return Stream.generate(() -> stage(depth)).limit(count).toList();
    }

    Experiment experiment() {
        Optional<Acquisition> acquisition =
                switch (random.nextInt(4)) {
                    case 0 -> Optional.empty();
                    case 1 -> Optional.of(Acquisition.withDwellS(4, 17e-6));
                    default -> Optional.of(new Acquisition(3, stages(2, 1)));
                };
        Experiment experiment = Experiment.of(
                        system,
                        random.nextInt(5) == 0 ? Spinning.STATIC : Spinning.magicAngle(12e3),
                        PulseSequence.EMPTY)
                .observing(
                        "S0.x + " + system.isotope(system.spins().size() - 1) + ".z", "S0.p", system.isotope(0) + ".z")
                .withPowder(Powder.single(angles()).withGammaAngles(2))
                .withRotorPhaseDeg(random.nextBoolean() ? 0 : random.nextDouble(360))
                .withPhaseCycle(Stream.generate(() ->
                                new Transient(stages(random.nextInt(3, 8), 1), acquisition, 45 * random.nextInt(-2, 6)))
                        .limit(random.nextInt(1, 4))
                        .toList());
        return random.nextInt(3) > 0
                ? experiment
                : experiment.withRfProfile(new RfProfile(List.of(
                        new RfProfile.Part(Map.of(system.isotope(0), 0.7), 1), new RfProfile.Part(Map.of(), 2))));
    }
}
