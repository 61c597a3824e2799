package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;
import org.spinframe.numeric.internal.Checks;
import org.spinframe.spin.Isotope;

/** Translates one of SIMPSON's operators, such as {@code -I1z} or {@code 2*I1x*(I2x+i*I2y)}, by multiplying it out. */
final class SimpsonOperator {
    private static final int MAX_LENGTH = 400;
    private static final int MAX_TERMS = 500;
    private static final Pattern FACTOR = Pattern.compile("I([1-9]\\d{0,5}|n)([xyzpmcab])");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** A component of a spin, or of all spins of an isotope. */
    private record Factor(String name, char component) {}

    /** A real or an imaginary multiple of a product. */
    private record Term(double size, boolean imaginary, List<Factor> factors) {
        Term times(Term other) {
            return new Term(
                    (imaginary && other.imaginary ? -size : size) * other.size,
                    imaginary != other.imaginary,
                    Stream.concat(factors.stream(), other.factors.stream()).toList());
        }
    }

    private final String text;
    private final List<Draft.Site> sites;
    private final List<Draft.Site> chosen;
    private int position;

    private SimpsonOperator(String text, List<Draft.Site> sites, List<Draft.Site> chosen) {
        this.text = text.replaceAll("\\s", "");
        this.sites = sites;
        this.chosen = chosen;
    }

    /** The operator or its adjoint, as an experiment file has it. Takes all the spins, and those of them that are kept. */
    static String translate(String text, boolean adjoint, List<Draft.Site> sites, List<Draft.Site> chosen) {
        Checks.count("its length", text.length(), 1, MAX_LENGTH);
        SimpsonOperator reader = new SimpsonOperator(text, sites, chosen);
        List<Term> terms = text.startsWith("equil") ? reader.equilibrium() : reader.sum();
        if (reader.position < reader.text.length()) {
            throw reader.unreadable();
        }
        StringBuilder written = new StringBuilder();
        terms.stream()
                .map(term -> adjoint ? adjoint(term) : term)
                .flatMap(term -> real(term).stream())
                .forEach(term -> write(term, written));
        return written.toString();
    }

    private static void write(Term term, StringBuilder written) {
        List<String> parts = new ArrayList<>();
        if (Math.abs(term.size) != 1 || term.factors.isEmpty()) {
            parts.add(Numbers.tidy(Checks.finite("its factor", Math.abs(term.size))));
        }
        term.factors.forEach(factor -> parts.add(factor.name + "." + factor.component));
        written.append(term.size < 0 ? "-" : written.isEmpty() ? "" : "+").append(String.join("*", parts));
    }

    /** Each spin's Iz times γ/γ(¹H). */
    private List<Term> equilibrium() {
        position = text.length();
        return chosen.stream()
                .map(site -> site.isotope)
                .distinct()
                .map(isotope -> term(isotope.gamma() / Isotope.PROTON.gamma(), isotope.name(), "z"))
                .toList();
    }

    private List<Term> sum() {
        List<Term> terms = new ArrayList<>();
        do {
            take('+');
            List<Term> product = atom();
            while (take('*')) {
                product = times(product, atom());
            }
            terms.addAll(product);
            Checks.count("the number of its terms", terms.size(), 1, MAX_TERMS);
        } while (text.startsWith("+", position) || text.startsWith("-", position));
        return terms;
    }

    private List<Term> atom() {
        if (take('-')) {
            return times(List.of(term(-1, "", "")), atom());
        }
        if (take('i')) {
            return List.of(new Term(1, true, List.of()));
        }
        if (take('(')) {
            List<Term> inner = sum();
            if (!take(')')) {
                throw unreadable();
            }
            return inner;
        }
        Matcher match = NUMBER.matcher(text).region(position, text.length());
        if (match.lookingAt()) {
            position = match.end();
            return List.of(term(Double.parseDouble(match.group()), "", ""));
        }
        if (!match.usePattern(FACTOR).lookingAt()) {
            throw unreadable();
        }
        position = match.end();
        boolean all = match.group(1).equals("n");
        String component = match.group(2);
        return (all ? chosen : List.of(site(Integer.parseInt(match.group(1)))))
                .stream()
                        .flatMap(site -> component(site, component, all))
                        .distinct()
                        .toList();
    }

    private Draft.Site site(int number) {
        if (number > sites.size() || !chosen.contains(sites.get(number - 1))) {
            throw new InvalidInputException(
                    "spin " + number + (number > sites.size() ? " does not exist" : " was not selected"),
                    "Use another");
        }
        return sites.get(number - 1);
    }

    /** Ia and Ib are the projectors ½ ± Iz. In a sum over all spins, an isotope stands for its own. */
    private Stream<Term> component(Draft.Site site, String component, boolean all) {
        boolean projector = component.equals("a") || component.equals("b");
        int levels = site.isotope.levels();
        if (projector ? levels != 2 : component.equals("c") && levels % 2 == 1) {
            throw new InvalidInputException(site.isotope + " has no operator I" + component, "Use x, y, z, p or m");
        }
        String name = all ? site.isotope.name() : site.name;
        // Only spins ½ come here, so in a sum every spin adds a half.
        return projector
                ? Stream.of(
                        term(all ? chosen.size() / 2.0 : 0.5, "", ""), term(component.equals("a") ? 1 : -1, name, "z"))
                : Stream.of(term(1, name, component));
    }

    /** A real multiple of a product of one spin's components. */
    private static Term term(double size, String name, String components) {
        return new Term(
                size,
                false,
                components.chars().mapToObj(c -> new Factor(name, (char) c)).toList());
    }

    private static List<Term> times(List<Term> left, List<Term> right) {
        Checks.count("the number of its terms", (long) left.size() * right.size(), 1, MAX_TERMS);
        return left.stream().flatMap(one -> right.stream().map(one::times)).toList();
    }

    private static Term adjoint(Term term) {
        List<Factor> reversed = new ArrayList<>(term.factors);
        Collections.reverse(reversed);
        Term result = new Term(term.imaginary ? -term.size : term.size, term.imaginary, List.of());
        for (Factor factor : reversed) {
            result = result.times(
                    switch (factor.component) {
                        case 'p' -> term(1, factor.name, "m");
                        case 'm' -> term(1, factor.name, "p");
                        case 'c' -> centralLowering(factor.name);
                        default -> new Term(1, false, List.of(factor));
                    });
        }
        return result;
    }

    /** The central transition's Iz, on both sides of I⁻, keeps that transition's element alone. */
    private static Term centralLowering(String name) {
        if (Character.isDigit(name.charAt(0))) {
            throw new InvalidInputException("the adjoint of Inc cannot be written", "Name the spins one by one");
        }
        return term(-4, name, "dmd");
    }

    /** An experiment file has only real factors, so i goes into an operator: i Iy = (I⁺ − I⁻)/2, i Iz = [Ix, Iy]. */
    private static List<Term> real(Term term) {
        if (!term.imaginary) {
            return List.of(term);
        }
        if (term.factors.isEmpty() || "cd".indexOf(term.factors.get(0).component) >= 0) {
            throw new InvalidInputException(
                    "an imaginary multiple of 1 or of Ic cannot be written", "Take the factor i out");
        }
        String name = term.factors.get(0).name;
        List<Term> first =
                switch (term.factors.get(0).component) {
                    case 'y' -> List.of(term(0.5, name, "p"), term(-0.5, name, "m"));
                    case 'z' -> List.of(term(1, name, "xy"), term(-1, name, "yx"));
                    case 'x' -> List.of(term(1, name, "yz"), term(-1, name, "zy"));
                    case 'p' -> List.of(term(1, name, "yz"), term(-1, name, "zy"), term(-1, name, "y"));
                    default -> List.of(term(1, name, "yz"), term(-1, name, "zy"), term(1, name, "y"));
                };
        return times(first, List.of(new Term(term.size, false, term.factors.subList(1, term.factors.size()))));
    }

    private boolean take(char wanted) {
        boolean found = position < text.length() && text.charAt(position) == wanted;
        position += found ? 1 : 0;
        return found;
    }

    private InvalidInputException unreadable() {
        return new InvalidInputException(
                "it is no operator of SIMPSON's "
                        + (position < text.length()
                                ? "from '" + Numbers.shortened(text.substring(position)) + "' on"
                                : "to its end"),
                "Write it like I1z or 2*I1x*I2y, in braces if it has spaces");
    }
}
