package org.weir.solver.kernel;

import java.util.HashMap;
import java.util.Map;

/** What a former solve tells the next, by id. Nobody writes to the maps. */
public final class Hint {
    public static final Hint NONE = new Hint(Map.of(), Map.of(), 1);

    public final Map<String, Double> prices;
    /** The rates that prices leave open: of linear flows whose paths cost what they gain. */
    public final Map<String, Double> rates;
    public final double levelPrice;

    public Hint(Map<String, Double> prices, Map<String, Double> rates, double levelPrice) {
        this.prices = prices;
        this.rates = rates;
        this.levelPrice = levelPrice;
    }

    /** Returns what is worth keeping of this answer to this problem. */
    public static Hint from(FlatProblem problem, Answer answer) {
        Map<String, Double> prices = new HashMap<>(2 * problem.arcCount());
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            prices.put(problem.arcIds[arc], answer.prices[arc]);
        }
        Map<String, Double> rates = new HashMap<>();
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            if (problem.utility[flow].isTiedAt(problem.pathPrice(flow, answer.prices))) {
                rates.put(problem.flowIds[flow], answer.rates[flow]);
            }
        }
        return new Hint(prices, rates, answer.levelPrice);
    }
}
