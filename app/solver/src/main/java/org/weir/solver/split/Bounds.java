package org.weir.solver.split;

import java.util.Arrays;
import org.weir.solver.kernel.Curve;
import org.weir.solver.kernel.FlatProblem;

/**
 * What is settled before the first step. An arc is closed if guarantees that have no other path fill it. A path over
 * such an arc is shut, and a flow with no other stays at its min.
 */
final class Bounds {
    /** The share of its greatest utility that a starved flow may still hope for at a closed arc's price. */
    private static final double NEGLIGIBLE = 1e-10;

    final FlatProblem problem;
    final FlowPaths paths;
    final PathTree tree;
    final Reservation reservation;
    /** The most that each arc can carry: its capacity, or its reserved load if it is closed. */
    final double[] ceiling;
    /** The most non-reliability allowed. It leaves the guarantees room for rounding, or no price would meet it. */
    final double level;
    final boolean[] closed;
    final boolean[] shut;
    /** Flows whose rates are known beforehand: those with no open path, and those that nothing limits. */
    final boolean[] fixed;
    /** The greatest rate that the certificate must reckon with: the max, or what the paths could carry. */
    final double[] reach;
    /** By path: the rates of the fixed flows, and the reservation of all others. */
    final double[] leastRates;
    /** What the fixed flows put on each arc. */
    final double[] fixedLoads;
    /** The size of price that a flow goes by if it gains nothing and pays nothing. */
    private final double idleWorth;

    Bounds(FlatProblem problem, FlowPaths paths, Reservation reservation) {
        this.problem = problem;
        this.paths = paths;
        this.reservation = reservation;
        tree = new PathTree(paths);
        level = Math.max(problem.level, problem.nonReliability(reservation.loads) * (1 + Reservation.ROUNDING));
        double[] forced = Reservation.forcedLoads(problem, paths);
        boolean levelSpent = problem.nonReliability(forced) >= problem.level * (1 - Reservation.ROUNDING);
        ceiling = new double[forced.length];
        closed = new boolean[forced.length];
        double[] open = new double[forced.length];
        for (int arc = 0; arc < forced.length; arc++) {
            closed[arc] = forced[arc] >= problem.capacity[arc] * (1 - Reservation.ROUNDING)
                    || (levelSpent && problem.isRisky(arc));
            open[arc] = closed[arc] ? 0 : problem.capacity[arc];
            ceiling[arc] = Math.max(open[arc], reservation.loads[arc]);
        }
        shut = new boolean[paths.pathCount()];
        fixed = new boolean[problem.flowCount()];
        reach = new double[problem.flowCount()];
        double[] widths = tree.leasts(open);
        Arrays.setAll(reach, flow -> bound(flow, widths));
        leastRates = reservation.pathRates.clone();
        fixedLoads = new double[forced.length];
        double keenest = 0;
        for (int flow = 0; flow < fixed.length; flow++) {
            if (fixed[flow]) {
                fix(flow);
            } else {
                keenest = Math.max(keenest, problem.utility[flow].marginal(reach[flow]));
            }
        }
        for (int arc = 0; arc < forced.length; arc++) {
            keenest = Math.max(keenest, problem.linear[arc] + 2 * problem.quadratic[arc] * open[arc]);
        }
        idleWorth = keenest > 0 ? keenest : 1;
    }

    /** Returns the nearest rate within the flow's min and max. */
    double within(int flow, double rate) {
        return Math.max(problem.min[flow], Math.min(problem.max[flow], rate));
    }

    /** Returns the size, above 0, of the prices that matter to a flow at this rate, if it pays so much. */
    double worth(int flow, double rate, double paid) {
        Curve utility = problem.utility[flow];
        double atRest = utility.marginal(0);
        double worth = Math.max(paid, atRest < Double.POSITIVE_INFINITY ? Math.abs(atRest) : utility.marginal(rate));
        return worth > 0 ? worth : idleWorth;
    }

    private double bound(int flow, double[] widths) {
        double width = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            shut[path] = widths[path] == 0;
            // Only a path with no arcs makes it infinite, and no overflow.
            width = Math.min(width + widths[path], Math.max(Double.MAX_VALUE, Math.max(width, widths[path])));
        }
        double most = problem.max[flow] < Double.POSITIVE_INFINITY ? problem.max[flow] : width;
        fixed[flow] = width == 0 || most == 0 || most == Double.POSITIVE_INFINITY;
        return width == 0 ? problem.min[flow] : Math.max(problem.min[flow], most);
    }

    private void fix(int flow) {
        if (reach[flow] == Double.POSITIVE_INFINITY) {
            int free = paths.firstPath[flow];
            while (paths.pathStart[free] < paths.pathStart[free + 1]) {
                free++;
            }
            Arrays.fill(leastRates, paths.firstPath[flow], paths.firstPath[flow + 1], 0);
            leastRates[free] = Math.max(problem.min[flow], problem.utility[flow].rateAt(0));
        }
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            paths.spread(path, leastRates[path], fixedLoads);
        }
    }

    /** Raises closed arcs' prices until no flow would take a shut path, so that the prices alone prove the gap. */
    void priceClosedArcs(double[] prices) {
        // No open path crosses a closed arc, so these stay right where they are read.
        double[] pathPrices = pathPrices(prices);
        for (int flow = 0; flow < fixed.length; flow++) {
            double deterring = Double.NaN;
            for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
                if (shut[path]) {
                    int arc = narrowestClosed(path);
                    deterring = Double.isNaN(deterring) ? deterringPrice(flow, pathPrices) : deterring;
                    prices[arc] += Math.max(0, deterring - paths.sum(path, prices));
                }
            }
        }
    }

    double[] pathPrices(double[] prices) {
        double[] pathPrices = new double[paths.pathCount()];
        tree.sums(prices, pathPrices);
        return pathPrices;
    }

    double[] loads(double[] pathRates) {
        double[] loads = new double[ceiling.length];
        tree.load(pathRates, loads);
        return loads;
    }

    /** Returns the price of the flow's cheapest open path; infinity if it has none. */
    double cheapest(int flow, double[] pathPrices) {
        double cheapest = Double.POSITIVE_INFINITY;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            cheapest = !shut[path] && pathPrices[path] < cheapest ? pathPrices[path] : cheapest;
        }
        return cheapest;
    }

    private double deterringPrice(int flow, double[] pathPrices) {
        double cheapest = cheapest(flow, pathPrices);
        if (cheapest < Double.POSITIVE_INFINITY) {
            return cheapest;
        }
        Curve utility = problem.utility[flow];
        double width = 0;
        for (int path = paths.firstPath[flow]; path < paths.firstPath[flow + 1]; path++) {
            width += paths.least(path, problem.capacity);
        }
        double most = problem.max[flow] < Double.POSITIVE_INFINITY ? problem.max[flow] : width;
        double rate = problem.min[flow];
        if (most <= rate || utility.value(rate) == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        if (utility.marginal(rate) == Double.POSITIVE_INFINITY) {
            rate = most;
            while (rate > Double.MIN_NORMAL && utility.size(rate) > NEGLIGIBLE * utility.size(most)) {
                rate /= 16;
            }
        }
        return Math.min(utility.marginal(rate), 1e300);
    }

    /** A great price does the least harm to rounding on the narrowest arc. */
    private int narrowestClosed(int path) {
        int narrowest = -1;
        for (int arc : paths.arcs(path)) {
            narrowest = closed[arc] && (narrowest < 0 || ceiling[arc] < ceiling[narrowest]) ? arc : narrowest;
        }
        return narrowest;
    }
}
