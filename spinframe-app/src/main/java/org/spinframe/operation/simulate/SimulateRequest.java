package org.spinframe.operation.simulate;

import java.util.Optional;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.text.Quantity;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.CommonOptions;
import org.spinframe.operation.common.EngineRequest;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.spin.EulerAngles;

/**
 * What {@code simulate} is asked for.
 *
 * @param experiment what to simulate
 * @param reference the same experiment with its reference values, if it has any
 * @param engine with what
 * @param compare whether to run the exact engine too
 * @param broadeningHz the spectrum's line broadening; none if no spectrum is wanted
 * @param orientation the crystallite of the quasi-energies, if not the powder's first
 */
record SimulateRequest(
        Experiment experiment,
        Optional<Experiment> reference,
        EngineRequest engine,
        boolean compare,
        Optional<Double> broadeningHz,
        Optional<EulerAngles> orientation) {
    static final OptionList OPTIONS = new OptionList().include(EngineRequest.options());
    static final Option<Boolean> COMPARE = OPTIONS.add(EngineRequest.COMPARE);
    static final Option<Boolean> SPECTRUM =
            OPTIONS.add(Option.flag("spectrum", "Add the Fourier transform, on Hz and ppm axes."));
    static final Option<Quantity> BROADENING = OPTIONS.add(Option.quantity(
            "broadening",
            "FREQ",
            "The spectrum's Lorentzian line broadening (default 1/duration). Implies --spectrum."));
    static final Option<EulerAngles> ORIENTATION = OPTIONS.add(CommonOptions.orientation(
            "The crystallite of the floquet engine's quasi-energies (default: the powder's first)."));

    static SimulateRequest read(Experiment experiment, Optional<Experiment> reference, Options options) {
        EngineRequest engine = EngineRequest.read(options);
        Optional<Double> broadening = options.get(
                BROADENING, quantity -> ExperimentInput.units(experiment).hertz(quantity));
        if (broadening.isEmpty() && options.has(SPECTRUM)) {
            // Unless told otherwise, broaden until the signal has decayed to 5 % at its end.
            broadening = Optional.of(1 / Math.max(1e-9, experiment.timesS()[experiment.points() - 1]));
        }
        return new SimulateRequest(
                experiment,
                reference.map(given -> matching(given, experiment)),
                engine,
                options.has(COMPARE),
                broadening,
                options.get(ORIENTATION));
    }

    /** Refuses a reference whose signals could not be paired with the experiment's. */
    private static Experiment matching(Experiment reference, Experiment experiment) {
        if (reference.points() != experiment.points()
                || reference.detect().size() != experiment.detect().size()) {
            throw new InvalidInputException(
                    "the reference has other samples or operators than the experiment",
                    "Let it change values alone, such as an amplitude");
        }
        return reference;
    }
}
