package org.spinframe.formats.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.Text;
import org.spinframe.formats.text.Numbers;
import org.spinframe.spin.Isotope;

/**
 * The transfers that protein work uses most, as experiment files with free elements. Each is for two backbone spins with
 * tensors and shift ranges typical of a protein.
 */
public enum ReadyTask {
    N_CA(Site.N, Site.CA, Bond.N_CA),
    N_CO(Site.N, Site.CO, Bond.N_CO),
    CA_CO(Site.CA, Site.CO, Bond.CA_CO),
    CO_CA(Site.CO, Site.CA, Bond.CA_CO),
    H_N(Site.H, Site.N, Bond.H_N),
    N_H(Site.N, Site.H, Bond.H_N);

    /** A slice lasts about this long, and a rotor period has at least so many. */
    private static final double SLICE_S = 2e-6;

    private static final int FEWEST_SLICES_A_PERIOD = 8;

    /** A backbone spin: its shifts and CSA in ppm, and that tensor's Euler angles in the peptide plane's axes. */
    private enum Site {
        N("15N", 105, 135, 99, 0.19, -70, 17, 0),
        CA("13C", 44, 68, -20, 0.43, 40, 18, 128),
        CO("13C", 170, 181, -76, 0.9, -72, 78, -104),
        H("1H", 6.5, 10, 7.7, 0.65, 90, 0, 0);

        final String isotope;
        final double lowPpm;
        final double highPpm;
        final String csa;

        Site(
                String isotope,
                double lowPpm,
                double highPpm,
                double anisotropyPpm,
                double eta,
                int alpha,
                int beta,
                int gamma) {
            this.isotope = isotope;
            this.lowPpm = lowPpm;
            this.highPpm = highPpm;
            csa = "{anisotropy: " + Numbers.tidy(anisotropyPpm) + " ppm, eta: " + eta + ", euler: "
                    + List.of(alpha, beta, gamma) + "}";
        }

        String parameter() {
            return name().toLowerCase(Locale.ROOT) + "_shift";
        }

        String middle() {
            return Numbers.tidy((lowPpm + highPpm) / 2) + " ppm";
        }
    }

    /** A bond's couplings, and how long a transfer over it usually takes. */
    private enum Bond {
        N_CA("dipolar: 1005 Hz, euler: [0, 115, 30], j: -11 Hz", 3.5e-3),
        N_CO("dipolar: 1302 Hz, euler: [0, 120, 180], j: -15 Hz", 3e-3),
        CA_CO("dipolar: -2142 Hz, euler: [0, 134, 178], j: 55 Hz", 1.8e-3),
        H_N("dipolar: 10.9 kHz, j: -92 Hz", 0.6e-3);

        final String coupling;
        final double durationS;

        Bond(String coupling, double durationS) {
            this.coupling = coupling;
            this.durationS = durationS;
        }
    }

    /**
     * The rf that one channel may take.
     *
     * @param maxHz its peak amplitude
     * @param rmsHz its root mean square, if that is limited
     */
    public record Limits(double maxHz, OptionalDouble rmsHz) {}

    private final Site from;
    private final Site to;
    private final Bond bond;

    ReadyTask(Site from, Site to, Bond bond) {
        this.from = from;
        this.to = to;
        this.bond = bond;
    }

    /** Its name in commands, such as n-ca. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The task with a label, in any letter case. */
    public static ReadyTask labelled(String label) {
        return Arrays.stream(values())
                .filter(task -> task.label().equalsIgnoreCase(label.strip().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "there is no task '" + Numbers.shortened(label) + "'",
                        "Use one of "
                                + Arrays.stream(values()).map(ReadyTask::label).collect(Collectors.joining(", "))));
    }

    /** The isotopes that it irradiates. */
    public List<Isotope> channels() {
        return Stream.of(from, to)
                .map(site -> Isotope.named(site.isotope))
                .distinct()
                .toList();
    }

    /**
     * The experiment file's text. Between two carbons both x and y are transferred, for sensitivity-enhanced spectra.
     *
     * @param durationS rounded to whole rotor periods; by default the usual one
     */
    public String file(double protonHz, double spinningHz, Function<Isotope, Limits> limits, OptionalDouble durationS) {
        if (!(spinningHz >= 1000)) {
            throw new InvalidInputException("the spinning rate is " + Text.frequency(spinningHz), "Give 1 kHz or more");
        }
        long periods = Math.max(1, Math.round(durationS.orElse(bond.durationS) * spinningHz));
        long slices = periods * Math.max(FEWEST_SLICES_A_PERIOD, Math.round(1 / spinningHz / SLICE_S));
        boolean like = channels().size() == 1;
        StringBuilder text = new StringBuilder("title: " + from + " to " + to + " transfer\n");
        text.append("field: " + Numbers.tidy(protonHz / 1e6) + " MHz\nspinning: " + Numbers.tidy(spinningHz / 1e3)
                + " kHz\n");
        text.append("carrier: {"
                + (like
                        ? "13C: " + Site.CA.middle()
                        : from.isotope + ": " + from.middle() + ", " + to.isotope + ": " + to.middle())
                + "}\nspins:\n");
        for (Site site : List.of(from, to)) {
            text.append("  - {name: " + site + ", isotope: " + site.isotope + ", shift: $" + site.parameter()
                    + ", csa: " + site.csa + "}\n");
        }
        text.append("couplings:\n  - {spins: [" + from + ", " + to + "], " + bond.coupling + "}\nsequence:\n");
        for (Isotope channel : channels()) {
            Limits own = limits.apply(channel);
            text.append("  " + channel + ":\n    - free: {duration: " + periods + " tr, slices: " + slices
                    + ", max_amplitude: " + Numbers.tidy(own.maxHz() / 1e3) + " kHz");
            own.rmsHz().ifPresent(hz -> text.append(", rms_amplitude: " + Numbers.tidy(hz / 1e3) + " kHz"));
            text.append("}\n");
        }
        text.append("optimize:\n  transfers: [[" + from + ".x, " + to + ".x]"
                + (like ? ", [" + from + ".y, " + to + ".y]" : "") + "]\n  over:\n");
        for (Site site : List.of(from, to)) {
            text.append("    " + site.parameter() + ": {from: " + Numbers.tidy(site.lowPpm) + " ppm, to: "
                    + Numbers.tidy(site.highPpm) + " ppm}\n");
        }
        return text + "  rf_scale: {from: 0.7, to: 1.05}\n";
    }
}
