package org.spinframe.formats.yaml;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.spinframe.InvalidInputException;
import org.spinframe.formats.text.Amount;
import org.spinframe.formats.text.Arithmetic;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;

/** Works out one value's arithmetic, and that of each parameter in it once. */
final class Evaluation {
    private final ToDoubleFunction<Quantity> hertz;
    private final boolean takesPhases;
    private final Map<String, Amount> known = new HashMap<>();

    /** Takes what turns nur and ppm into hertz, and whether the value is a phase. */
    Evaluation(ToDoubleFunction<Quantity> hertz, boolean takesPhases) {
        this.hertz = hertz;
        this.takesPhases = takesPhases;
    }

    Amount of(Value value) {
        String text = value.written();
        Value own = value.resolved();
        return own.locate(() -> Arithmetic.isIn(text)
                ? quoting(text, () -> Arithmetic.evaluate(text, new Place(own)))
                : Amount.of(Quantity.parse(text)));
    }

    /** Names the arithmetic in an error that has no place yet. */
    static <T> T quoting(String text, Supplier<T> action) {
        try {
            return action.get();
        } catch (InvalidInputException invalid) {
            throw invalid.source().isPresent()
                    ? invalid
                    : new InvalidInputException(
                            "in '" + Numbers.shortened(text) + "', " + invalid.problem(), invalid.remedy());
        }
    }

    private final class Place implements Arithmetic.Context {
        private final Value value;

        Place(Value value) {
            this.value = value;
        }

        @Override
        public Amount parameter(String name) {
            Value target = value.parameter(name);
            Amount amount = known.get(target.origin());
            if (amount == null) {
                amount = of(target);
                known.put(target.origin(), amount);
            }
            return amount;
        }

        @Override
        public double hertz(Quantity quantity) {
            return hertz.applyAsDouble(quantity);
        }

        @Override
        public boolean takesPhases() {
            return takesPhases;
        }

        @Override
        public void negated(String name) {
            if (takesPhases && value.parameter(name).written().matches("[-+]?[xX]")) {
                value.warn("-$" + name + " negates the angle, which leaves x and -x as they are. For the opposite phase"
                        + " write $" + name + " + 180.");
            }
        }
    }
}
