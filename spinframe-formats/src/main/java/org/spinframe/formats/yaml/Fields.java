package org.spinframe.formats.yaml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spinframe.Text;
import org.spinframe.formats.text.Numbers;

/** A mapping with known keys. An unknown one is an error that suggests the nearest. */
public final class Fields {
    private final Value owner;
    private final String what;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, Value> places = new HashMap<>();

    Fields(Value owner, String what, List<String> keys) {
        this.owner = owner;
        this.what = what;
        for (Map.Entry<Value, Value> entry : owner.entries()) {
            String written = entry.getKey().text();
            String key = written.toLowerCase(Locale.ROOT).replace('-', '_');
            if (!keys.contains(key)) {
                boolean fragment =
                        Character.isDigit(key.charAt(0)) && entry.getValue().isEmpty();
                throw entry.getKey()
                        .error(
                                "'" + Numbers.shortened(written) + "' is not a key of " + what,
                                fragment
                                        ? "Between braces a comma parts values, so write decimals with a point"
                                        : "The nearest is '"
                                                + Text.nearest(key, keys).orElse("") + "'; the keys are "
                                                + String.join(", ", keys));
            }
            places.put(key, entry.getKey());
            if (values.put(key, entry.getValue()) != null) {
                throw entry.getKey().error("the key '" + key + "' is repeated", "Keep one of them");
            }
        }
        for (Node.Scalar title : owner.titles()) {
            Optional<String> key = Titles.keyOf(title.text(), keys, values.keySet());
            if (key.isPresent() || Titles.isSetting(title.text())) {
                throw Titles.lacksColon(
                        owner.source(),
                        title,
                        key.or(() -> Text.nearest(title.text().split("[ =]", 2)[0], keys))
                                .orElse("key"));
            }
        }
    }

    public Set<String> keys() {
        return values.keySet();
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public Optional<Value> optional(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Value required(String key) {
        return optional(key).orElseThrow(() -> owner.error(what + " needs '" + key + "'", "Add it"));
    }

    /** A key itself, whose line comes before that of a block under it; the mapping, if it is absent. */
    public Value key(String key) {
        return places.getOrDefault(key, owner);
    }

    /** The only one of some keys that is there. */
    public String oneOf(String... keys) {
        List<String> given = Arrays.stream(keys).filter(this::has).toList();
        if (given.size() != 1) {
            throw owner.error(
                    what + " has "
                            + (given.isEmpty() ? "none of " + String.join(", ", keys) : String.join(" and ", given)),
                    "Give exactly one of them");
        }
        return given.get(0);
    }

    /** An angle that is 0 unless given. */
    public double degrees(String key) {
        return optional(key).map(Value::degrees).orElse(0.0);
    }

    /** A phase that is 0 unless given. */
    public double phase(String key) {
        return optional(key).map(Value::phase).orElse(0.0);
    }

    /** Refuses a file of another format version. One that names none has this one. */
    public void requireVersion(int known) {
        optional("version").filter(version -> version.number() != known).ifPresent(version -> {
            throw version.error(
                    "the file has format version " + version.text() + ", and this release reads version " + known,
                    "Use a newer Spinframe");
        });
    }
}
