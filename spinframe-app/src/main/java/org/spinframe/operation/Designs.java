package org.spinframe.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.spinframe.Progress;
import org.spinframe.design.Design;
import org.spinframe.design.DesignGoal;
import org.spinframe.formats.Source;
import org.spinframe.formats.design.DesignFiles;
import org.spinframe.formats.design.DesignSettings;
import org.spinframe.report.Result;
import org.spinframe.sequence.Shape;

/** AM-MIRROR designs: the quick preview, and the whole job. */
public final class Designs {
    /** The options that state a design. */
    public static final List<String> OPTIONS = List.of(
            "spinning",
            "duration",
            "band",
            "line",
            "avoid",
            "between",
            "and",
            "profile",
            "peaks",
            "atoms",
            "field",
            "method",
            "max-amplitude",
            "rf-spread",
            "slices",
            "raster",
            "repetitions",
            "group",
            "system",
            "pair");

    /** The files that a design writes beside its report. */
    public static final List<String> FILES =
            List.of(DesignFiles.SHAPE, "rf.csv", "profile.csv", "experiment.yaml", "simpson.in");

    private Designs() {}

    /** What a design file, if there is one, and the options on top of it ask for. */
    public static DesignSettings.Request request(
            Optional<Source> file, Options options, Function<String, Source> files) {
        DesignSettings settings = file.map(DesignSettings::read).orElse(DesignSettings.EMPTY);
        for (String option : OPTIONS) {
            settings = settings.with(option.replace('-', '_'), options.all(option), files);
        }
        return settings.request();
    }

    /** The analytic rf and its spectrum, without a simulation. */
    public static Result preview(DesignSettings.Request request) {
        DesignGoal goal = request.goal();
        Shape shape = Design.analyticShape(goal);
        Result result = new Result("Preview").warn(request.warnings()).warn(Design.warnings(goal, shape));
        return result.note("This is the paper's recipe, not yet tuned or checked.")
                .note("The spins are " + DesignSummary.spins(goal) + ".")
                .plot(() -> DesignPlots.rf(shape, Optional.empty()))
                .plot(() -> DesignPlots.spectrum(goal, shape));
    }

    public static Result run(DesignSettings.Request request, Progress progress) {
        Design design = Design.of(request.goal(), request.method(), progress);
        Result result = DesignSummary.of(design);
        design.shortfall().ifPresent(result::warn);
        result.warn(request.warnings()).warn(design.warnings());
        Map<String, String> files = new HashMap<>();
        FILES.forEach(name -> result.file(name, () -> {
            if (files.isEmpty()) {
                files.putAll(DesignFiles.of(design));
            }
            return Objects.requireNonNull(files.get(name));
        }));
        return result.plot(() -> DesignPlots.transfer(design))
                .plot(() -> DesignPlots.rf(design.shape(), design.analytic().map(Design::shape)))
                .plot(() -> DesignPlots.spectrum(design.goal(), design.shape()));
    }
}
