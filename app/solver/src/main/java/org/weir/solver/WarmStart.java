package org.weir.solver;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.weir.solver.kernel.Checks;
import org.weir.solver.kernel.Hint;

/** Where a solve begins. It is matched to the problem by id, so arcs and flows may have come and gone. Immutable. */
public final class WarmStart {
    private static final WarmStart NONE = new WarmStart(Hint.NONE);

    final Hint hint;

    WarmStart(Hint hint) {
        this.hint = hint;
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
