package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A set of things that have a match, which finds those that overlap a rule without looking at other ports. */
final class MatchIndex<T> {

    private final Function<T, Match> matchOf;
    private final Map<Long, Map<T, T>> byPort = new HashMap<>();

    MatchIndex(Function<T, Match> matchOf) {
        this.matchOf = matchOf;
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

    List<T> overlapping(Match match) {
        List<T> found = new ArrayList<>();
        long port = Match.inPortOf(match.rule());
        if (port == Match.ANY_PORT) {
            byPort.values().forEach(items -> collect(items, match, found));
        } else {
            collect(byPort.get(port), match, found);
            collect(byPort.get(Match.ANY_PORT), match, found);
        }
        return found;
    }

    private long portOf(T item) {
        return Match.inPortOf(matchOf.apply(item).rule());
    }

    private void collect(@Nullable Map<T, T> items, Match match, List<T> found) {
        if (items != null) {
            for (T item : items.keySet()) {
                if (matchOf.apply(item).overlaps(match)) {
                    found.add(item);
                }
            }
        }
    }
}
