package org.weir.agent.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.weir.api.Cycle;

/** Keeps the history in a ring of stored pages, so that one more entry rewrites only one small page. */
final class HistoryPages {

    private static final int PAGES = 41;
    private static final int PAGE_LENGTH = 25;

    private int page;
    private final List<Cycle> cycles = new ArrayList<>();

    /** Goes on after the latest of the stored pages, by their names, and returns all their cycles in order. */
    synchronized List<Cycle> open(Map<String, List<Cycle>> stored) {
        page = 0;
        cycles.clear();
        for (int number = 0; number < PAGES; number++) {
            List<Cycle> found = stored.getOrDefault(Integer.toString(number), List.of());
            if (!found.isEmpty() && (cycles.isEmpty() || found.get(0).number() > cycles.get(0).number())) {
                page = number;
                cycles.clear();
                cycles.addAll(found);
            }
        }
        return stored.values().stream().flatMap(List::stream).sorted(Comparator.comparingLong(Cycle::number))
                .collect(Collectors.toList());
    }

    /** Adds an entry, and gives {@code store} the name and the content of the page that changed. */
    synchronized void add(Cycle cycle, BiConsumer<String, List<Cycle>> store) {
        if (cycles.size() >= PAGE_LENGTH) {
            page = (page + 1) % PAGES;
            cycles.clear();
        }
        cycles.add(cycle);
        store.accept(Integer.toString(page), List.copyOf(cycles));
    }
}
