package org.spinframe.operation.trajectory;

import java.util.Optional;
import org.spinframe.experiment.Experiment;
import org.spinframe.frame.Frame;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.CommonOptions;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.operation.common.FrequencyRange;
import org.spinframe.operation.common.StageOption;
import org.spinframe.spin.EulerAngles;
import org.spinframe.spin.SpinSystem;

/**
 * What {@code trajectory} is asked for.
 *
 * @param experiment the spins and their sequence
 * @param spin the name of the spin to follow
 * @param frame the interaction frame
 * @param orientation the crystallite, if one was named
 * @param whole whether the frequencies should by default cover and resolve the whole spectrum
 * @param frequencies what was said of the frequencies
 */
record TrajectoryRequest(
        Experiment experiment,
        String spin,
        Frame frame,
        Optional<EulerAngles> orientation,
        boolean whole,
        FrequencyRange frequencies) {
    static final OptionList OPTIONS = new OptionList();

    static {
        OPTIONS.add(StageOption.STAGE);
    }

    static final Option<String> SPIN = OPTIONS.add(Option.text("spin", "NAME", "The spin (default: the first)."));
    static final Option<Frame> FRAME = OPTIONS.add(CommonOptions.frame("rf, rf+shift (default) or rf+shift+csa."));
    static final Option<EulerAngles> ORIENTATION = OPTIONS.add(
            CommonOptions.orientation("The crystallite, for the frame with the CSA (default: the powder's first)."));
    static final Option<Boolean> WHOLE =
            OPTIONS.add(Option.flag("whole", "Choose frequencies that cover and resolve the whole spectrum."));

    static {
        OPTIONS.include(FrequencyRange.options());
    }

    static TrajectoryRequest read(Experiment experiment, Options options) {
        SpinSystem system = experiment.system();
        return new TrajectoryRequest(
                experiment,
                system.spins().get(options.get(SPIN, system::indexOf).orElse(0)).name(),
                options.get(FRAME).orElse(CommonOptions.DEFAULT_FRAME),
                options.get(ORIENTATION),
                options.has(WHOLE),
                FrequencyRange.read(options, ExperimentInput.units(experiment)));
    }

    /** The crystallite that was named, or else the powder's first. */
    EulerAngles crystallite() {
        return orientation.orElse(experiment
                .powder()
                .map(powder -> powder.crystallite(0).orientation())
                .orElse(EulerAngles.ZERO));
    }
}
