package org.spinframe.operation.common;

import java.util.List;
import java.util.Optional;
import org.spinframe.Text;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.numeric.UniformGrid;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;

/**
 * The frequencies that {@code --from}, {@code --to} and {@code --points} ask for. The operation chooses what is left open.
 *
 * @param fromHz the lowest
 * @param toHz the highest
 * @param points their number
 */
public record FrequencyRange(Optional<Double> fromHz, Optional<Double> toHz, Optional<Integer> points) {
    private static final OptionList OPTIONS = new OptionList();
    private static final Option<Quantity> FROM =
            OPTIONS.add(Option.quantity("from", "FREQ", "The lowest frequency (default -20kHz)."));
    private static final Option<Quantity> TO =
            OPTIONS.add(Option.quantity("to", "FREQ", "The highest frequency (default 20kHz)."));
    private static final Option<Integer> POINTS = OPTIONS.add(Option.whole(
            "points",
            "N",
            "The number of frequencies (default 401; zq-line takes more where its lines need them).",
            1,
            200_001));

    public static List<Option<?>> options() {
        return OPTIONS.list();
    }

    public static FrequencyRange read(Options options, Units units) {
        return new FrequencyRange(options.get(FROM, units::hertz), options.get(TO, units::hertz), options.get(POINTS));
    }

    /** The frequencies; by default so many, from −reach to +reach. */
    public double[] grid(double reachHz, int defaultPoints) {
        double from = fromHz.orElse(-reachHz);
        double to = toHz.orElse(reachHz);
        int count = points.orElse(defaultPoints);
        if (from > to || (from == to && count > 1)) {
            throw FROM.invalid(
                    "the frequencies run from " + Text.frequency(from) + " to " + Text.frequency(to),
                    "Give --from below --to");
        }
        return UniformGrid.of(from, to, count);
    }
}
