package org.weir.solver;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.Hint;
import org.weir.solver.split.PathHint;

/** Where a solve begins. It is matched to the problem by id, so arcs and flows may have come and gone. Immutable. */
public final class WarmStart {
    private static final WarmStart NONE = new WarmStart(Hint.NONE);

    final Hint hint;
    final PathHint pathHint;
    private final Map<Integer, Hint> byPriority;

    WarmStart(Hint hint) {
        this(hint, Map.of(), PathHint.NONE);
    }

    WarmStart(Hint hint, Map<Integer, Hint> byPriority, PathHint pathHint) {
        this.hint = hint;
        this.byPriority = byPriority;
        this.pathHint = pathHint;
    }

    /** Returns the tier's own hint, or that of the whole problem for a tier that is new. */
    Hint hintFor(int priority) {
        return byPriority.getOrDefault(priority, hint);
    }

    /** Returns the cold start. */
    public static WarmStart none() {
        return NONE;
    }

    /** Starts from stored prices. A poor start costs time, never correctness. */
    public static WarmStart ofPrices(Map<String, Double> byArcId) {
        byArcId.forEach((arc, price) -> Checks.finite("the price of arc " + arc, price));
        return new WarmStart(new Hint(new HashMap<>(byArcId), Map.of(), 1));
    }

    /** Returns the prices by arc id: all that is worth storing. */
    public Map<String, Double> prices() {
        return Collections.unmodifiableMap(hint.prices);
    }
}
