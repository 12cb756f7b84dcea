package org.weir.agent.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.Link;

/** The links between switches that can carry packets now. Immutable. */
public final class LiveLinks {

    public static final LiveLinks NONE = new LiveLinks(List.of());

    private final Map<ArcId, Link> links = new LinkedHashMap<>();

    public LiveLinks(Iterable<Link> up) {
        up.forEach(link -> links.put(ArcId.between(link.src(), link.dst()), link));
    }

    public Map<ArcId, Link> all() {
        return Collections.unmodifiableMap(links);
    }

    /** Returns the links of a path from edge to edge, or null if one is down. */
    public @Nullable List<Link> along(List<ArcId> path) {
        return firstDown(path) != null ? null
                : path.subList(1, path.size() - 1).stream().map(links::get).collect(Collectors.toList());
    }

    /** Returns the first link of a path from edge to edge that is down, if any. */
    public @Nullable ArcId firstDown(List<ArcId> path) {
        return path.subList(1, path.size() - 1).stream().filter(arc -> !links.containsKey(arc)).findFirst()
                .orElse(null);
    }
}
