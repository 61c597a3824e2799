package org.spinframe.formats.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.spinframe.design.TransferPair;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.yaml.YamlWriter;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.Interaction;
import org.spinframe.spin.Spin;
import org.spinframe.spin.SpinSystem;
import org.spinframe.spin.Tensor;
import org.spinframe.spin.internal.InteractionCases;

/** A design's spin system as the keys of an experiment file, with the receiving spin's shift left as a parameter. */
final class SystemKeys {
    private SystemKeys() {}

    static String hertz(double value) {
        return Numbers.tidy(value) + " Hz";
    }

    /** The pair's shifts count from the first spin's, so that the second one's is the difference itself. */
    static Map<String, Object> of(TransferPair pair) {
        SpinSystem system = pair.system();
        double origin = system.offsetHz(system.indexOf(pair.from()));
        List<Map<String, Object>> spins = new ArrayList<>();
        for (Spin spin : system.spins()) {
            double shift = system.offsetHz(spins.size()) - (spin.isotope().equals(pair.isotope()) ? origin : 0);
            spins.add(YamlWriter.map(
                    "name",
                    spin.name(),
                    "isotope",
                    spin.isotope().name(),
                    "shift",
                    spin.name().equals(pair.to()) ? "$difference" : hertz(shift)));
        }
        List<Map<String, Object>> couplings = new ArrayList<>();
        for (Interaction interaction : system.interactions()) {
            Map<String, Object> keys = spins.get(interaction.spins().get(0));
            if (interaction instanceof Interaction.Coupling) {
                keys = YamlWriter.map(
                        "spins",
                        interaction.spins().stream()
                                .map(spin -> system.spins().get(spin).name())
                                .toList());
                couplings.add(keys);
            }
            keys.putAll(new OfInteraction().of(interaction));
        }
        Map<String, Object> keys = origin == 0
                ? YamlWriter.map()
                : YamlWriter.map("carrier", Map.of(pair.isotope().name(), hertz(-origin)));
        keys.putAll(YamlWriter.map("spins", spins, "couplings", couplings));
        return keys;
    }

    /** The keys that an interaction adds to its spin or to its coupling. */
    private static final class OfInteraction implements InteractionCases<Map<String, Object>> {
        @Override
        public Map<String, Object> shift(Interaction.Shift shift) {
            // A spin's shifts are written as their sum, with the spin.
            return Map.of();
        }

        @Override
        public Map<String, Object> csa(Interaction.Csa csa) {
            return Map.of("csa", tensor("anisotropy", csa.tensor()));
        }

        @Override
        public Map<String, Object> quadrupole(Interaction.Quadrupole quadrupole) {
            Map<String, Object> tensor = tensor("cq", quadrupole.tensor());
            tensor.put("order", quadrupole.order());
            return Map.of("quadrupole", tensor);
        }

        @Override
        public Map<String, Object> dipolar(Interaction.Dipolar dipolar) {
            Map<String, Object> keys = tensor("dipolar", dipolar.tensor());
            keys.remove("eta");
            return keys;
        }

        @Override
        public Map<String, Object> scalar(Interaction.Scalar scalar) {
            return Map.of("j", hertz(scalar.couplingHz()));
        }

        @Override
        public Map<String, Object> scalarAnisotropy(Interaction.ScalarAnisotropy anisotropy) {
            return Map.of("j_anisotropy", tensor("anisotropy", anisotropy.tensor()));
        }
    }

    private static Map<String, Object> tensor(String size, Tensor tensor) {
        EulerAngles euler = tensor.euler();
        return YamlWriter.map(
                size,
                hertz(tensor.anisotropyHz()),
                "eta",
                tensor.eta(),
                "euler",
                List.of(euler.alphaDeg(), euler.betaDeg(), euler.gammaDeg()));
    }
}
