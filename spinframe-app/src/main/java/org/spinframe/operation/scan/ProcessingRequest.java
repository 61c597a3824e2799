package org.spinframe.operation.scan;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.spinframe.experiment.Experiment;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.formats.text.Numbers;
import org.spinframe.formats.text.Quantity;
import org.spinframe.formats.text.Units;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.simulate.Processing2D;
import org.spinframe.simulate.Spectrum2D;
import org.spinframe.spin.Isotope;

/** The options that turn a scan of an indirect time into a 2D spectrum. None of them changes the scan itself. */
final class ProcessingRequest {
    static final OptionList OPTIONS = new OptionList();

    private static final Option<Boolean> SPECTRUM = OPTIONS.add(
            Option.flag("spectrum", "Add the 2D spectrum of an experiment that acquires. The options below imply it."));
    private static final Option<Quantity> BROADENING = OPTIONS.add(Option.quantity(
            "broadening", "FREQ", "The Lorentzian line broadening on both axes (default: 1/duration of each)."));
    private static final Option<Quantity> INDIRECT_BROADENING =
            OPTIONS.add(Option.quantity("indirect-broadening", "FREQ", "Another broadening for the indirect axis."));
    private static final Option<Integer> ZERO_FILL = OPTIONS.add(
            Option.whole("zero-fill", "N", "Fill each axis with zeros to N times its length (default 4).", 1, 64));
    private static final Option<UnaryOperator<Processing2D>> SHEAR = OPTIONS.add(Option.of(
            "shear",
            "RATIO",
            "Shear by this slope, such as 1 or -7/9, or 'isotropic' for MQMAS.",
            ProcessingRequest::shear));
    private static final Option<Boolean> MAGNITUDE =
            OPTIONS.add(Option.flag("magnitude", "The magnitude, and not the absorption."));
    private static final Option<Quantity> ECHO_TOP =
            OPTIONS.add(Option.quantity("echo-top", "TIME", "For a whole echo: its top's time in the first row."));
    private static final Option<Map.Entry<String, String>> COHERENCE = OPTIONS.add(Option.assignment(
            "coherence", "ISOTOPE=ORDER", "What evolves in the indirect time (default: found by simulation)."));
    private static final Option<Integer> STATES_SENSE = OPTIONS.add(Option.whole(
            "states-sense", "SIGN", "1 or -1: the sense of the States phase (default: found by simulation).", -1, 1));

    private ProcessingRequest() {}

    private static UnaryOperator<Processing2D> shear(String text) {
        if (text.equalsIgnoreCase("isotropic")) {
            return Processing2D::withIsotropicShear;
        }
        int slash = text.indexOf('/');
        double ratio = slash < 0
                ? Quantity.parse(text).number()
                : Quantity.parse(text.substring(0, slash)).number()
                        / Quantity.parse(text.substring(slash + 1)).number();
        return processing -> processing.withShear(ratio);
    }

    /** The processing, if any is asked for. A scan that it does not fit is refused here, before the scan is run. */
    static Optional<Processing2D> read(ScanGrid grid, Options options) {
        if (OPTIONS.list().stream().noneMatch(options::has)) {
            return Optional.empty();
        }
        Experiment first = grid.experiment(0);
        Units units = ExperimentInput.units(first);
        Processing2D filled =
                Processing2D.DEFAULT.withZeroFilling(options.get(ZERO_FILL).orElse(4));
        Processing2D sheared = options.get(SHEAR, shear -> shear.apply(filled)).orElse(filled);
        Processing2D shown = options.has(MAGNITUDE) ? sheared.withMagnitude() : sheared;
        Processing2D echoed = options.get(ECHO_TOP, top -> shown.withWholeEchoAtS(units.seconds(top)))
                .orElse(shown);
        Processing2D named = options.get(
                        COHERENCE,
                        given -> echoed.withCoherence(
                                Isotope.named(given.getKey()),
                                Numbers.whole(
                                        "the coherence order",
                                        Quantity.parse(given.getValue()).number(),
                                        -100,
                                        100)))
                .orElse(echoed);
        Processing2D sensed = options.get(STATES_SENSE, named::withStatesSense).orElse(named);
        SPECTRUM.blaming(() -> {
            Spectrum2D.check(grid, sensed);
            return sensed;
        });
        // Unless told otherwise, broaden until the signal has decayed to 5 % at the end of each axis.
        Optional<Double> both = options.get(BROADENING, units::hertz);
        double direct = both.orElse(1 / first.timesS()[first.points() - 1]);
        double indirect = options.get(INDIRECT_BROADENING, units::hertz)
                .or(() -> both)
                .orElseGet(() -> 1 / Spectrum2D.indirectSpanS(grid));
        return Optional.of(BROADENING.blaming(() -> sensed.withBroadeningHz(indirect, direct)));
    }
}
