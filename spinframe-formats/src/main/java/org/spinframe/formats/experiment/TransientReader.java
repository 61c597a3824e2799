package org.spinframe.formats.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.spinframe.experiment.Acquisition;
import org.spinframe.experiment.Stage;
import org.spinframe.experiment.Transient;
import org.spinframe.formats.yaml.Scope;
import org.spinframe.formats.yaml.Value;

/** Reads {@code stages} for each step of a phase cycle. An entry is read again only for new values of what it uses. */
final class TransientReader {
    /** What one entry of the list says. */
    private record Entry(List<Stage> stages, Optional<Acquisition> acquisition) {}

    /** An entry's place in the list, with the values of the cycle's parameters that it uses. */
    private record Key(int place, Map<String, String> values) {}

    private final Value list;
    private final Scope scope;
    private final StageReader reader;
    private final Map<Integer, Set<String>> used = new HashMap<>();
    private final Map<Key, Entry> known = new HashMap<>();

    TransientReader(Value list, Scope scope, StageReader reader) {
        this.list = list;
        this.scope = scope;
        this.reader = reader;
    }

    Transient read(PhaseCycle.Step step) {
        Scope outer = scope.with(step.values());
        List<Value> items = list.in(outer).items();
        if (items.isEmpty()) {
            throw list.error("'stages' lists none", "Add one, such as '- delay: 1 ms'");
        }
        List<Stage> stages = new ArrayList<>();
        Optional<Acquisition> acquisition = Optional.empty();
        for (int place = 0; place < items.size(); place++) {
            Entry entry = known.get(key(place, step));
            if (entry == null) {
                Scope own = scope.with(step.values());
                entry = entry(items.get(place).in(own));
                Set<String> names = used.computeIfAbsent(place, unused -> new HashSet<>());
                names.addAll(outer.usedHere());
                names.addAll(own.usedHere());
                names.retainAll(step.values().keySet());
                known.put(key(place, step), entry);
            }
            if (entry.acquisition.isPresent() && place < items.size() - 1) {
                throw items.get(place)
                        .error(
                                "'acquire' comes before the end of the stages",
                                "Put it last; what is played between its samples goes under its 'each'");
            }
            stages.addAll(entry.stages);
            acquisition = entry.acquisition;
        }
        double receiver = step.receiver().map(phase -> phase.in(outer).phase()).orElse(0.0);
        Optional<Acquisition> last = acquisition;
        return list.locate(() -> new Transient(stages, last, receiver));
    }

    private Key key(int place, PhaseCycle.Step step) {
        Map<String, String> values = new HashMap<>();
        for (String name : used.getOrDefault(place, Set.of())) {
            values.put(name, Objects.requireNonNull(step.values().get(name)).canonical());
        }
        return new Key(place, values);
    }

    private Entry entry(Value item) {
        Optional<Acquisition> acquisition = reader.acquisition(item);
        return new Entry(acquisition.isPresent() ? List.of() : reader.stages(item), acquisition);
    }
}
