package org.spinframe.operation.effective;

import java.util.Optional;
import org.spinframe.effective.OperatorBasis;
import org.spinframe.experiment.Experiment;
import org.spinframe.frame.Frame;
import org.spinframe.operation.Option;
import org.spinframe.operation.OptionList;
import org.spinframe.operation.Options;
import org.spinframe.operation.common.CommonOptions;
import org.spinframe.operation.common.StageOption;
import org.spinframe.spin.EulerAngles;

/**
 * What {@code effective} is asked for.
 *
 * @param experiment the spins and their sequence
 * @param order the highest order
 * @param frame the interaction frame
 * @param orientation one crystallite, in place of root mean squares over the powder
 * @param theory how the terms are found
 * @param basis the operators in which they are given
 * @param top how many terms of each order the table shows
 * @param involving the spin that a term must act on to be listed
 */
record EffectiveRequest(
        Experiment experiment,
        int order,
        Frame frame,
        Optional<EulerAngles> orientation,
        Theory theory,
        OperatorBasis basis,
        int top,
        Optional<String> involving) {
    /** Continuous Floquet theory, or the standard one with van Vleck's perturbation series. */
    enum Theory {
        CONTINUOUS,
        FLOQUET
    }

    static final OptionList OPTIONS = new OptionList();

    static {
        OPTIONS.add(StageOption.STAGE);
    }

    static final Option<Integer> ORDER =
            OPTIONS.add(Option.whole("order", "N", "The highest order: 1, 2 (default) or 3.", 1, 3));
    static final Option<Frame> FRAME = OPTIONS.add(CommonOptions.frame("rf, rf+shift (default) or rf+shift+csa."));
    static final Option<EulerAngles> ORIENTATION = OPTIONS.add(
            CommonOptions.orientation("One crystallite, in degrees (default: root mean squares over the powder)."));
    static final Option<Theory> THEORY = OPTIONS.add(Option.choice(
            "theory",
            "NAME",
            "continuous (default), or floquet for van Vleck theory of a periodic sequence.",
            Theory.values()));
    static final Option<OperatorBasis> BASIS = OPTIONS.add(Option.choice(
            "basis",
            "NAME",
            "cartesian (default), or shift for +, -, z with coherence orders.",
            OperatorBasis.values()));
    static final Option<Integer> TOP =
            OPTIONS.add(Option.whole("top", "N", "The terms of each order in the table (default 8).", 1, 100_000));

    static final Option<String> INVOLVING =
            OPTIONS.add(Option.text("involving", "SPIN", "Keep only the terms that act on this spin."));

    static EffectiveRequest read(Experiment experiment, Options options) {
        return new EffectiveRequest(
                experiment,
                options.get(ORDER).orElse(2),
                options.get(FRAME).orElse(CommonOptions.DEFAULT_FRAME),
                options.get(ORIENTATION),
                options.get(THEORY).orElse(Theory.CONTINUOUS),
                options.get(BASIS).orElse(OperatorBasis.CARTESIAN),
                options.get(TOP).orElse(8),
                options.get(INVOLVING, name -> experiment
                        .system()
                        .spins()
                        .get(experiment.system().indexOf(name))
                        .name()));
    }
}
