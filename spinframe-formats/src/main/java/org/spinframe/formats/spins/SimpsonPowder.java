package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinframe.formats.text.Numbers;
import org.spinframe.powder.Crystallite;
import org.spinframe.spin.EulerAngles;

/** Turns SIMPSON's {@code crystal_file} into the keys of a powder. */
final class SimpsonPowder {
    /** The Zaremba–Conroy–Wolfsberg sets: for each size n, the generator g of β = 180° (jg mod (n + 1))/(n + 1). */
    private static final Map<String, Integer> ZCW = Map.of(
            "zcw20", 8, "zcw33", 13, "zcw54", 21, "zcw88", 34, "zcw143", 55, "zcw232", 89, "zcw376", 144, "zcw615", 233,
            "zcw986", 377);

    private static final String BCR = "bcr(10|20|30|40|50|80|100|200|400)";

    /** The other built-in sets: tables without a formula, or too long for an experiment file. */
    private static final String TABLES = "rep(10|20|30|66|100|144|168|256|320|678|2000)|zcw(4180|28656)";

    private static final Set<String> OCTANTS = Set.of("LEBoct31", "repoct41");

    private final double gammaZeroDeg;
    private final double tiltDeg;
    private final Consumer<String> warn;

    /**
     * Takes what SIMPSON adds to every γ, and the rotor angle of a static sample. An experiment has neither, so both go
     * into the crystallites' own angles.
     */
    SimpsonPowder(double gammaZeroDeg, double tiltDeg, Consumer<String> warn) {
        this.gammaZeroDeg = gammaZeroDeg;
        this.tiltDeg = tiltDeg;
        this.warn = warn;
    }

    /** Takes a set's name, alone or with the set to interpolate to, or with the first and last crystallite to use. */
    Map<String, Object> keys(List<String> words) {
        String name = words.isEmpty() ? "" : words.get(0);
        List<Crystallite> listed = listed(name);
        boolean range = words.size() == 3
                && words.get(1).matches("[1-9]\\d{0,7}")
                && words.get(2).matches("[1-9]\\d{0,7}");
        Map<String, Object> keys = new LinkedHashMap<>();
        if (name.isEmpty() || name.matches(".*[$\\[].*") || name.endsWith(".crb") || (words.size() > 2 && !range)) {
            warn.accept("crystal_file '" + Numbers.shortened(String.join(" ", words)) + "' is "
                    + (name.endsWith(".crb") ? "a binary file" : "no plain name")
                    + " and was skipped, so the powder is Spinframe's default.");
            return keys;
        }
        if (words.size() == 2) {
            warn.accept("the interpolation to the set " + Numbers.shortened(words.get(1)) + " was skipped.");
        }
        if (range) {
            int from = Integer.parseInt(words.get(1));
            int to = Math.min(Integer.parseInt(words.get(2)), listed.size());
            if (from <= to) {
                listed = listed.subList(from - 1, to);
            } else {
                warn.accept("the range of crystallites " + from + " to " + words.get(2)
                        + " was skipped: the whole set is used.");
            }
        }
        if (!listed.isEmpty()) {
            keys.put("angles", listed.stream().map(this::row).toList());
            if (tiltDeg != 0) {
                warn.accept("a static experiment has no rotor_angle, so the crystallites are turned by it.");
            }
            return keys;
        }
        boolean turned = gammaZeroDeg != 0 || tiltDeg != 0;
        String turn = (gammaZeroDeg != 0 ? "gamma_zero" : "")
                + (gammaZeroDeg != 0 && tiltDeg != 0 ? " and " : "")
                + (tiltDeg != 0 ? "the static sample's rotor_angle" : "");
        if (name.matches(TABLES) || OCTANTS.contains(name)) {
            int size = Integer.parseInt(name.replaceAll("\\D", "")) * (OCTANTS.contains(name) ? 8 : 1);
            keys.put("orientations", size);
            warn.accept("SIMPSON's own set " + name + " is replaced by a spiral of " + size
                    + " orientations over the whole sphere, each with a γ of its own."
                    + (turned ? " A whole powder does not depend on " + turn + ", so that was skipped." : ""));
        } else {
            String file = withExtension(name, ".cry");
            keys.put("file", file);
            warn.accept("crystal_file " + Numbers.shortened(name) + " is none of SIMPSON 4.2's own sets, so it is"
                    + " taken for the file " + Numbers.shortened(file) + ", whose weights will be normalised."
                    + " If you lack it, give the powder a number of orientations instead."
                    + (turned
                            ? " Its angles are not turned by " + turn + ", which matters unless it is a whole powder."
                            : ""));
        }
        return keys;
    }

    /** SIMPSON adds the extension when it finds no file without. */
    static String withExtension(String name, String extension) {
        return name.matches(".*\\.[A-Za-z]\\w*") ? name : name + extension;
    }

    private List<Double> row(Crystallite crystallite) {
        EulerAngles own = crystallite.orientation();
        EulerAngles angles = new EulerAngles(own.alphaDeg(), own.betaDeg(), gammaZeroDeg);
        if (tiltDeg != 0) {
            angles = EulerAngles.of(angles.rotation().after(new EulerAngles(0, tiltDeg, 0).rotation()));
        }
        List<Double> row = new ArrayList<>(Draft.angles(angles));
        row.add(Math.rint(crystallite.weight() * 1e9) / 1e9);
        return row;
    }

    /** The sets that have a formula; nothing for any other name. */
    private static List<Crystallite> listed(String name) {
        if (name.equals("alpha0beta0") || name.equals("alpha0beta90")) {
            return List.of(crystallite(0, name.endsWith("90") ? 90 : 0, 1));
        }
        Integer generator = ZCW.get(name);
        int size = generator != null || name.matches(BCR) ? Integer.parseInt(name.substring(3)) : 0;
        return IntStream.rangeClosed(1, size)
                .mapToObj(j -> {
                    if (generator == null) {
                        return crystallite(0, 180.0 * j / size, 1);
                    }
                    double beta = 180.0 * (j * generator % (size + 1)) / (size + 1);
                    return crystallite(360.0 * j / (size + 1), beta, Math.sin(Math.toRadians(beta)));
                })
                .toList();
    }

    private static Crystallite crystallite(double alphaDeg, double betaDeg, double weight) {
        return new Crystallite(new EulerAngles(alphaDeg, betaDeg, 0), weight);
    }
}
