package org.spinframe.operation.zeroquantum;

import java.util.List;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.text.Names;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.CommonOptions;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.operation.common.FrequencyRange;
import org.spinframe.operation.common.StageOption;

/**
 * What {@code zq-line} is asked for.
 *
 * @param experiment the spins and their sequence
 * @param pair the names of the two spins
 * @param tolerance the largest error of the correlation
 * @param frequencies what was said of the frequencies
 */
record ZeroQuantumRequest(Experiment experiment, List<String> pair, double tolerance, FrequencyRange frequencies) {
    static final OptionList OPTIONS = new OptionList();

    static {
        OPTIONS.add(StageOption.STAGE);
    }

    static final Option<List<String>> PAIR =
            OPTIONS.add(Option.of("pair", "A,B", "The two spins.", Names::pair).required());
    static final Option<Double> TOLERANCE = OPTIONS.add(
            CommonOptions.tolerance("The largest error of the correlation from time steps (default 1e-3)."));

    static {
        OPTIONS.include(FrequencyRange.options());
    }

    static ZeroQuantumRequest read(Experiment experiment, Options options) {
        return new ZeroQuantumRequest(
                experiment,
                options.get(PAIR).orElseThrow(() -> PAIR.invalid("no pair is named", "Give one, such as --pair CA,CO")),
                options.get(TOLERANCE).orElse(Engine.DEFAULT_TOLERANCE),
                FrequencyRange.read(options, ExperimentInput.units(experiment)));
    }
}
