package org.spinframe.formats.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spinframe.experiment.ScanAxis;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.yaml.Fields;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Scope;
import org.spinframe.formats.yaml.Value;
import org.spinframe.numeric.internal.Grids;

/**
 * One axis under {@code scan}: a range, or a list of values in one kind of unit.
 *
 * @param given what the file says
 * @param attachments takes the warnings
 */
record AxisReader(Value given, Attachments attachments) {
    /**
     * An axis that has been read.
     *
     * @param axis its values, in the base unit of their kind
     * @param origin where they come from
     * @param checked how many of its values to try beforehand; between a range's ends nothing can fail that a few do not show
     */
    record Axis(ScanAxis axis, Value origin, int checked) {
        Value value(int index) {
            return origin.child(
                    new Node.Scalar(origin.line(), new Quantity(axis.values().get(index), axis.unit()).toString()));
        }
    }

    Axis read(String name, Scope scope) {
        Value own = given.in(scope);
        if (!own.isMapping()) {
            return listed(name, own.items());
        }
        Fields fields = own.fields("a scan's axis", "from", "to", "points", "step", "values");
        if (fields.oneOf("points", "step", "values").equals("values")) {
            return listed(
                    name,
                    own.fields("an axis of listed values", "values")
                            .required("values")
                            .items());
        }
        List<Value> parts = new ArrayList<>(List.of(fields.required("from"), fields.required("to")));
        fields.optional("step").ifPresent(parts::add);
        ScanAxis ends = listed(name, parts).axis;
        double from = ends.values().get(0);
        double to = ends.values().get(1);
        int points = fields.has("points")
                ? fields.required("points").whole("the number of an axis' points", 1, ScanGrid.MAX_POINTS)
                : own.locate(() -> 1
                        + Numbers.whole(
                                "the number of steps from one end to the other",
                                Math.abs((to - from) / ends.values().get(2)),
                                0,
                                ScanGrid.MAX_POINTS - 1));
        if (points == 1 && from != to) {
            attachments.warn(given.warning("the axis of $" + name + " has one point, so its 'to' has no effect."));
        }
        return new Axis(
                new ScanAxis(
                        name,
                        ends.unit(),
                        Arrays.stream(Grids.even(from, to, points)).boxed().toList()),
                given,
                4);
    }

    private Axis listed(String name, List<Value> values) {
        List<Quantity> quantities = values.stream()
                .map(value -> value.quantityOrPhase(quantity -> quantity))
                .toList();
        String unit = quantities.stream()
                .map(Quantity::unit)
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse("");
        for (int i = 0; i < values.size(); i++) {
            Quantity quantity = quantities.get(i);
            if (!quantity.unit().equals(unit)
                    && !(quantity.unit().isEmpty() && (quantity.value() == 0 || unit.equals("deg")))) {
                throw values.get(i)
                        .error(
                                "'" + values.get(i).text() + "' is not in " + unit + ", as the axis' other values are",
                                "Give them all one kind of unit");
            }
        }
        return given.locate(() -> new Axis(
                new ScanAxis(
                        name, unit, quantities.stream().map(Quantity::value).toList()),
                given,
                200));
    }
}
