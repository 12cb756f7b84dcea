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
        int resumed = 0;
        for (int flow = 0; flow < shares.length; flow++) {
            if (!bounds.fixed[flow]) {
                resumed += begin(flow, formerRates, known) ? 1 : 0;
            }
        }
        isWarm = known && resumed > 0;
    }

    private double[] fairShares() {
        double[] room = new double[problem.arcCount()];
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                paths.spread(path, bounds.shut[path] ? 0 : 1, room);
            }
        }
        Arrays.setAll(room, arc -> (bounds.ceiling[arc] - bounds.fixedLoads[arc]) / Math.max(1, room[arc]));
        double[] fair = problem.min.clone();
        for (int flow = 0; flow < fair.length; flow++) {
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                fair[flow] += bounds.shut[path] ? 0 : paths.least(path, room);
            }
            fair[flow] = Math.min(fair[flow], bounds.reach[flow]);
        }
        return fair;
    }

    /** Sets the typical prices, and returns what the shares are worth. */
    private double priceFairShares() {
        double[] loads = new double[typicalPrices.length];
        double[] loadPerPrice = new double[typicalPrices.length];
        double sum = 0;
        for (int flow = 0; flow < shares.length; flow++) {
            if (!bounds.fixed[flow]) {
                double worth = bounds.worth(flow, shares[flow], 0);
                sum += worth * shares[flow];
                for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                    paths.spread(path, shares[flow], loads);
                    paths.spread(path, shares[flow] / worth, loadPerPrice);
                }
            }
        }
        Arrays.setAll(typicalPrices, arc -> loadPerPrice[arc] > 0 ? loads[arc] / loadPerPrice[arc] : 1);
        return sum;
    }

    /** Gives the flow its former rates and returns true, or else starts it on its first cheapest path. */
    private boolean begin(int flow, double[] formerRates, boolean priced) {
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
            } else if (!bounds.shut[path] && (cheapest < 0 || paths.sum(path, prices) < price)) {
                cheapest = path;
                price = paths.sum(path, prices);
            }
        }
        if (cheapest >= 0) {
            double wanted = Math.min(problem.utility[flow].rateAt(price), paths.least(cheapest, bounds.ceiling));
            pathRates[cheapest] = priced && price > 0 ? bounds.within(flow, wanted) : shares[flow];
        }
        return former > 0;
    }
}
