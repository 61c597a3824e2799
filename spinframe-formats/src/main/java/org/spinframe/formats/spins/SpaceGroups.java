package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Numbers;

/**
 * The 230 space groups by Hermann–Mauguin symbol and by number, in the settings of the International Tables. Monoclinic
 * and orthorhombic ones are listed on one set of axes, and the other settings follow by permuting them.
 */
final class SpaceGroups {
    /** Each entry: the symbol, any origin choice after a colon, and Hall's symbol. A plus marks more of the same group. */
    private static final String ENTRIES = """
            P 1=P 1; P -1=-P 1; P 1 2 1=P 2y; P 1 21 1=P 2yb; C 1 2 1=C 2y; +I 1 2 1=I 2y; P 1 m 1=P -2y
            P 1 c 1=P -2yc; +P 1 n 1=P -2yac; C 1 m 1=C -2y; +I 1 m 1=I -2y
            C 1 c 1=C -2yc; +C 1 n 1=C -2yac; +I 1 a 1=I -2ya; P 1 2/m 1=-P 2y; P 1 21/m 1=-P 2yb
            C 1 2/m 1=-C 2y; +I 1 2/m 1=-I 2y; P 1 2/c 1=-P 2yc; +P 1 2/n 1=-P 2yac
            P 1 21/c 1=-P 2ybc; +P 1 21/n 1=-P 2yn; C 1 2/c 1=-C 2yc; +C 1 2/n 1=-C 2yac; +I 1 2/a 1=-I 2ya
            P 2 2 2=P 2 2; P 2 2 21=P 2c 2; P 21 21 2=P 2 2ab; P 21 21 21=P 2ac 2ab; C 2 2 21=C 2c 2; C 2 2 2=C 2 2
            F 2 2 2=F 2 2; I 2 2 2=I 2 2; I 21 21 21=I 2b 2c; P m m 2=P 2 -2; P m c 21=P 2c -2; P c c 2=P 2 -2c
            P m a 2=P 2 -2a; P c a 21=P 2c -2ac; P n c 2=P 2 -2bc; P m n 21=P 2ac -2; P b a 2=P 2 -2ab
            P n a 21=P 2c -2n; P n n 2=P 2 -2n; C m m 2=C 2 -2; C m c 21=C 2c -2; C c c 2=C 2 -2c; A m m 2=A 2 -2
            A b m 2=A 2 -2c; +A e m 2=A 2 -2c; A m a 2=A 2 -2a; A b a 2=A 2 -2ac; +A e a 2=A 2 -2ac; F m m 2=F 2 -2
            F d d 2=F 2 -2d; I m m 2=I 2 -2; I b a 2=I 2 -2c; I m a 2=I 2 -2a; P m m m=-P 2 2
            P n n n:1=P 2 2 -1n; +P n n n:2=-P 2ab 2bc; P c c m=-P 2 2c; P b a n:1=P 2 2 -1ab; +P b a n:2=-P 2ab 2b
            P m m a=-P 2a 2a; P n n a=-P 2a 2bc; P m n a=-P 2ac 2; P c c a=-P 2a 2ac; P b a m=-P 2 2ab
            P c c n=-P 2ab 2ac; P b c m=-P 2c 2b; P n n m=-P 2 2n; P m m n:1=P 2 2ab -1ab; +P m m n:2=-P 2ab 2a
            P b c n=-P 2n 2ab; P b c a=-P 2ac 2ab; P n m a=-P 2ac 2n; C m c m=-C 2c 2
            C m c a=-C 2bc 2; +C m c e=-C 2bc 2; C m m m=-C 2 2; C c c m=-C 2 2c; C m m a=-C 2b 2; +C m m e=-C 2b 2
            C c c a:1=C 2 2 -1bc; +C c c a:2=-C 2b 2bc; +C c c e:1=C 2 2 -1bc; +C c c e:2=-C 2b 2bc; F m m m=-F 2 2
            F d d d:1=F 2 2 -1d; +F d d d:2=-F 2uv 2vw; I m m m=-I 2 2; I b a m=-I 2 2c; I b c a=-I 2b 2c; I m m a=-I 2b 2
            P 4=P 4; P 41=P 4w; P 42=P 4c; P 43=P 4cw; I 4=I 4; I 41=I 4bw; P -4=P -4; I -4=I -4; P 4/m=-P 4
            P 42/m=-P 4c; P 4/n:1=P 4ab -1ab; +P 4/n:2=-P 4a; P 42/n:1=P 4n -1n; +P 42/n:2=-P 4bc; I 4/m=-I 4
            I 41/a:1=I 4bw -1bw; +I 41/a:2=-I 4ad; P 4 2 2=P 4 2; P 4 21 2=P 4ab 2ab; P 41 2 2=P 4w 2c
            P 41 21 2=P 4abw 2nw; P 42 2 2=P 4c 2; P 42 21 2=P 4n 2n; P 43 2 2=P 4cw 2c; P 43 21 2=P 4nw 2abw
            I 4 2 2=I 4 2; I 41 2 2=I 4bw 2bw; P 4 m m=P 4 -2; P 4 b m=P 4 -2ab; P 42 c m=P 4c -2c; P 42 n m=P 4n -2n
            P 4 c c=P 4 -2c; P 4 n c=P 4 -2n; P 42 m c=P 4c -2; P 42 b c=P 4c -2ab; I 4 m m=I 4 -2; I 4 c m=I 4 -2c
            I 41 m d=I 4bw -2; I 41 c d=I 4bw -2c; P -4 2 m=P -4 2; P -4 2 c=P -4 2c; P -4 21 m=P -4 2ab
            P -4 21 c=P -4 2n; P -4 m 2=P -4 -2; P -4 c 2=P -4 -2c; P -4 b 2=P -4 -2ab; P -4 n 2=P -4 -2n
            I -4 m 2=I -4 -2; I -4 c 2=I -4 -2c; I -4 2 m=I -4 2; I -4 2 d=I -4 2bw; P 4/m m m=-P 4 2
            P 4/m c c=-P 4 2c; P 4/n b m:1=P 4 2 -1ab; +P 4/n b m:2=-P 4a 2b; P 4/n n c:1=P 4 2 -1n
            +P 4/n n c:2=-P 4a 2bc; P 4/m b m=-P 4 2ab; P 4/m n c=-P 4 2n; P 4/n m m:1=P 4ab 2ab -1ab
            +P 4/n m m:2=-P 4a 2a; P 4/n c c:1=P 4ab 2n -1ab; +P 4/n c c:2=-P 4a 2ac; P 42/m m c=-P 4c 2
            P 42/m c m=-P 4c 2c; P 42/n b c:1=P 4n 2c -1n; +P 42/n b c:2=-P 4ac 2b; P 42/n n m:1=P 4n 2 -1n
            +P 42/n n m:2=-P 4ac 2bc; P 42/m b c=-P 4c 2ab; P 42/m n m=-P 4n 2n; P 42/n m c:1=P 4n 2n -1n
            +P 42/n m c:2=-P 4ac 2a; P 42/n c m:1=P 4n 2ab -1n; +P 42/n c m:2=-P 4ac 2ac; I 4/m m m=-I 4 2
            I 4/m c m=-I 4 2c; I 41/a m d:1=I 4bw 2bw -1bw; +I 41/a m d:2=-I 4bd 2; I 41/a c d:1=I 4bw 2aw -1bw
            +I 41/a c d:2=-I 4bd 2c
            P 3=P 3; P 31=P 31; P 32=P 32; R 3=R 3; +R 3=P 3*; P -3=-P 3; R -3=-R 3; +R -3=-P 3*; P 3 1 2=P 3 2
            P 3 2 1=P 3 2"; P 31 1 2=P 31 2c (0 0 1); P 31 2 1=P 31 2"; P 32 1 2=P 32 2c (0 0 -1); P 32 2 1=P 32 2"
            R 3 2=R 3 2"; +R 3 2=P 3* 2; P 3 m 1=P 3 -2"; P 3 1 m=P 3 -2; P 3 c 1=P 3 -2"c; P 3 1 c=P 3 -2c
            R 3 m=R 3 -2"; +R 3 m=P 3* -2; R 3 c=R 3 -2"c; +R 3 c=P 3* -2n; P -3 1 m=-P 3 2; P -3 1 c=-P 3 2c
            P -3 m 1=-P 3 2"; P -3 c 1=-P 3 2"c; R -3 m=-R 3 2"; +R -3 m=-P 3* 2; R -3 c=-R 3 2"c; +R -3 c=-P 3* 2n
            P 6=P 6; P 61=P 61; P 65=P 65; P 62=P 62; P 64=P 64; P 63=P 6c; P -6=P -6; P 6/m=-P 6; P 63/m=-P 6c
            P 6 2 2=P 6 2; P 61 2 2=P 61 2 (0 0 -1); P 65 2 2=P 65 2 (0 0 1); P 62 2 2=P 62 2c (0 0 1)
            P 64 2 2=P 64 2c (0 0 -1); P 63 2 2=P 6c 2c; P 6 m m=P 6 -2; P 6 c c=P 6 -2c; P 63 c m=P 6c -2
            P 63 m c=P 6c -2c; P -6 m 2=P -6 2; P -6 c 2=P -6c 2; P -6 2 m=P -6 -2; P -6 2 c=P -6c -2c
            P 6/m m m=-P 6 2; P 6/m c c=-P 6 2c; P 63/m c m=-P 6c 2; P 63/m m c=-P 6c 2c
            P 2 3=P 2 2 3; F 2 3=F 2 2 3; I 2 3=I 2 2 3; P 21 3=P 2ac 2ab 3; I 21 3=I 2b 2c 3; P m -3=-P 2 2 3
            P n -3:1=P 2 2 3 -1n; +P n -3:2=-P 2ab 2bc 3; F m -3=-F 2 2 3; F d -3:1=F 2 2 3 -1d; +F d -3:2=-F 2uv 2vw 3
            I m -3=-I 2 2 3; P a -3=-P 2ac 2ab 3; I a -3=-I 2b 2c 3; P 4 3 2=P 4 2 3; P 42 3 2=P 4n 2 3
            F 4 3 2=F 4 2 3; F 41 3 2=F 4d 2 3; I 4 3 2=I 4 2 3; P 43 3 2=P 4acd 2ab 3; P 41 3 2=P 4bd 2ab 3
            I 41 3 2=I 4bd 2c 3; P -4 3 m=P -4 2 3; F -4 3 m=F -4 2 3; I -4 3 m=I -4 2 3; P -4 3 n=P -4n 2 3
            F -4 3 c=F -4c 2 3; I -4 3 d=I -4bd 2c 3; P m -3 m=-P 4 2 3; P n -3 n:1=P 4 2 3 -1n
            +P n -3 n:2=-P 4a 2bc 3; P m -3 n=-P 4n 2 3; P n -3 m:1=P 4n 2 3 -1n; +P n -3 m:2=-P 4bc 2bc 3
            F m -3 m=-F 4 2 3; F m -3 c=-F 4c 2 3; F d -3 m:1=F 4d 2 3 -1d; +F d -3 m:2=-F 4vw 2vw 3
            F d -3 c:1=F 4d 2 3 -1cd; +F d -3 c:2=-F 4cvw 2vw 3; I m -3 m=-I 4 2 3; I a -3 d=-I 4bd 2c 3
            """;

    /** The new coordinates in each setting of the axes. Those that leave b in its place come first. */
    private static final List<String> AXES = List.of("x,y,z", "-z,y,x", "z,x,y", "x,-z,y", "y,z,x", "y,x,-z");

    /** For orthorhombic groups, the order in which the International Tables give a symbol to the first that has it. */
    private static final List<String> ORTHORHOMBIC_AXES =
            List.of("x,y,z", "y,x,-z", "z,x,y", "-z,y,x", "y,z,x", "x,-z,y");

    private record Setting(int number, String symbol, String origin, String hall, String axes) {
        List<SymmetryOperation> operations() {
            SymmetryOperation change = SymmetryOperation.parse(axes);
            return HallSymbol.operations(hall).orElseThrow().stream()
                    .map(operation -> operation.in(change))
                    .toList();
        }

        boolean isNamed(String name) {
            return compact(symbol).equals(name)
                    || (number > 2
                            && number < 16
                            && compact(symbol.replace(" 1", "")).equals(name))
                    || (number > 194 && compact(symbol.replace("-3", "3")).equals(name));
        }
    }

    private static final List<Setting> SETTINGS = settings();

    private SpaceGroups() {}

    private static List<Setting> settings() {
        List<Setting> settings = new ArrayList<>();
        int number = 0;
        for (String entry : ENTRIES.strip().split("; |\n", -1)) {
            number += entry.startsWith("+") ? 0 : 1;
            List<String> sides = List.of(entry.replace("+", "").split("=", -1));
            List<String> name = List.of((sides.get(0) + ":").split(":", -1));
            for (String axes :
                    number < 3 || number > 74 ? AXES.subList(0, 1) : number < 16 ? AXES : ORTHORHOMBIC_AXES) {
                String symbol = axes.equals("x,y,z") ? name.get(0) : permuted(name.get(0), axes);
                settings.add(new Setting(number, symbol, name.get(1), sides.get(1), axes));
            }
        }
        return settings;
    }

    /** A symbol on other axes: its three parts change places, and the letters that name axes change with them. */
    private static String permuted(String symbol, String axes) {
        String order = axes.replaceAll("[-,]", "");
        List<String> parts = List.of(symbol.split(" ", -1));
        StringBuilder moved = new StringBuilder(parts.get(0));
        order.chars().forEach(axis -> moved.append(' ').append(parts.get(1 + axis - 'x')));
        return Pattern.compile("[abcABC]").matcher(moved).replaceAll(letter -> {
            char first = Character.isUpperCase(letter.group().charAt(0)) ? 'A' : 'a';
            return Character.toString(first + order.indexOf('x' + letter.group().charAt(0) - first));
        });
    }

    private static String compact(String symbol) {
        return symbol.toLowerCase(Locale.ROOT).replaceAll("[\\s_()]", "").replaceFirst("^h", "r");
    }

    /** A full symbol, such as P 21/n 21/m 21/a, without the axes that the short one leaves out. */
    private static String shortened(String symbol) {
        boolean keepsFirst = symbol.matches("\\S+\\s+[46]\\S*+(?!\\s+-?3).*");
        return symbol.replaceAll(keepsFirst ? "(?<=\\s)21?/" : "(?<=\\s)[24]\\d?/", "");
    }

    /**
     * The operations of a group, in the first of its settings that the cell admits.
     *
     * @param name a symbol or a number; an origin choice may follow, as :1 or :2, or as S or Z
     */
    static List<SymmetryOperation> operations(String name, Lattice lattice) {
        Matcher parts = Pattern.compile("(?is)(.*?)\\s*(?::\\s*(\\w*)|(?<=[a-z\\d])\\s*([szhr]))?")
                .matcher(Numbers.shortened(name).strip());
        String symbol = parts.matches() ? parts.group(1) : name;
        String suffix = Objects.requireNonNullElse(parts.group(2), Objects.requireNonNullElse(parts.group(3), ""));
        String origin = suffix.matches("(?i)1.*|s") ? "1" : suffix.matches("(?i)2.*|z") ? "2" : "";
        List<Setting> named = Stream.of(symbol, shortened(symbol))
                .map(SpaceGroups::compact)
                .flatMap(wanted -> SETTINGS.stream()
                        .filter(setting -> setting.isNamed(wanted) || wanted.equals(Integer.toString(setting.number))))
                .toList();
        if (named.isEmpty()) {
            throw new InvalidInputException(
                    "the space group '" + Numbers.shortened(name) + "' is none of the International Tables' settings",
                    "Correct its symbol, or list its symmetry operations in a CIF");
        }
        if (origin.isEmpty() && !named.get(0).origin.isEmpty()) {
            throw new InvalidInputException(
                    "the space group " + named.get(0).symbol + " has two origins, and the file does not say which",
                    "Name it as '" + named.get(0).symbol
                            + " :2' if the origin is a centre of inversion, else with ':1'");
        }
        return named.stream()
                .filter(setting -> setting.origin.isEmpty() || setting.origin.equals(origin))
                .map(Setting::operations)
                .filter(operations -> operations.stream().allMatch(lattice::admits))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "the cell does not have the symmetry of " + named.get(0).symbol,
                        "Check the cell's lengths and angles, and the space group"));
    }
}
