package org.spinframe.operation.scan;

import java.util.Optional;
import java.util.function.Supplier;
import org.spinframe.experiment.ScanGrid;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.EngineRequest;
import org.spinframe.operation.common.ExperimentInput;
import org.spinframe.simulate.Processing2D;

/**
 * What {@code scan} is asked for.
 *
 * @param shown the experiment at each point of the file's axes
 * @param grid the same, with a last axis for the reference if there is one
 * @param processing how to make a 2D spectrum, if one is wanted
 * @param engine what computes them
 * @param compare whether to run the exact engine too
 * @param sparkMaster the cluster to run on, if any
 * @param recipe the same scan as its files and options; only a journal or a cluster needs it made
 */
record ScanRequest(
        ScanGrid shown,
        ScanGrid grid,
        Optional<Processing2D> processing,
        EngineRequest engine,
        boolean compare,
        Optional<String> sparkMaster,
        Supplier<ScanRecipe> recipe) {
    static final OptionList OPTIONS = new OptionList().include(EngineRequest.options());
    static final Option<Boolean> COMPARE = OPTIONS.add(EngineRequest.COMPARE);
    static final Option<String> SPARK =
            OPTIONS.add(Option.text("spark", "MASTER", "Run on Apache Spark, such as local[2] or spark://host:7077.")
                    .commandLineOnly());

    static {
        OPTIONS.include(ProcessingRequest.OPTIONS.list());
    }

    boolean hasReference() {
        return grid.axes().size() > shown.axes().size();
    }

    static ScanRequest read(ExperimentInput input, Options options) {
        EngineRequest engine = EngineRequest.read(options);
        ScanGrid shown = input.file().scan();
        return new ScanRequest(
                shown,
                ReferenceAxis.computed(input.file(), shown),
                ProcessingRequest.read(shown, options),
                engine,
                options.has(COMPARE),
                options.get(SPARK),
                () -> ScanRecipe.of(input, options));
    }
}
