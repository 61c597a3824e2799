package org.spinframe.formats.simpson;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.simpson.internal.SimpsonIsotopes;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Isotope;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.spin.internal.InteractionCases;

/** A spin system as SIMPSON's {@code spinsys} block, and the two {@code par} values that it depends on. */
final class SpinsysBlock {
    /** SIMPSON takes a proton frequency up to this for a mistake of units. */
    private static final double LOWEST_FIELD_HZ = 1e4;

    /**
     * The largest ω_Q²/ω₀, in rad/s. SIMPSON asserts that the second-order term's imaginary part, which is rounding
     * error, is below 10⁻⁸ rad/s; it was seen to pass at 8·10⁶ and to abort at 1.1·10⁷.
     */
    private static final double LARGEST_SECOND_ORDER = 6e6;

    private final SpinSystem system;

    /** By a line's first words, the number before its tensor: an isotropic shift or J, or a quadrupole's order. */
    private final Map<String, Double> leading = new LinkedHashMap<>();

    private final Map<String, Tensor> tensors = new LinkedHashMap<>();

    SpinsysBlock(SpinSystem system) {
        this.system = system;
        system.interactions().forEach(this::add);
        leading.keySet().forEach(key -> tensors.putIfAbsent(key, Tensor.axial(0, EulerAngles.ZERO)));
    }

    private void add(Interaction interaction) {
        String spins = interaction.spins().stream()
                .sorted()
                .map(spin -> Integer.toString(spin + 1))
                .collect(Collectors.joining(" "));
        // SIMPSON gives a shift the sign of its own γ.
        double sign = Math.signum(
                SimpsonIsotopes.gammaRatio(system.isotope(interaction.spins().get(0))));
        new InteractionCases<Runnable>() {
            @Override
            public Runnable shift(Interaction.Shift shift) {
                return () -> leading.merge("shift " + spins, sign * shift.offsetHz(), Double::sum);
            }

            @Override
            public Runnable csa(Interaction.Csa csa) {
                Tensor tensor = csa.tensor();
                return () ->
                        add("shift " + spins, new Tensor(sign * tensor.anisotropyHz(), tensor.eta(), tensor.euler()));
            }

            @Override
            public Runnable quadrupole(Interaction.Quadrupole quadrupole) {
                checkSize(quadrupole);
                return () -> {
                    add("quadrupole " + spins, quadrupole.tensor());
                    leading.put("quadrupole " + spins, (double) quadrupole.order());
                };
            }

            @Override
            public Runnable dipolar(Interaction.Dipolar dipolar) {
                return () -> add("dipole " + spins, dipolar.tensor());
            }

            @Override
            public Runnable scalar(Interaction.Scalar scalar) {
                return () -> leading.merge("jcoupling " + spins, scalar.couplingHz(), Double::sum);
            }

            @Override
            public Runnable scalarAnisotropy(Interaction.ScalarAnisotropy anisotropy) {
                return () -> add("jcoupling " + spins, anisotropy.tensor());
            }
        }.of(interaction).run();
    }

    private void checkSize(Interaction.Quadrupole quadrupole) {
        if (quadrupole.order() == 2) {
            Isotope isotope = system.isotope(quadrupole.spin());
            double larmor =
                    2 * Math.PI * isotope.larmorHz(system.protonFrequencyHz().orElseThrow());
            double largestHz = Math.sqrt(LARGEST_SECOND_ORDER * larmor)
                    * 4
                    * isotope.spin()
                    * (2 * isotope.spin() - 1)
                    / (2 * Math.PI);
            if (Math.abs(quadrupole.tensor().anisotropyHz()) > largestHz) {
                throw new InvalidInputException(
                        "SIMPSON may abort on its own rounding errors at a second-order quadrupole of " + isotope
                                + " above " + Text.frequency(largestHz) + " in this field",
                        "Use a higher field, or 'order: 1'");
            }
        }
    }

    private void add(String key, Tensor tensor) {
        if (tensors.put(key, tensor) != null) {
            throw new InvalidInputException(
                    "SIMPSON takes one tensor for '" + key + "', and the system has two", "Add them up first");
        }
    }

    /** Whether SIMPSON would stop at the sign of a dipolar coupling unless told not to check it. */
    boolean hasUnusualDipole() {
        return system.interactions().stream()
                .anyMatch(each -> each instanceof Interaction.Dipolar pair
                        && pair.tensor().anisotropyHz() * gamma(pair.first()) * gamma(pair.second()) > 0);
    }

    private double gamma(int spin) {
        return system.isotope(spin).gamma() * SimpsonIsotopes.gammaRatio(system.isotope(spin));
    }

    /** The proton frequency at which SIMPSON has our second-order quadrupoles. Nothing else in the input uses it. */
    OptionalDouble protonFrequencyHz() {
        List<Isotope> secondOrder = system.interactions().stream()
                .filter(each -> each instanceof Interaction.Quadrupole quadrupole && quadrupole.order() == 2)
                .map(each -> system.isotope(each.spins().get(0)))
                .toList();
        double hz = system.protonFrequencyHz().orElse(0);
        if (secondOrder.isEmpty()) {
            return hz > LOWEST_FIELD_HZ ? OptionalDouble.of(hz) : OptionalDouble.empty();
        }
        double common = SimpsonIsotopes.gammaRatio(secondOrder.get(0));
        boolean alike = secondOrder.stream().allMatch(isotope -> SimpsonIsotopes.gammaRatio(isotope) == common);
        for (Isotope isotope : secondOrder) {
            double ratio = SimpsonIsotopes.gammaRatio(isotope);
            if (ratio < 0 || (ratio != 1 && !alike)) {
                throw new InvalidInputException(
                        "SIMPSON's γ of " + isotope + " is " + Text.number(ratio)
                                + " times the recommended one, so its second-order quadrupole would be wrong",
                        "Export it with 'order: 1'");
            }
        }
        if (hz / common <= LOWEST_FIELD_HZ) {
            throw new InvalidInputException(
                    "SIMPSON takes no field of " + Text.frequency(hz), "Give one above 10 kHz, such as 600 MHz");
        }
        return OptionalDouble.of(hz / common);
    }

    String text(List<Isotope> channels) {
        StringBuilder text = new StringBuilder();
        for (Isotope isotope : system.isotopes()) {
            double ratio = SimpsonIsotopes.gammaRatio(isotope);
            if (ratio != 1) {
                text.append("# SIMPSON's gamma of " + isotope + " is " + Text.number(ratio)
                        + " times the recommended one. "
                        + (ratio < 0 ? "The signs of its shifts make" : "For second order, the proton frequency makes")
                        + " up for that.\n");
            }
        }
        text.append("spinsys {\n  channels");
        channels.forEach(channel -> text.append(' ').append(channel));
        text.append("\n  nuclei");
        system.spins().forEach(spin -> text.append(' ').append(spin.isotope()));
        text.append('\n');
        tensors.forEach((key, tensor) -> text.append("  ").append(line(key, tensor)));
        return text.append("}\n").toString();
    }

    private String line(String key, Tensor tensor) {
        boolean dipole = key.startsWith("dipole");
        List<Double> values = new ArrayList<>();
        if (!dipole) {
            values.add(leading.getOrDefault(key, 0.0));
        }
        values.add(tensor.anisotropyHz());
        if (!dipole || tensor.eta() != 0) {
            values.add(tensor.eta());
        }
        EulerAngles euler = tensor.euler();
        values.addAll(List.of(euler.alphaDeg(), euler.betaDeg(), euler.gammaDeg()));
        return (tensor.eta() == 0 ? key : key.replace("dipole", "dipole_ave"))
                + values.stream().map(Numbers::tidy).collect(Collectors.joining(" ", " ", "\n"));
    }
}
