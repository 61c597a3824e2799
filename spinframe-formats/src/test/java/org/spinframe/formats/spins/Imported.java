package org.spinframe.formats.spins;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.formats.Inputs;
import org.spinframe.formats.experiment.ExperimentFile;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;

/** A file as imported, and the spin system that its YAML gives at 400 MHz. */
record Imported(SpinFile file, SpinSystem system) {
    static final ImportOptions REFERENCES = ImportOptions.DEFAULTS
            .withReferencePpm("H", 30)
            .withReferencePpm("C", 170)
            .withReferencePpm("N", 220);

    static Imported of(String text) {
        return of(text, ImportOptions.DEFAULTS);
    }

    static Imported of(String text, ImportOptions options) {
        SpinFile file = SpinFile.read(Inputs.text(text), options);
        return new Imported(
                file,
                ExperimentFile.open(Inputs.text(file.withProtonFrequencyHz(4e8).yaml()))
                        .experiment()
                        .system());
    }

    static ImportOptions around(String centre, double radius, String... kinds) {
        return ImportOptions.DEFAULTS.selecting(List.of(centre)).withNeighbours(radius, List.of(kinds));
    }

    List<String> names() {
        return system.spins().stream().map(spin -> spin.name()).toList();
    }

    String isotopes() {
        return system.spins().stream().map(spin -> spin.isotope().name()).collect(Collectors.joining(" "));
    }

    String warnings() {
        return String.join("\n", file.warnings());
    }

    <T extends Interaction> List<T> all(Class<T> kind) {
        return system.interactions().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    /** The distance in Å that the dipolar coupling of two spins stands for. */
    double distance(int first, int second) {
        double atOneAngstrom = Interaction.Dipolar.couplingHz(
                system.spins().get(first).isotope(), system.spins().get(second).isotope(), 1);
        return all(Interaction.Dipolar.class).stream()
                .filter(coupling -> coupling.first() == first && coupling.second() == second)
                .mapToDouble(
                        coupling -> Math.cbrt(atOneAngstrom / coupling.tensor().anisotropyHz()))
                .findFirst()
                .orElseThrow();
    }

    /** The distances from the first spin to the others. */
    double[] distances() {
        return IntStream.range(1, names().size())
                .mapToDouble(i -> distance(0, i))
                .toArray();
    }

    Tensor quadrupole() {
        return all(Interaction.Quadrupole.class).get(0).tensor();
    }
}
