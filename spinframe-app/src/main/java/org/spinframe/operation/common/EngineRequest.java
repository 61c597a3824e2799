package org.spinframe.operation.common;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spinframe.effective.EffectiveEngine;
import org.spinframe.experiment.Engine;
import org.spinframe.experiment.Experiment;
import org.spinframe.floquet.FloquetEngine;
import org.spinframe.formats.text.Quantity;
import org.spinframe.frame.Frame;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.simulate.ExactEngine;

/**
 * The engine that options ask for. All of it decides a scan's numbers, so a new component belongs in the scan's fingerprint.
 *
 * @param kind which engine
 * @param tolerance the largest error of a signal
 * @param order the effective engine's order
 * @param window its fixed window, unconverted since a scan may vary the rotor period
 * @param frame its interaction frame
 */
public record EngineRequest(Kind kind, double tolerance, int order, Optional<Quantity> window, Frame frame) {
    /** The engines on offer. */
    public enum Kind {
        EXACT,
        EFFECTIVE,
        FLOQUET
    }

    private static final OptionList OPTIONS = new OptionList();
    private static final Option<Kind> ENGINE = OPTIONS.add(Option.choice(
            "engine", "NAME", "exact (default), effective, or floquet for periodic sequences.", Kind.values()));
    private static final Option<Double> TOLERANCE = OPTIONS.add(
            CommonOptions.tolerance("The largest error of a signal from steps, windows or truncation (default 1e-3)."));
    private static final Option<Integer> ORDER =
            OPTIONS.add(Option.whole("order", "N", "The effective engine's order: 1, 2 or 3 (default).", 1, 3));
    private static final Option<Quantity> WINDOW = OPTIONS.add(Option.quantity(
            "window", "TIME", "Fix the effective engine's windows, such as 1tr, to see what an order explains."));
    private static final Option<Frame> FRAME =
            OPTIONS.add(CommonOptions.frame("The effective engine's frame: rf, rf+shift (default) or rf+shift+csa."));

    /** It changes none of the chosen engine's numbers, and so is not among {@link #options}. */
    public static final Option<Boolean> COMPARE =
            Option.flag("compare", "Give the exact engine's signals beside the chosen engine's.");

    public static List<Option<?>> options() {
        return OPTIONS.list();
    }

    public static EngineRequest read(Options options) {
        double tolerance = options.get(TOLERANCE).orElse(Engine.DEFAULT_TOLERANCE);
        Kind kind = options.get(ENGINE).orElse(Kind.EXACT);
        for (Option<?> option : List.of(ORDER, WINDOW, FRAME)) {
            if (kind != Kind.EFFECTIVE && options.has(option)) {
                throw option.invalid("only the effective engine takes this option", "Add --engine effective");
            }
        }
        return new EngineRequest(
                kind,
                tolerance,
                options.get(ORDER).orElse(3),
                options.get(WINDOW),
                options.get(FRAME).orElse(CommonOptions.DEFAULT_FRAME));
    }

    /** The engine's options among some, as written, but with the engine and the tolerance always there and in one spelling. */
    public static Map<String, List<String>> canonical(Options options) {
        Map<String, List<String>> values = new TreeMap<>();
        options().stream().filter(options::has).forEach(option -> values.put(option.name(), options.written(option)));
        EngineRequest request = read(options);
        values.put(ENGINE.name(), List.of(request.name()));
        values.put(TOLERANCE.name(), List.of(Double.toString(request.tolerance)));
        return values;
    }

    /** The engine's name as users write it. */
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** The fixed window at an experiment's spinning rate. */
    public Optional<Double> windowS(Experiment experiment) {
        return WINDOW.blaming(
                () -> window.map(quantity -> ExperimentInput.units(experiment).seconds(quantity)));
    }

    public Engine create() {
        return switch (kind) {
            case EXACT -> new ExactEngine(tolerance);
            case EFFECTIVE -> effective();
            case FLOQUET -> new FloquetEngine(tolerance);
        };
    }

    private Engine effective() {
        EffectiveEngine engine = new EffectiveEngine(tolerance).toOrder(order).inFrame(frame);
        return (experiment, progress) -> WINDOW.blaming(
                        () -> windowS(experiment).map(engine::withWindowS))
                .orElse(engine)
                .simulate(experiment, progress);
    }
}
