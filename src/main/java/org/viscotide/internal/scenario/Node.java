package org.viscotide.internal.scenario;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An immutable TOML value that remembers where it was written. */
sealed interface Node {

    /** Returns the place to name in a message, such as {@code moon.toml:12}. */
    String origin();

    /** A string. */
    record Text(String origin, String value) implements Node {}

    /** An integer or a float. */
    record Numeric(String origin, double value) implements Node {}

    /** A boolean. */
    record Flag(String origin, boolean value) implements Node {}

    /** An array. */
    record Items(String origin, List<Node> values) implements Node {
        public Items {
            values = List.copyOf(values);
        }
    }

    /** A table, in the order written. */
    record Table(String origin, Map<String, Node> entries) implements Node {
        public Table {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        @Nullable
        Node get(String key) {
            return entries.get(key);
        }

        Table with(String key, Node value) {
            Map<String, Node> copy = new LinkedHashMap<>(entries);
            copy.put(key, value);
            return new Table(origin, copy);
        }

        Table without(String key) {
            Map<String, Node> copy = new LinkedHashMap<>(entries);
            return copy.remove(key) == null ? this : new Table(origin, copy);
        }
    }
}
