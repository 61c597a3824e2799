package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinframe.formats.text.Line;
import org.spinframe.spin.Isotope;

/**
 * Gaussian's output: shielding tensors (NMR), isotropic J couplings (NMR=SpinSpin), field gradients (Prop=EFG) and
 * quadrupole couplings (Output=Pickett). Each is in the axes of the orientation printed last before it: the standard
 * one, the input's without symmetry, or the axes of inertia. Gaussian prints the gradient of the field, which is minus
 * the potential's second derivative.
 */
final class Gaussian {
    private static final Pattern MARK = Pattern.compile(
            "(?im)^[ \\t]*+(?:Entering[ \\t]++Gaussian[ \\t]++System|(?:Standard|Input|Z-Matrix)[ \\t]++orientation:|\\w++[ \\t]++GIAO[ \\t]++Magnetic[ \\t]++shielding)");
    private static final Pattern SHIELDING = Pattern.compile("(\\d{1,6}) ?([a-z]{1,2})\\S* isotropic ?=.*");
    private static final Pattern QUADRUPOLE = Pattern.compile("(\\d{1,6}) ?([a-z]{1,2})\\((\\d{1,3})\\)?");
    private static final Pattern ELEMENT = Pattern.compile("([xyzabc])([xyzabc])= ?([^ ]+?)(?= |[xyzabc]{2}=|$)");

    /** Gaussian's K, in Hz, is J over the two nuclear g factors; a g factor is γ in units of μ_N/ħ. */
    private static final double REDUCED_PER_HZ =
            1 / (Math.pow(5.0507837461e-27 / 1.054571817e-34, 2) * Interactions.HZ_PER_REDUCED);

    private final Calculation calculation;
    private final List<Line> lines = new ArrayList<>();
    private int next;

    /** The diagonal of each atom's field gradient, and the other elements, until both are there. */
    private final Map<Integer, double[]> diagonals = new TreeMap<>();

    private final Map<Integer, double[]> offDiagonals = new TreeMap<>();
    private @Nullable Line gradientHeading;
    private boolean ended;

    private Gaussian(String source, String text) {
        calculation = new Calculation("gaussian", source);
        Line.of(source, text).forEach(lines::add);
    }

    static boolean recognises(String text) {
        return MARK.matcher(text).find();
    }

    static Structure read(String source, String text) {
        Gaussian reader = new Gaussian(source, text);
        while (reader.next < reader.lines.size()) {
            String ahead = reader.ahead();
            reader.read(reader.take(), ahead);
        }
        reader.storeGradients();
        return reader.calculation.finish(reader.ended);
    }

    /** The next line in lower case and with single spaces; empty at the end. */
    private String ahead() {
        return next < lines.size() ? String.join(" ", lines.get(next).words()).toLowerCase(Locale.ROOT) : "";
    }

    private Line take() {
        return lines.get(next++);
    }

    private void read(Line line, String text) {
        if (text.endsWith(" orientation:") && text.matches("(standard|input|z-matrix|principal axis) .*")) {
            storeGradients();
            geometry(line);
        } else if (text.contains("isotropic")) {
            shielding(line, text);
        } else if (text.startsWith("center") && text.contains("electric field gradient")) {
            gradients(line);
        } else if (text.startsWith("nuclear quadrupole coupling constants [chi]")) {
            quadrupoles();
        } else if (text.startsWith("total nuclear spin-spin coupling k")) {
            couplings(line);
        } else if (text.startsWith("normal termination") || text.startsWith("error termination")) {
            storeGradients();
            ended = text.startsWith("normal");
            calculation.endJob();
        }
    }

    private void geometry(Line heading) {
        ended = false;
        while (ahead().matches("-+|center .*|number .*")) {
            next++;
        }
        List<Calculation.Nucleus> atoms = new ArrayList<>();
        while (ahead().matches("-?\\d+ .*")) {
            Line line = take();
            double[] row = line.numbers(line.words());
            // Dummy atoms, of atomic number −1, have no place in the tensors' numbering.
            if (row[0] == -1 || row[1] == -1) {
                continue;
            }
            if (row.length != 5 && row.length != 6) {
                throw line.error(
                        "the line is not an atom with three coordinates", "Give the output as the program wrote it");
            }
            String symbol = Elements.numbered((int) row[1]).orElse(row[1] == -2 ? "Tv" : "Bq");
            atoms.add(new Calculation.Nucleus(line, symbol, Structure.vector(row, row.length - 3)));
        }
        calculation.geometry(heading, atoms);
    }

    private void shielding(Line line, String text) {
        Matcher match = SHIELDING.matcher(text);
        if (match.matches()) {
            int atom = calculation.atom(line, Integer.parseInt(match.group(1)) - 1, match.group(2));
            calculation.put(line, Calculation.Kind.SHIELDING, List.of(atom), labelledTensor(line));
        } else if (text.equals("isotropic fermi contact couplings")) {
            calculation.structure.warn("hyperfine couplings were skipped.");
        }
    }

    /** Three lines such as "XX= 1.0 YX= 0.0 ZX= 0.0". */
    private double[] labelledTensor(Line heading) {
        double[] elements = new double[9];
        Arrays.fill(elements, Double.NaN);
        for (int row = 0; row < 3 && next < lines.size(); row++) {
            Matcher element = ELEMENT.matcher(ahead());
            Line line = take();
            while (element.find()) {
                int index = 3 * ("xyzabc".indexOf(element.group(1)) % 3) + "xyzabc".indexOf(element.group(2)) % 3;
                elements[index] = line.numbers(List.of(element.group(3)))[0];
            }
        }
        if (Arrays.stream(elements).anyMatch(Double::isNaN)) {
            throw heading.error(
                    "the tensor lacks some of its nine elements", "Check whether the file was cut short or edited");
        }
        return elements;
    }

    /** One of the tables: the diagonal, the diagonal without its trace, the other elements, or the eigenvalues. */
    private void gradients(Line heading) {
        StringBuilder columns = new StringBuilder();
        while (next < lines.size() && !ahead().matches("\\d.*") && columns.length() < 300) {
            columns.append(ahead());
            next++;
        }
        boolean diagonal = columns.indexOf("xx") >= 0;
        if (columns.indexOf("xx yy zz") >= 0) {
            storeGradients();
        }
        Map<Integer, double[]> table =
                diagonal ? diagonals : columns.indexOf("xy xz yz") >= 0 ? offDiagonals : new HashMap<>();
        gradientHeading = gradientHeading == null ? heading : gradientHeading;
        // Rows without the word are points in space.
        while (ahead().matches("\\d{1,6} ?atom.*")) {
            String text = ahead();
            Line line = take();
            List<String> cells =
                    List.of(text.substring(text.indexOf("atom") + 4).strip().split(" |(?<=\\d)(?=-)"));
            if (cells.size() != 3) {
                throw line.error(
                        "the field gradient's row does not have three numbers",
                        "Check whether the file was cut short or edited");
            }
            table.put(
                    calculation.atom(line, Integer.parseInt(text.replaceFirst("\\D.*", "")) - 1, ""),
                    line.numbers(cells));
        }
    }

    private void storeGradients() {
        Line heading = gradientHeading;
        if (heading == null) {
            return;
        }
        if (diagonals.isEmpty() || !diagonals.keySet().equals(offDiagonals.keySet())) {
            throw heading.error(
                    "the field gradients lack their diagonal or their other elements",
                    "Give the whole output of Prop=EFG");
        }
        diagonals.forEach((atom, d) -> {
            double[] o = Objects.requireNonNull(offDiagonals.get(atom));
            // The trace is the electron density at the nucleus, which exerts no torque.
            double mean = (d[0] + d[1] + d[2]) / 3;
            calculation.put(heading, Calculation.Kind.GRADIENT, List.of(atom), new double[] {
                mean - d[0], -o[0], -o[1], -o[0], mean - d[1], -o[2], -o[1], -o[2], mean - d[2]
            });
        });
        diagonals.clear();
        offDiagonals.clear();
        gradientHeading = null;
    }

    /** Tensors in MHz for the isotope named. One with no quadrupole has zeros, which say nothing of the gradient. */
    private void quadrupoles() {
        for (Matcher match = QUADRUPOLE.matcher(ahead()); match.matches(); match = QUADRUPOLE.matcher(ahead())) {
            Line line = take();
            int atom = calculation.atom(line, Integer.parseInt(match.group(1)) - 1, match.group(2));
            double[] megahertz = labelledTensor(line);
            double moment = Isotope.find(match.group(3) + match.group(2))
                    .map(Isotope::quadrupoleMomentMillibarn)
                    .orElse(0.0);
            if (moment != 0) {
                double factor = 1e6 / (moment * Interactions.HZ_PER_AU_MILLIBARN);
                calculation.put(
                        line,
                        Calculation.Kind.DERIVED_GRADIENT,
                        List.of(atom),
                        Arrays.stream(megahertz).map(value -> factor * value).toArray());
            }
        }
    }

    /** A lower triangle, five columns at a time. */
    private void couplings(Line heading) {
        double[] columns = {};
        while (ahead().matches("\\d[-+.,\\dde ]*")) {
            boolean header = ahead().matches("[\\d ]+");
            Line line = take();
            double[] row = line.numbers(line.words());
            if (header) {
                columns = row;
                continue;
            }
            if (row.length > columns.length + 1) {
                throw line.error(
                        "the row has more couplings than there are columns", "Give the output as the program wrote it");
            }
            for (int i = 1; i < row.length; i++) {
                List<Integer> pair = Stream.of(row[0], columns[i - 1])
                        .map(number -> calculation.atom(line, number.intValue() - 1, ""))
                        .toList();
                calculation.put(heading, Calculation.Kind.COUPLING, pair, Structure.isotropic(REDUCED_PER_HZ * row[i]));
            }
        }
    }
}
