package org.spinframe.operation.resonances;

import org.spinframe.experiment.Experiment;
import org.spinframe.frame.Frame;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.CommonOptions;
import org.spinframe.operation.common.StageOption;

/**
 * What {@code resonances} is asked for.
 *
 * @param experiment the spins and their sequence
 * @param frame the interaction frame
 */
record ResonancesRequest(Experiment experiment, Frame frame) {
    static final OptionList OPTIONS = new OptionList();

    static {
        OPTIONS.add(StageOption.STAGE);
    }

    static final Option<Frame> FRAME = OPTIONS.add(
            CommonOptions.frame("rf or rf+shift (default). Scaling factors always come from the rf alone."));

    static ResonancesRequest read(Experiment experiment, Options options) {
        return new ResonancesRequest(experiment, options.get(FRAME).orElse(CommonOptions.DEFAULT_FRAME));
    }
}
