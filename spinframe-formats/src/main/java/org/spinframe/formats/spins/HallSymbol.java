package org.spinframe.formats.spins;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spinframe.numeric.Vector3;

/** Hall's notation for a space group, such as {@code -P 2ybc}, which spells out its generators and so its origin. */
final class HallSymbol {
    private static final Pattern FORM =
            Pattern.compile("(-?)([pabcirf])((?: [^ (]+){1,4})(?: ?\\((-?\\d{1,2}) (-?\\d{1,2}) (-?\\d{1,2})\\))?");
    private static final Pattern GENERATOR = Pattern.compile("(-?)([12346])([1-5]?)([xyz'\"*]?)([abcnuvwd]*)([1-5]?)");

    private static final Map<String, String> CENTRINGS = Map.of(
            "p", "x,y,z",
            "a", "x,y+1/2,z+1/2",
            "b", "x+1/2,y,z+1/2",
            "c", "x+1/2,y+1/2,z",
            "i", "x+1/2,y+1/2,z+1/2",
            "r", "x+2/3,y+1/3,z+1/3",
            "f", "x,y+1/2,z+1/2 x+1/2,y,z+1/2");

    /** Rotations about z, the twofold ones about a − b and a + b, and the threefold one about a + b + c. */
    private static final Map<String, String> ROTATIONS = Map.of(
            "1",
            "x,y,z",
            "2",
            "-x,-y,z",
            "3",
            "-y,x-y,z",
            "4",
            "-y,x,z",
            "6",
            "x-y,x,z",
            "2'",
            "-y,-x,-z",
            "2\"",
            "y,x,-z",
            "3*",
            "z,x,y");

    private static final SymmetryOperation INVERSION = SymmetryOperation.parse("-x,-y,-z");

    private HallSymbol() {}

    /** The group's operations; none if the text is no symbol that is understood here. */
    static Optional<List<SymmetryOperation>> operations(String symbol) {
        Matcher form = FORM.matcher(
                symbol.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", " ").strip());
        if (!form.matches()) {
            return Optional.empty();
        }
        List<SymmetryOperation> generators = new ArrayList<>();
        int previousOrder = 0;
        String axis = "z";
        for (String word : form.group(3).strip().split(" ", -1)) {
            Matcher part = GENERATOR.matcher(word);
            if (!part.matches()) {
                return Optional.empty();
            }
            int order = Integer.parseInt(part.group(2));
            String direction =
                    part.group(4).isEmpty() ? implied(generators.size(), order, previousOrder) : part.group(4);
            boolean principal = "xyz".contains(direction);
            // A diagonal lies across the axis before it.
            axis = principal ? direction : axis;
            String rotation = ROTATIONS.get(order + (principal ? "" : direction));
            if (rotation == null) {
                return Optional.empty();
            }
            String screw = part.group(3) + part.group(6);
            SymmetryOperation generator = SymmetryOperation.parse(rotation)
                    .shiftedBy(Vector3.Z.times(screw.isEmpty() ? 0 : Double.parseDouble(screw) / order))
                    .in(SymmetryOperation.parse(axis.equals("x") ? "z,x,y" : axis.equals("y") ? "y,z,x" : "x,y,z"));
            generator = part.group(1).isEmpty() ? generator : generator.after(INVERSION);
            for (char letter : part.group(5).toCharArray()) {
                generator = generator.shiftedBy(translation(letter));
            }
            generators.add(generator);
            previousOrder = order;
        }
        if (!form.group(1).isEmpty()) {
            generators.add(INVERSION);
        }
        for (String centring :
                Objects.requireNonNull(CENTRINGS.get(form.group(2))).split(" ", -1)) {
            generators.add(SymmetryOperation.parse(centring));
        }
        if (form.group(4) != null) {
            double[] twelfths = IntStream.of(4, 5, 6)
                    .mapToDouble(i -> Double.parseDouble(form.group(i)))
                    .toArray();
            SymmetryOperation origin = SymmetryOperation.IDENTITY.shiftedBy(
                    Structure.vector(twelfths, 0).times(1.0 / 12));
            generators.replaceAll(generator -> generator.in(origin));
        }
        return Optional.of(SymmetryOperation.group(generators));
    }

    /** The direction that the notation leaves unwritten. */
    private static String implied(int place, int order, int previousOrder) {
        if (place == 1 && order == 2) {
            return previousOrder % 3 == 0 ? "'" : "x";
        }
        return place == 2 && order == 3 ? "*" : "z";
    }

    private static Vector3 translation(char letter) {
        List<Vector3> directions = List.of(Vector3.X, Vector3.Y, Vector3.Z, new Vector3(1, 1, 1));
        int index = "abcnuvwd".indexOf(letter);
        return directions.get(index % 4).times(index < 4 ? 0.5 : 0.25);
    }
}
