package org.spinframe.design.mirror.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spinframe.design.TransferPair;
import org.spinframe.numeric.Vector3;
import org.spinframe.powder.Powder;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.Spin;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/** Adds two protons of a neighbouring group to a pair's spins, to show how much of a shape's transfer rests on their absence. */
public final class RemoteProtons {
    /** From the spin that starts with the polarisation, and from each other, in Å: a CH₂ or NH₃ two bonds away. */
    private static final double DISTANCE = 2.1;

    private static final double APART = 1.75;
    private static final int DIRECTIONS = 987;

    private RemoteProtons() {}

    /** The pair with two more protons, in the directions that leave the most room to the other spins. */
    public static TransferPair added(TransferPair pair) {
        SpinSystem system = pair.system();
        Map<Integer, Vector3> positions = positions(pair);
        List<Vector3> others = positions.values().stream()
                .filter(position -> position.norm() > 0)
                .toList();
        Powder sphere = Powder.spiral(DIRECTIONS);
        List<Vector3> places = IntStream.range(0, DIRECTIONS)
                .mapToObj(index -> axis(sphere.orientation(index).orientation()).times(DISTANCE))
                .toList();
        Comparator<Vector3> room = Comparator.comparingDouble(place -> others.stream()
                .mapToDouble(other -> other.minus(place).norm())
                .min()
                .orElse(0));
        Vector3 first = Collections.max(places, room);
        Vector3 second = places.stream()
                .filter(place -> Math.abs(place.minus(first).norm() - APART) < 0.05)
                .max(room)
                .orElseThrow();
        SpinSystem.Builder builder = SpinSystem.builder();
        system.protonFrequencyHz().ifPresent(builder::protonFrequencyHz);
        system.spins().forEach(spin -> builder.spin(spin.name(), spin.isotope()));
        system.interactions().forEach(builder::add);
        List<Isotope> isotopes =
                new ArrayList<>(system.spins().stream().map(Spin::isotope).toList());
        for (Vector3 place : List.of(first, second)) {
            int proton = isotopes.size();
            builder.spin("remote_H" + proton, Isotope.PROTON);
            positions.forEach((spin, position) -> builder.add(new Interaction.Dipolar(
                    spin,
                    proton,
                    Tensor.axial(
                            Interaction.Dipolar.couplingHz(
                                    isotopes.get(spin),
                                    Isotope.PROTON,
                                    place.minus(position).norm()),
                            EulerAngles.along(place.minus(position))))));
            isotopes.add(Isotope.PROTON);
            positions.put(proton, place);
        }
        return new TransferPair(builder.build(), pair.from(), pair.to());
    }

    /** The z axis of a tensor with these angles, in the crystal's axes. */
    private static Vector3 axis(EulerAngles euler) {
        return euler.rotation().inverse().apply(Vector3.Z);
    }

    private static Optional<Vector3> bond(SpinSystem system, int one, int other) {
        return system.interactions().stream()
                .flatMap(each -> each instanceof Interaction.Dipolar dipolar
                                && dipolar.tensor().anisotropyHz() != 0
                                && one != other
                                && each.spins().containsAll(List.of(one, other))
                        ? Stream.of(dipolar.tensor())
                        : Stream.empty())
                .findFirst()
                .map(tensor -> axis(tensor.euler())
                        .times(Math.cbrt(
                                Math.abs(Interaction.Dipolar.couplingHz(system.isotope(one), system.isotope(other), 1)
                                        / tensor.anisotropyHz()))));
    }

    /**
     * Where the spins are, from their dipolar couplings to the first of the pair. A coupling leaves the sense of its axis
     * open, so that is taken which best fits the distance to the second. Spins without such a coupling get no place.
     */
    static Map<Integer, Vector3> positions(TransferPair pair) {
        SpinSystem system = pair.system();
        int from = system.indexOf(pair.from());
        int to = system.indexOf(pair.to());
        Vector3 partner = bond(system, from, to).orElse(Vector3.ZERO);
        Map<Integer, Vector3> positions = new TreeMap<>(Map.of(from, Vector3.ZERO));
        IntStream.range(0, system.spins().size())
                .forEach(spin -> bond(system, from, spin).ifPresent(along -> {
                    double distance = spin == to
                            ? 0
                            : bond(system, to, spin).map(Vector3::norm).orElse(1e3);
                    positions.put(
                            spin,
                            Collections.min(
                                    List.of(along, along.times(-1)),
                                    Comparator.comparingDouble(place ->
                                            Math.abs(place.minus(partner).norm() - distance))));
                }));
        return positions;
    }
}
