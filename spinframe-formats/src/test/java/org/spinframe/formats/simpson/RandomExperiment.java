package org.spinframe.formats.simpson;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spinframe.formats.Source;
import org.spinframe.spin.Isotope;

/** A small experiment file, drawn from all that the format can say. Successive seeds take each named sequence in turn. */
final class RandomExperiment {
    private static final List<String> USUAL = List.of("1H", "13C", "15N", "29Si", "2H", "14N", "23Na", "17O", "9Be");
    private static final List<String> NAMES = List.of("A", "Cα", "H2'", "exit", "I1x", "n_2");
    private static final List<String> TITLES =
            List.of("plain", "'} [exit] $x {'", "'ends in \\'", "\"two\\nlines; Å µs\"", "'spinsys { nuclei 1H }'");

    static final List<String> NAMED = List.of(
            "cn: {elements: 7, rotor_periods: 2, winding: 1, supercycle: [{phase: 0}, {phase: 180, mirror: true}]",
            "rn: {elements: 14, rotor_periods: 2, winding: 6, flips: [[90, 0], [270, 180]]",
            "post_c7: {cycles: 2",
            "spc5: {cycles: 1",
            "sr26: {cycles: 1",
            "rfdr: {amplitude: 4 nur, phases: xy4",
            "redor: {amplitude: 5 nur, phases: xy8",
            "baba: {amplitude: 6 nur",
            "tppm: {amplitude: 70 kHz, cycles: 5",
            "spinal64: {amplitude: 120 kHz",
            "xix: {amplitude: 60 kHz",
            "fslg: {amplitude: 80 kHz, cycles: 2",
            "pmlg: {amplitude: 80 kHz, cycles: 2",
            "horror: {duration: 3 tr",
            "dream: {duration: 4 tr",
            "darr: {n: 2, duration: 3 tr",
            "mirror: {difference: 7 kHz, n: 1, duration: 3 tr",
            "par: {duration: 3 tr",
            "ramped_cp: {match: 30 kHz, duration: 3 tr",
            "tangent_cp: {match: 30 kHz, duration: 3 tr");

    private final SplittableRandom random;
    private final List<Isotope> isotopes = new ArrayList<>();
    private final Map<String, byte[]> files = new HashMap<>();
    private final StringBuilder yaml = new StringBuilder();

    RandomExperiment(int seed) {
        random = new SplittableRandom(seed);
        boolean spinning = seed % 3 != 0;
        line("title: " + pick(TITLES));
        line("field: " + number(200, 900) + " MHz");
        line(spinning ? "spinning: " + number(8, 60) + " kHz" : "");
        line(chance(0.4) ? "rotor_angle: " + pick(List.of("0", "90", number(0, 180), number(0, 180))) : "");
        spins();
        List<Isotope> channels = isotopes.stream()
                .distinct()
                .filter(isotope -> isotope.equals(isotopes.get(0)) || chance(0.7))
                .toList();
        line(chance(0.3) ? "carrier: {" + channels.get(0) + ": " + number(-30, 30) + " ppm}" : "");
        line("sequence:");
        for (Isotope channel : channels) {
            line("  " + channel + ":");
            if (seed % 3 == 1 && channel.equals(channels.get(0))) {
                line("    - " + NAMED.get(seed / 3 % NAMED.size()) + ", phase: " + angle() + "}");
            }
            IntStream.range(0, random.nextInt(1, 4)).forEach(i -> line("    - " + element(2)));
        }
        line("start: \"" + spin(0) + "." + pick(List.of("x", "y", "z")) + (chance(0.5) ? "" : " + " + operator())
                + "\"");
        line("detect: [\"" + spin(0) + ".p + " + spin(0) + ".z\", \"" + operator() + "\"]");
        line("points: " + pick(List.of(2, 3, 5, 8, 23)));
        averaging(channels);
        file("experiment.yaml", yaml.toString());
    }

    Source source() {
        return Source.inMemory("experiment.yaml", files);
    }

    @Override
    public String toString() {
        return yaml.toString();
    }

    private void spins() {
        int states = 1;
        for (int count = random.nextInt(1, 5); isotopes.size() < count; ) {
            Isotope isotope = !isotopes.isEmpty() && chance(0.4)
                    ? pick(isotopes)
                    : chance(0.15) ? pick(Isotope.all()) : Isotope.named(pick(USUAL));
            states *= isotope.levels();
            if (states > 16) {
                break;
            }
            isotopes.add(isotope);
        }
        boolean placed = chance(0.3);
        line("spins:");
        for (int spin = 0; spin < isotopes.size(); spin++) {
            line("  - name: \"" + spin(spin) + "\"\n    isotope: " + isotopes.get(spin));
            line(chance(0.8) ? "    shift: " + (chance(0.5) ? number(-20, 20) + " ppm" : kilohertz(10)) : "");
            line(chance(0.6) ? "    csa: {anisotropy: " + kilohertz(15) + ", " + shape() + "}" : "");
            line(placed ? "    position: [" + 2 * spin + ", " + number(-1, 1) + ", " + number(-1, 1) + "]" : "");
            if (isotopes.get(spin).levels() > 2 && chance(0.8)) {
                boolean second = chance(0.5);
                line("    quadrupole: {cq: " + kilohertz(second ? 900 : 150) + ", " + shape() + ", order: "
                        + (second ? 2 : 1) + "}");
            }
        }
        List<String> couplings = new ArrayList<>();
        for (int one = 0; one < isotopes.size(); one++) {
            for (int other = 0; other < one; other++) {
                String keys = (chance(0.6) ? ", dipolar: " + kilohertz(12) + ", euler: " + euler() : "")
                        + (chance(0.5) ? ", j: " + kilohertz(2) : "")
                        + (chance(0.3) ? ", j_anisotropy: {anisotropy: " + kilohertz(3) + ", " + shape() + "}" : "");
                if (!keys.isEmpty()) {
                    couplings.add("{spins: [\"" + spin(one) + "\", \"" + spin(other) + "\"]" + keys + "}");
                }
            }
        }
        line(couplings.isEmpty() ? "" : "couplings: " + couplings);
    }

    private String element(int depth) {
        String duration = "duration: " + number(2, 40) + " us";
        String rest = duration + ", phase: " + angle();
        return switch (random.nextInt(depth > 0 ? 8 : 7)) {
            case 0 -> "{delay: " + (chance(0.1) ? "1 ns" : number(1, 60) + " us") + "}";
            case 1 -> "{pulse: {amplitude: " + number(20, 200) + " kHz, flip: " + pick(List.of(90, 180, 33)) + "}}";
            case 2 -> "{pulse: {amplitude: " + (chance(0.1) ? "0" : kilohertz(100)) + ", " + rest + "}}";
            case 3 -> "{pulse: {amplitude: " + kilohertz(80) + ", offset: " + kilohertz(60) + ", " + rest + "}}";
            case 4 -> "{ramp: {from: " + kilohertz(60) + ", to: " + kilohertz(60) + ", " + rest + "}}";
            case 5 -> "{ramp: {from: -20 kHz, to: " + pick(List.of("0", "20 kHz")) + ", " + rest + "}}";
            case 6 -> {
                String rows =
                        join(random.nextInt(2, 12), "\n", i -> number(0.1, 3) + "e-6," + number(0, 9) + "," + angle());
                yield "{shape: {file: " + file(files.size() + ".csv", "duration_s,amplitude_hz,phase_deg\n" + rows)
                        + ", amplitude: " + kilohertz(80) + ", mirror: " + chance(0.5) + ", " + rest + "}}";
            }
            default ->
                "{repeat: {times: " + random.nextInt(1, 4) + ", phase_step: " + angle() + ", of: ["
                        + join(random.nextInt(1, 3), ", ", i -> element(depth - 1)) + "]}}";
        };
    }

    /** Now and then too long for SIMPSON to take in one piece. */
    private String operator() {
        return join(chance(0.1) ? 25 : random.nextInt(1, 4), " - ", i -> switch (random.nextInt(6)) {
            case 0 -> pick(isotopes) + "." + pick(List.of("x", "y", "z", "p", "m"));
            case 1 -> number(0.1, 2) + "*" + factor() + "*" + factor();
            case 2 -> "(" + number(0.1, 1) + " - " + factor() + ")*" + factor();
            case 3 -> pick(List.of("0.5", "1.5e-7*" + factor()));
            default -> "0.3*" + factor();
        });
    }

    private String factor() {
        int spin = random.nextInt(isotopes.size());
        return spin(spin) + "."
                + "xyzpmcd".charAt(random.nextInt(isotopes.get(spin).levels() % 2 == 0 ? 7 : 5));
    }

    private void averaging(List<Isotope> channels) {
        String orientations =
                switch (random.nextInt(4)) {
                    case 0 -> "orientations: " + random.nextInt(1, 4);
                    case 1 -> "file: " + file("two.cry", "2\n" + join(2, "\n", i -> angle() + " " + angle() + " 3"));
                    case 2 -> "angles: [[0, 0, 0, 0], [0, 90, 0, 2], " + euler() + "]";
                    default -> "angles: [" + euler() + "]";
                };
        line("powder: {" + orientations + (chance(0.2) ? ", gamma_angles: 2}" : "}"));
        if (chance(0.1)) {
            line("rf_profile: {file: " + file("b1.rf", "2 1\n0.9 1\n1.2 3\n") + ", channels: [" + pick(channels)
                    + "]}");
        } else if (chance(0.2)) {
            line("rf_profile: {" + pick(channels) + ": [[" + pick(List.of("0", "0.8")) + ", 1], [1.1, 2], [2, 0]]}");
        }
    }

    private String spin(int index) {
        return NAMES.get((index + isotopes.size() + isotopes.get(0).levels()) % NAMES.size());
    }

    private String shape() {
        return "eta: " + pick(List.of("0", "1", number(0, 1), number(0, 1))) + ", euler: " + euler();
    }

    private String euler() {
        return "[" + join(3, ", ", i -> angle()) + "]";
    }

    private String angle() {
        return chance(0.2) ? pick(List.of("0", "90", "180")) : number(-400, 400);
    }

    private String kilohertz(double size) {
        return number(-size, size) + " kHz";
    }

    private String number(double from, double to) {
        return String.format(Locale.ROOT, chance(0.3) && to > 5 ? "%.0f" : "%.3f", random.nextDouble(from, to));
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String join(int count, String separator, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }

    private String file(String name, String text) {
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
        return name;
    }

    private void line(String text) {
        yaml.append(text.isEmpty() ? "" : text + "\n");
    }
}
