package org.weir.solver.split;

import java.util.Arrays;
import java.util.Map;
import org.weir.solver.kernel.FlatProblem;

/** Where the method begins, and the rough fair shares that make it blind to units. */
final class SplitStart {
    /** A former price more than this many times the typical one is stale, as that of an arc that was down. */
    private static final double STALE = 1e4;
    /** The share of the fair shares' worth below which the gap's scale counts as none. */
    private static final double NEGLIGIBLE = 1e-6;

    /** By flow: its min, and on each path its part of the least room for one flow. */
    final double[] shares;
    /** By arc: what its flows would pay at their fair shares. */
    final double[] typicalPrices;
    final double[] pathRates;
    final double[] prices;
    /** A floor under the gap's scale, in the problem's own unit of utility. */
    final double leastScale;
    final boolean isWarm;

    private final Bounds bounds;
    private final FlatProblem problem;
    private final FlowPaths paths;

    SplitStart(Bounds bounds, double riskPrice, Map<String, Double> formerPrices, double[] formerRates) {
        this.bounds = bounds;
        problem = bounds.problem;
        paths = bounds.paths;
        shares = fairShares();
        typicalPrices = new double[problem.arcCount()];
        leastScale = NEGLIGIBLE * priceFairShares();
        prices = new double[typicalPrices.length];
        boolean known = false;
        for (int arc = 0; arc < prices.length; arc++) {
            double floor = riskPrice * problem.linear[arc];
            double full = floor + 2 * riskPrice * problem.quadratic[arc] * bounds.ceiling[arc];
            Double former = bounds.closed[arc] ? null : formerPrices.get(problem.arcIds[arc]);
            prices[arc] = former == null ? floor : Math.max(floor, Math.min(former, full + STALE * typicalPrices[arc]));
            known |= former != null;
        }
        pathRates = bounds.leastRates.clone();
        double[] pathPrices = bounds.pathPrices(prices);
        int resumed = 0;
        for (int flow = 0; flow < shares.length; flow++) {
            if (!bounds.fixed[flow]) {
                resumed += begin(flow, formerRates, pathPrices, known) ? 1 : 0;
            }
        }
        isWarm = known && resumed > 0;
    }

    private double[] fairShares() {
        double[] open = new double[paths.pathCount()];
        Arrays.setAll(open, path -> bounds.shut[path] ? 0 : 1);
        double[] room = bounds.loads(open);
        Arrays.setAll(room, arc -> (bounds.ceiling[arc] - bounds.fixedLoads[arc]) / Math.max(1, room[arc]));
        double[] pathRoom = bounds.tree.leasts(room);
        double[] fair = problem.min.clone();
        for (int flow = 0; flow < fair.length; flow++) {
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                fair[flow] += bounds.shut[path] ? 0 : pathRoom[path];
            }
            fair[flow] = Math.min(fair[flow], bounds.reach[flow]);
        }
        return fair;
    }

    /** Sets the typical prices, and returns what the shares are worth. */
    private double priceFairShares() {
        double[] rates = new double[paths.pathCount()];
        double[] ratePerPrice = new double[rates.length];
        double sum = 0;
        for (int flow = 0; flow < shares.length; flow++) {
            if (!bounds.fixed[flow]) {
                double worth = bounds.worth(flow, shares[flow], 0);
                sum += worth * shares[flow];
                for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                    rates[path] = shares[flow];
                    ratePerPrice[path] = shares[flow] / worth;
                }
            }
        }
        double[] loads = bounds.loads(rates);
        double[] loadPerPrice = bounds.loads(ratePerPrice);
        Arrays.setAll(typicalPrices, arc -> loadPerPrice[arc] > 0 ? loads[arc] / loadPerPrice[arc] : 1);
        return sum;
    }

    /** Gives the flow its former rates and returns true, or else starts it on its first cheapest path. */
    private boolean begin(int flow, double[] formerRates, double[] pathPrices, boolean priced) {
        int cheapest = -1;
        double price = Double.POSITIVE_INFINITY;
        double former = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            pathRates[path] = bounds.shut[path] ? 0 : formerRates[path];
            former += pathRates[path];
        }
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            if (former > 0) {
                pathRates[path] *= bounds.within(flow, former) / former;
            } else if (!bounds.shut[path] && (cheapest < 0 || pathPrices[path] < price)) {
                cheapest = path;
                price = pathPrices[path];
            }
        }
        if (cheapest >= 0 && priced && price > 0) {
            double wanted = Math.min(problem.utility[flow].rateAt(price), paths.least(cheapest, bounds.ceiling));
            pathRates[cheapest] = bounds.within(flow, wanted);
        } else if (cheapest >= 0) {
            pathRates[cheapest] = shares[flow];
        }
        return former > 0;
    }
}
