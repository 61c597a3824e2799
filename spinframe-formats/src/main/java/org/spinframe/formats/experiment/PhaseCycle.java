package org.spinframe.formats.experiment;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinframe.InvalidInputException;
import org.spinframe.experiment.Experiment;
import org.spinframe.formats.yaml.Node;
import org.spinframe.formats.yaml.Scope;
import org.spinframe.formats.yaml.Value;

/**
 * The lists under {@code phase_cycle}.
 *
 * @param lists by the name of the parameter that each declares, and the receiver's
 */
record PhaseCycle(Map<String, Value> lists) {
    static final String RECEIVER = "receiver";

    /**
     * One step of the cycle.
     *
     * @param values of the cycle's parameters
     * @param receiver its phase, if one is given
     */
    record Step(Map<String, Value> values, Optional<Value> receiver) {}

    /** With one list replaced. */
    PhaseCycle with(String name, Value list) {
        Map<String, Value> changed = new LinkedHashMap<>(lists);
        changed.put(name, list);
        return new PhaseCycle(changed);
    }

    /** The lists other than the receiver's. */
    Map<String, Value> parameters() {
        Map<String, Value> parameters = new LinkedHashMap<>(lists);
        parameters.remove(RECEIVER);
        return parameters;
    }

    /** Why each of its parameters cannot stand outside the stages. */
    Map<String, InvalidInputException> barred() {
        Map<String, InvalidInputException> barred = new HashMap<>();
        parameters()
                .keySet()
                .forEach(name -> barred.put(
                        name,
                        new InvalidInputException(
                                "$" + name + " belongs to the phase cycle, which may change only the stages",
                                "Use a parameter of 'parameters' or 'scan' here")));
        return barred;
    }

    /** As many steps as the longest list has values, and so one without any list. */
    List<Step> steps(Scope scope, Consumer<String> warnings) {
        // A lone value may name the cycle's other parameters, which are single values in every step.
        Map<String, Value> standIns = new HashMap<>();
        parameters().forEach((name, list) -> standIns.put(name, list.child(new Node.Scalar(list.line(), "0"))));
        Scope probe = scope.with(standIns);
        Map<String, List<Value>> values = new LinkedHashMap<>();
        lists.forEach((name, list) -> values.put(name, values(name, list.in(probe))));
        int count = values.values().stream().mapToInt(List::size).max().orElse(1);
        lists.forEach((name, list) -> {
            int length = values.getOrDefault(name, List.of()).size();
            if (count % length != 0) {
                warnings.accept(list.warning("the " + length + " values of '" + name + "' do not divide the cycle's "
                        + count + " steps, so its last pass is cut short. Write out the whole cycle."));
            }
        });
        return IntStream.range(0, count)
                .mapToObj(step -> {
                    Map<String, Value> own = new HashMap<>();
                    values.forEach((name, list) -> own.put(name, list.get(step % list.size())));
                    Optional<Value> receiver = Optional.ofNullable(own.remove(RECEIVER));
                    return new Step(own, receiver);
                })
                .toList();
    }

    private static List<Value> values(String name, Value list) {
        List<Value> values = list.isList() || list.isEmpty() ? list.items() : List.of(list);
        if (values.isEmpty() || values.size() > Experiment.MAX_TRANSIENTS) {
            throw list.error(
                    "the phase cycle lists " + values.size() + " values for '" + name + "'",
                    "Give from 1 to " + Experiment.MAX_TRANSIENTS + ", such as [0, 180]");
        }
        return values;
    }
}
