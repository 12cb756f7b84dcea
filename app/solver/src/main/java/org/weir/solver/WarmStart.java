package org.weir.solver;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Where a solve begins. It is matched to the problem by id, so arcs and flows may have come and gone. Immutable. */
public final class WarmStart {
    private static final WarmStart NONE = new WarmStart(Map.of(), Map.of(), 1);

    private final Map<String, Double> prices;
    private final Map<String, Double> rates;
    private final double levelPrice;

    WarmStart(Map<String, Double> prices, Map<String, Double> rates, double levelPrice) {
        this.prices = Collections.unmodifiableMap(prices);
        this.rates = rates;
        this.levelPrice = levelPrice;
    }

    /** Returns the cold start. */
    public static WarmStart none() {
        return NONE;
    }

    /** Starts from stored prices. A poor start costs time, never correctness. */
    public static WarmStart ofPrices(Map<String, Double> byArcId) {
        byArcId.forEach((arc, price) -> Checks.finite("the price of arc " + arc, price));
        return new WarmStart(new HashMap<>(byArcId), Map.of(), 1);
    }

    /** Returns the prices by arc id: all that is worth storing. */
    public Map<String, Double> prices() {
        return prices;
    }

    /** Returns, by flow id, the rates that prices leave open: of linear flows whose paths cost what they gain. */
    Map<String, Double> rates() {
        return rates;
    }

    double levelPrice() {
        return levelPrice;
    }
}
