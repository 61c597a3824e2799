package org.spinframe.optimize.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spinframe.experiment.Fingerprint;
import org.spinframe.optimize.ControlProblem;
import org.spinframe.optimize.FreeElement;
import org.spinframe.optimize.ensemble.ParameterPool;
import org.spinframe.optimize.ensemble.SliceTags;

/** Hashes the values that decide a control problem. */
public final class ProblemFingerprint {
    /** The points of the ranges whose experiments tell what the parameters do. */
    private static final int POINTS = 8;

    private ProblemFingerprint() {}

    public static String of(ControlProblem problem, ParameterPool pool) {
        Fingerprint hash = new Fingerprint();
        for (FreeElement element : problem.elements()) {
            hash.text(element.freedom().name())
                    .number(element.maxAmplitudeHz())
                    .number(element.rmsAmplitudeHz().orElse(0))
                    .number(element.bandwidthHz().orElse(0))
                    .number(element.edgeS());
            element.start().ifPresent(shape -> Stream.of(shape.durationsS(), shape.amplitudesHz(), shape.phasesDeg())
                    .flatMapToDouble(Arrays::stream)
                    .forEach(hash::number));
        }
        hash.count(problem.isWorstCase() ? 1 : 0).count(problem.transfers().size());
        problem.allTransfers()
                .forEach(transfer -> hash.text(transfer.start().products().toString())
                        .text(transfer.detect().products().toString()));
        Stream.concat(Stream.of(problem.ranges()), problem.stopbands().stream())
                .flatMap(List::stream)
                .forEach(range -> hash.number(range.from()).number(range.to()));
        problem.hamiltonian().ifPresent(aim -> {
            hash.number(aim.cycleS().orElse(0)).count(aim.anyPhase() ? 1 : 0);
            aim.allowed().forEach(operator -> hash.text(operator.products().toString()));
        });
        for (ParameterPool.Point point : pool.points().subList(0, Math.min(POINTS, pool.wantedPoints()))) {
            hash.experiment(problem.experiment(SliceTags.shapes(problem.elements()), point.values()));
            problem.hamiltonian()
                    .ifPresent(aim -> aim.terms().apply(point.values()).forEach(term -> hash.text(
                                    term.operator().products() + " " + term.source())
                            .number(term.size().re())
                            .number(term.size().im())));
        }
        return hash.finish();
    }
}
