package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Line;
import org.spinframe.numeric.Vector3;

/**
 * What a quantum-chemistry output holds: one geometry after another, each with the tensors printed in its axes. The last
 * geometry with tensors is taken. An earlier one that is the same molecule, however turned, fills in what the last lacks.
 */
final class Calculation {
    /** Geometries are the same if no atom differs by more than this, in Å. */
    private static final double SAME_ANGSTROM = 2e-3;

    /** The kinds of tensor, in {@link Structure}'s units. A gradient that was derived from a printed C_Q yields to one given directly. */
    enum Kind {
        SHIELDING("shieldings"),
        GRADIENT("field gradients"),
        DERIVED_GRADIENT("quadrupole couplings"),
        COUPLING("J couplings");

        final String plural;

        Kind(String plural) {
            this.plural = plural;
        }
    }

    /** An atom of one geometry. */
    record Nucleus(Line line, String symbol, Vector3 position) {}

    private record Key(Kind kind, List<Integer> atoms) {}

    private record Result(Line line, RealMatrix tensor) {}

    private record Geometry(Line heading, List<Nucleus> atoms, Map<Key, Result> results) {}

    final Structure structure;
    private final List<Geometry> geometries = new ArrayList<>();
    private final Set<Kind> repeated = new TreeSet<>();
    private boolean open;

    Calculation(String format, String source) {
        structure = new Structure(format, source);
    }

    void geometry(Line heading, List<Nucleus> atoms) {
        if (atoms.isEmpty()) {
            throw heading.error("the geometry has no atoms", "Check whether the file was cut short");
        }
        // An optimisation prints hundreds, of which only the last matters.
        if (!geometries.isEmpty() && last().results.isEmpty()) {
            geometries.remove(geometries.size() - 1);
        }
        geometries.add(new Geometry(heading, atoms, new LinkedHashMap<>()));
        open = true;
    }

    /** Tensors after this need a geometry of their own. */
    void endJob() {
        open = false;
    }

    private Geometry last() {
        return geometries.get(geometries.size() - 1);
    }

    /** Checks that the current geometry has an atom, counted from 0, and that it is of an element unless that is empty. */
    int atom(Line line, int index, String symbol) {
        if (!open) {
            throw line.error(
                    "no geometry comes before this tensor in its job",
                    "Give the whole output, with the geometry printed");
        }
        String listed = index >= 0 && index < last().atoms.size() ? last().atoms.get(index).symbol : null;
        if (listed == null
                || (!symbol.isEmpty() && Elements.symbol(listed).isPresent() && !listed.equalsIgnoreCase(symbol))) {
            throw line.error(
                    "the geometry of line " + last().heading.number() + " does not have this atom",
                    "Give the output as the program wrote it");
        }
        return index;
    }

    /** Marks an atom of the current geometry as having no nucleus. */
    void ghost(Line line, int index) {
        Nucleus listed = last().atoms.get(atom(line, index, ""));
        last().atoms.set(index, new Nucleus(listed.line, "ghost", listed.position));
    }

    boolean hasGeometry() {
        return open;
    }

    /** Takes a tensor for atoms that {@link #atom} has checked. */
    void put(Line line, Kind kind, List<Integer> atoms, double[] elements) {
        RealMatrix tensor = MatrixUtils.createRealMatrix(Stream.of(0, 3, 6)
                .map(first -> Arrays.copyOfRange(elements, first, first + 3))
                .toArray(double[][]::new));
        if (last().results.put(new Key(kind, atoms), new Result(line, tensor)) != null) {
            repeated.add(kind);
        }
    }

    Structure finish(boolean endedNormally) {
        if (geometries.isEmpty()) {
            throw new InvalidInputException(
                    "the output has no geometry", "Give the whole output of a job that prints its coordinates");
        }
        if (!endedNormally) {
            structure.warn("the last job did not end normally, so results may be missing.");
        }
        List<Geometry> newestFirst = new ArrayList<>(geometries);
        Collections.reverse(newestFirst);
        Geometry used = newestFirst.stream()
                .filter(geometry -> !geometry.results.isEmpty())
                .findFirst()
                .orElse(last());
        used.atoms.forEach(atom -> Xyz.add(structure, atom.line, atom.symbol, atom.position));
        if (used.results.isEmpty()) {
            structure.warn(
                    used.heading,
                    "the output has no shielding tensors or field gradients; only this last geometry is taken.");
        }
        Map<Key, Result> results = new LinkedHashMap<>();
        List<String> others = new ArrayList<>();
        for (Geometry geometry : newestFirst) {
            Optional<RealMatrix> turn =
                    geometry.equals(used) ? Optional.of(MatrixUtils.createRealIdentityMatrix(3)) : turn(geometry, used);
            if (turn.isEmpty()) {
                others.add(Integer.toString(geometry.heading.number()));
                continue;
            }
            geometry.results.forEach((key, result) -> {
                if (results.putIfAbsent(
                                key,
                                new Result(
                                        result.line,
                                        turn.get()
                                                .multiply(result.tensor)
                                                .multiply(turn.get().transpose())))
                        != null) {
                    repeated.add(key.kind);
                }
            });
        }
        structure.warn(
                "the geometry of line " + used.heading.number()
                        + " is used; other geometries and their tensors were skipped, at lines",
                others);
        for (Kind kind : repeated) {
            results.entrySet().stream()
                    .filter(entry -> entry.getKey().kind == kind)
                    .findFirst()
                    .ifPresent(entry -> structure.warn(
                            entry.getValue().line,
                            "the " + kind.plural + " are given more than once; the last, from here on, are used."));
        }
        results.forEach(this::store);
        return structure;
    }

    private void store(Key key, Result result) {
        List<Structure.Atom> atoms =
                key.atoms.stream().map(structure.atoms::get).toList();
        double[] elements = Arrays.stream(result.tensor.getData())
                .flatMapToDouble(Arrays::stream)
                .toArray();
        switch (key.kind) {
            case SHIELDING -> structure.shieldings.put(atoms.get(0), elements);
            case GRADIENT -> structure.gradients.put(atoms.get(0), elements);
            case DERIVED_GRADIENT -> structure.gradients.putIfAbsent(atoms.get(0), elements);
            case COUPLING -> structure.reducedCouplings.put(atoms, elements);
        }
    }

    /**
     * The orthogonal matrix that lays one geometry on another, if there is one, by Kabsch's method. A reflection will do:
     * the tensors of a mirror image are the mirror images of the tensors.
     */
    private static Optional<RealMatrix> turn(Geometry from, Geometry to) {
        if (!from.atoms.stream()
                .map(Nucleus::symbol)
                .toList()
                .equals(to.atoms.stream().map(Nucleus::symbol).toList())) {
            return Optional.empty();
        }
        RealMatrix source = centred(from);
        RealMatrix target = centred(to);
        // The small diagonal leaves alone the directions in which a flat or linear molecule says nothing.
        SingularValueDecomposition parts = new SingularValueDecomposition(target.transpose()
                .multiply(source)
                .add(MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(1e-9)));
        RealMatrix turn = parts.getU().multiply(parts.getVT());
        return Optional.of(turn)
                .filter(unused -> turn.multiply(source.transpose())
                                .subtract(target.transpose())
                                .getNorm1()
                        < SAME_ANGSTROM);
    }

    private static RealMatrix centred(Geometry geometry) {
        List<Vector3> positions = geometry.atoms.stream().map(Nucleus::position).toList();
        Vector3 centre = positions.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / positions.size());
        return MatrixUtils.createRealMatrix(positions.stream()
                .map(position -> position.minus(centre))
                .map(offset -> new double[] {offset.x(), offset.y(), offset.z()})
                .toArray(double[][]::new));
    }
}
