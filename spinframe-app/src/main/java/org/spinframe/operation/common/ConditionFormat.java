package org.spinframe.operation.common;

import java.util.Map;
import java.util.stream.Collectors;
import org.spinframe.floquet.Condition;
import org.spinframe.report.Json;

/** A resonance condition as JSON and in words. */
public final class ConditionFormat {
    private ConditionFormat() {}

    public static Map<String, Object> json(Condition condition) {
        return Json.object(
                "order",
                condition.order(),
                "n",
                condition.n(),
                "k",
                condition.k(),
                "l",
                condition.ell(),
                "detuning_hz",
                condition.detuningHz(),
                "width_hz",
                condition.widthHz(),
                "met",
                condition.isMet(),
                "strength_hz",
                condition.strengthHz(),
                "operator",
                condition.operator(),
                "source",
                condition.source());
    }

    /** Its indices n, k and ℓ. */
    public static String numbers(Condition condition) {
        return "n = " + condition.n() + ", k = " + condition.k()
                + condition.ell().entrySet().stream()
                        .map(entry -> ", ℓ(" + entry.getKey() + ") = " + entry.getValue())
                        .collect(Collectors.joining());
    }
}
