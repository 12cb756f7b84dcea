package org.weir.agent.enforce.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A set of things that have a rule, which finds those that overlap a rule without looking at other ports. */
final class RuleIndex<T> {

    private final Function<T, RuleKey> keyOf;
    private final Map<Long, Map<T, T>> byPort = new HashMap<>();

    RuleIndex(Function<T, RuleKey> keyOf) {
        this.keyOf = keyOf;
    }

    /** Adds the item, and returns the equal one that it replaces. */
    @Nullable T put(T item) {
        Map<T, T> items = byPort.computeIfAbsent(portOf(item), port -> new HashMap<>());
        // A plain put would keep the old item alive as the key.
        T replaced = items.remove(item);
        items.put(item, item);
        return replaced;
    }

    @Nullable T remove(T item) {
        Map<T, T> items = byPort.get(portOf(item));
        return items == null ? null : items.remove(item);
    }

    List<T> all() {
        List<T> all = new ArrayList<>();
        byPort.values().forEach(items -> all.addAll(items.keySet()));
        return all;
    }

    List<T> overlapping(RuleKey key) {
        List<T> found = new ArrayList<>();
        long port = RuleKey.inPortOf(key.rule());
        if (port == RuleKey.ANY_PORT) {
            byPort.values().forEach(items -> collect(items, key, found));
        } else {
            collect(byPort.get(port), key, found);
            collect(byPort.get(RuleKey.ANY_PORT), key, found);
        }
        return found;
    }

    private long portOf(T item) {
        return RuleKey.inPortOf(keyOf.apply(item).rule());
    }

    private void collect(@Nullable Map<T, T> items, RuleKey key, List<T> found) {
        if (items != null) {
            for (T item : items.keySet()) {
                if (keyOf.apply(item).overlaps(key)) {
                    found.add(item);
                }
            }
        }
    }
}
